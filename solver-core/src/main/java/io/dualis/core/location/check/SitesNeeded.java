package io.dualis.core.location.check;

import io.dualis.core.graph.DisjointSets;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How many sites prices show to be needed by a solution whose radius is below a threshold.
 *
 * <p>A site's revenue is the most that it can collect, within its capacity, from the clients that
 * it serves at a cost below the threshold. Clients with a price form a group if sites link them.
 * The open sites of each group collect all of its prices, and no site belongs to two groups.
 */
final class SitesNeeded {
  private SitesNeeded() {}

  /** The number, with the sites that must stay open. It is above any k if no number suffices. */
  static long below(double threshold, CapacityRules rules, double[] prices, Runnable checkpoint) {
    LocationInstance instance = rules.instance();
    Takings takings = new Takings(rules, prices, true);
    List<IntArrayList> permitted = takings.permittedClients();
    DisjointSets groups = new DisjointSets(prices.length);
    double[] revenues = new double[instance.siteCount()];
    int[] someClient = new int[revenues.length];
    for (int site = 0; site < revenues.length; site++) {
      checkpoint.run();
      IntArrayList near = new IntArrayList();
      for (int client : permitted.get(site).toIntArray()) {
        double distance = instance.distance(client, site);
        if (Double.isFinite(distance) && instance.weight(client) * distance < threshold) {
          near.add(client);
          groups.union(client, near.getInt(0));
        }
      }
      revenues[site] = takings.revenue(site, near);
      someClient[site] = near.isEmpty() ? 0 : near.getInt(0);
    }

    // A sum of t terms of one sign is off by at most t parts in 2^53.
    double error = 0x1p-51 * (8.0 + prices.length + revenues.length);
    double[] owed = new double[prices.length];
    for (int client = 0; client < prices.length; client++) {
      owed[groups.find(client)] += prices[client] * (1 - error);
    }
    int[] fixed = instance.alreadyOpen();
    Map<Integer, List<Double>> offers = new HashMap<>();
    for (int site = 0; site < revenues.length; site++) {
      int group = groups.find(someClient[site]);
      if (Arrays.binarySearch(fixed, site) >= 0) {
        owed[group] -= revenues[site];
      } else {
        offers.computeIfAbsent(group, key -> new ArrayList<>()).add(revenues[site]);
      }
    }
    return fixed.length
        + IntStream.range(0, owed.length)
            .mapToLong(group -> fewest(offers.getOrDefault(group, List.of()), owed[group]))
            .sum();
  }

  private static long fewest(List<Double> revenues, double owed) {
    List<Double> largestFirst = revenues.stream().sorted(Comparator.reverseOrder()).toList();
    int count = 0;
    for (double collected = 0; collected < owed; count++) {
      if (count == largestFirst.size()) {
        return Integer.MAX_VALUE;
      }
      collected += largestFirst.get(count);
    }
    return count;
  }
}
