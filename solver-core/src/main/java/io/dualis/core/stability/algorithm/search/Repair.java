package io.dualis.core.stability.algorithm.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A change as an algorithm found it.
 *
 * <p>Its items are nodes or edges to remove, candidates to add, or the nodes that a matching is to
 * miss once weight is added.
 */
public final class Repair {
  private final int[] items;
  private double lowerBound;
  private boolean proved;
  private @Nullable Double guarantee;

  public Repair(int[] items) {
    this.items = items;
  }

  /** Adds what a search has shown: no change costs less than the bound, or than this one. */
  Repair searched(double bound, boolean best) {
    lowerBound = bound;
    proved = best;
    return this;
  }

  /** Adds the factor within which this change is of the best. */
  public Repair within(double factor) {
    guarantee = factor;
    return this;
  }

  public int[] items() {
    return items;
  }

  public double lowerBound() {
    return lowerBound;
  }

  public boolean proved() {
    return proved;
  }

  public Optional<Double> guarantee() {
    return Optional.ofNullable(guarantee);
  }
}
