package io.dualis.core.location.algorithm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tries every choice of sites. It settles the small instances whose relaxation has a gap. */
final class Enumeration {
  private Enumeration() {}

  /** The work of a full enumeration, which visits C(candidates + 1, free) partial choices. */
  static double steps(ServiceCosts costs, int k, int fixedCount) {
    int candidates = costs.siteCount - fixedCount;
    int free = k - fixedCount;
    double steps = (double) costs.clientCount * costs.stepsPerCost();
    for (int i = 1; i <= Math.min(free, candidates + 1 - free); i++) {
      steps = steps * (candidates + 2 - i) / i;
    }
    return steps;
  }

  /** The best k sites, beginning with the fixed ones; empty if the effort runs out. */
  static Optional<int[]> best(ServiceCosts costs, int k, int[] fixed, Effort effort) {
    int[] candidates =
        IntStream.range(0, costs.siteCount)
            .filter(site -> Arrays.binarySearch(fixed, site) < 0)
            .toArray();
    int free = k - fixed.length;
    // paid[depth] is what each client pays with the fixed sites and the first depth choices.
    double[][] paid = new double[free + 1][costs.clientCount];
    Arrays.setAll(paid[0], costs::penalty);
    for (int site : fixed) {
      include(costs, site, paid[0], paid[0]);
    }
    int[] sites = Arrays.copyOf(fixed, k);
    int[] best = sites.clone();
    double least = Double.POSITIVE_INFINITY;
    int[] next = new int[free + 1];
    int depth = 0;
    while (depth >= 0) {
      if (depth == free || next[depth] > candidates.length - (free - depth)) {
        depth--;
        continue;
      }
      effort.add((long) costs.clientCount * costs.stepsPerCost());
      if (effort.spent()) {
        return Optional.empty();
      }
      int site = candidates[next[depth]++];
      sites[fixed.length + depth] = site;
      double total = include(costs, site, paid[depth], paid[depth + 1]);
      next[depth + 1] = next[depth];
      depth++;
      if (depth == free && total < least) {
        least = total;
        best = sites.clone();
      }
    }
    return Optional.of(best);
  }

  private static double include(ServiceCosts costs, int site, double[] before, double[] after) {
    double total = 0;
    for (int client = 0; client < before.length; client++) {
      after[client] = Math.min(before[client], costs.cost(client, site));
      total += after[client];
    }
    return total;
  }
}
