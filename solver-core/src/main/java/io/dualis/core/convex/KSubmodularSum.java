package io.dualis.core.convex;

import io.dualis.core.api.BadInputException;
import io.dualis.core.graph.MinCut;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sum of the basic k-submodular terms, which one minimum cut minimises (Iwata, Wahlström and
 * Yoshida). A variable takes the values from 0 up, where 0 lies below all the others. The network
 * has a node for each value, and O(k) arcs for each term of two variables.
 */
public final class KSubmodularSum {
  private record Arc(int tail, int head, double weight) {}

  private final int[] sizes;

  /** Where each variable's nodes start: one for each value, of which that of 0 is idle. */
  private final int[] first;

  private final double[] costs;
  private final List<Arc> arcs = new ArrayList<>();

  /** Starts with variables that have so many values each. */
  public KSubmodularSum(int... sizes) {
    this.sizes = sizes.clone();
    first = new int[sizes.length + 1];
    for (int variable = 0; variable < sizes.length; variable++) {
      first[variable + 1] = first[variable] + sizes[variable];
    }
    costs = new double[first[sizes.length]];
  }

  /**
   * Adds a finite cost for each value. Any two but that of 0 must add up to at least twice that
   * one.
   */
  public KSubmodularSum unary(int variable, double... values) {
    double[] sorted = Arrays.stream(values).skip(1).sorted().toArray();
    if (values.length != sizes[variable]
        || !Arrays.stream(values).allMatch(Double::isFinite)
        || (sorted.length > 1 && Tolerance.compare(sorted[0] + sorted[1], 2 * values[0]) < 0)) {
      throw new BadInputException(
          "the costs of variable "
              + variable
              + " are not k-submodular, or not a finite one for each value");
    }
    for (int value = 1; value < values.length; value++) {
      costs[first[variable] + value] += values[value] - values[0];
    }
    return this;
  }

  /**
   * For two variables of one size, adds a weight if just one is 0, and twice that if they differ
   * otherwise.
   */
  public KSubmodularSum alike(int one, int other, double weight) {
    if (sizes[one] != sizes[other]) {
      throw new BadInputException("variables that are to be alike need the same values");
    }
    for (int value = 1; value < sizes[one]; value++) {
      arcs.add(new Arc(first[one] + value, first[other] + value, weight(weight)));
      arcs.add(new Arc(first[other] + value, first[one] + value, weight));
    }
    return this;
  }

  /**
   * Adds nothing if either variable has its given value, and otherwise a weight for each that is
   * not 0.
   */
  public KSubmodularSum either(int one, int oneValue, int other, int otherValue, double weight) {
    if (Math.min(oneValue, otherValue) < 1
        || oneValue >= sizes[one]
        || otherValue >= sizes[other]) {
      throw new BadInputException("the given values must be the variables' own, and not 0");
    }
    imply(one, oneValue, first[other] + otherValue, weight(weight));
    imply(other, otherValue, first[one] + oneValue, weight);
    return this;
  }

  /**
   * The values of a minimum. The least side of a minimum cut has at most one node of each variable.
   * Where rounding leaves more, the cut without them is no worse.
   */
  public int[] minimise() {
    MinCut cut = new MinCut(costs.length, arcs.size());
    IntStream.range(0, costs.length).forEach(node -> cut.supply(node, -costs[node]));
    arcs.forEach(arc -> cut.addArc(arc.tail, arc.head, arc.weight, 0));
    cut.solve(Effort.unlimited());
    int[] values = new int[sizes.length];
    for (int variable = 0; variable < sizes.length; variable++) {
      int start = first[variable];
      int[] chosen =
          IntStream.range(1, sizes[variable])
              .filter(value -> cut.onSourceSide(start + value))
              .toArray();
      values[variable] = chosen.length == 1 ? chosen[0] : 0;
    }
    return values;
  }

  static double weight(double weight) {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new BadInputException("a weight is " + weight + " but must be finite and not negative");
    }
    return weight;
  }

  private void imply(int variable, int spared, int head, double weight) {
    IntStream.range(1, sizes[variable])
        .filter(value -> value != spared)
        .forEach(value -> arcs.add(new Arc(first[variable] + value, head, weight)));
  }
}
