package io.dualis.core.stability.algorithm.search;

import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares a budget among subproblems. Without a time limit each gets its default work, so its answer
 * does not depend on what else is in the graph. Otherwise, those that are still open take turns
 * with four times the work in each round.
 */
public final class RoundRobin<S extends Subproblem> {
  private static final int GROWTH = 4;
  private static final int FIRST_SHARE = 64;

  /** A turn starts its search anew, so turns grow until they last for weeks, short of overflow. */
  private static final long LARGEST_FACTOR = 1L << 32;

  private final IntArrayList items = new IntArrayList();
  private double cost;
  private double lowerBound;
  private boolean proved = true;
  private @Nullable S hopeless;

  private RoundRobin() {}

  /**
   * The union of the parts' best changes, or their absence.
   *
   * @param parts made one at a time, since most are settled at once
   * @param exact whether to go on to a proof even without a time limit
   */
  public static <S extends Subproblem> RoundRobin<S> run(
      Stream<S> parts, Budget budget, boolean exact) {
    RoundRobin<S> total = new RoundRobin<>();
    Effort effort = Effort.of(budget, Effort.UNLIMITED);
    boolean repeated = exact || budget.timed();
    List<S> open = new ArrayList<>();
    parts.forEachOrdered(
        part -> total.turn(part, part.defaultSteps() / (repeated ? FIRST_SHARE : 1), effort, open));
    for (long factor = GROWTH; repeated && !open.isEmpty() && !budget.exhausted(); ) {
      List<S> waiting = List.copyOf(open);
      open.clear();
      for (S part : waiting) {
        total.turn(part, part.defaultSteps() / FIRST_SHARE * factor, effort, open);
      }
      factor = Math.min(LARGEST_FACTOR, factor * GROWTH);
    }
    total.proved = open.isEmpty();
    open.forEach(total::add);
    return total;
  }

  /** Empty if some part has no change. */
  public Optional<Repair> repair() {
    return Double.isInfinite(cost)
        ? Optional.empty()
        : Optional.of(new Repair(items.toIntArray()).searched(lowerBound, proved));
  }

  /** A part that is proved to have no change, if there is one. */
  public Optional<S> hopeless() {
    return Optional.ofNullable(hopeless);
  }

  private void turn(S part, long steps, Effort effort, List<S> open) {
    if (part.lowerBound() < part.cost() && hopeless == null) {
      part.improve(effort.atMost(steps), steps);
    }
    if (part.lowerBound() < part.cost() && hopeless == null) {
      open.add(part);
    } else {
      add(part);
    }
  }

  private void add(S part) {
    part.items().forEach(items::add);
    cost += part.cost();
    lowerBound += part.lowerBound();
    hopeless = Double.isInfinite(part.lowerBound()) ? part : hopeless;
  }
}
