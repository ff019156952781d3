package io.dualis.core.location.algorithm.primaldual;

import io.dualis.core.location.algorithm.Rankings;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rounds a {@link Bipoint} to k sites as Jain and Vazirani (2001) do, without chance.
 *
 * <p>They open either the small solution or its partners in the large one, and fill up with random
 * sites of the large one. That loses a factor of 1 + max(a, b) on metric costs. Here both starts
 * are filled with the sites that save their own clients most, which is no worse than the average.
 *
 * <p>O(nm + m log m) time for n clients and m sites.
 */
final class PairRounding {
  private PairRounding() {}

  static int[] round(Bipoint bipoint) {
    if (bipoint.isWhole()) {
      return bipoint.small;
    }
    int[] partners = bipoint.partners(bipoint.small, bipoint.large);
    int[] fromSmall = filled(bipoint, bipoint.small);
    int[] fromPartners = filled(bipoint, Arrays.stream(partners).distinct().toArray());
    Rankings rankings = bipoint.rankings;
    return rankings.cost(fromPartners) < rankings.cost(fromSmall) ? fromPartners : fromSmall;
  }

  private static int[] filled(Bipoint bipoint, int[] start) {
    Rankings rankings = bipoint.rankings;
    int[] atStart = rankings.nearest(start);
    int[] inLarge = rankings.nearest(bipoint.large);
    double[] savings = new double[rankings.instance().siteCount()];
    for (int client = 0; client < atStart.length; client++) {
      int pair = inLarge[client];
      savings[rankings.site(pair)] +=
          atStart[client] < 0
              ? Double.POSITIVE_INFINITY
              : rankings.instance().weight(client)
                  * Math.max(0, rankings.distance(atStart[client]) - rankings.distance(pair));
    }
    boolean[] open = rankings.marks(start);
    int[] others = Arrays.stream(bipoint.large).filter(site -> !open[site]).toArray();
    IntArrays.mergeSort(others, (a, b) -> Double.compare(savings[b], savings[a]));
    return IntStream.concat(Arrays.stream(start), Arrays.stream(others)).limit(bipoint.k).toArray();
  }
}
