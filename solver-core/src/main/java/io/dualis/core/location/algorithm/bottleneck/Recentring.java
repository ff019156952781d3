package io.dualis.core.location.algorithm.bottleneck;

import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacitatedSolution.Share;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves each site's whole load to the closed site that holds it within the least radius.
 *
 * <p>The radius never grows. It measures at most one distance for each site and each share of a
 * client.
 */
final class Recentring {
  private Recentring() {}

  /** A solution that is no worse. Sites that must stay open keep their clients. */
  static CapacitatedSolution of(CapacityRules rules, CapacitatedSolution start, Effort effort) {
    LocationInstance instance = rules.instance();
    IntArrayList[] served = new IntArrayList[instance.siteCount()];
    BitSet open = new BitSet();
    for (int site : start.openSites()) {
      served[site] = new IntArrayList();
      open.set(site);
    }
    for (int client = 0; client < instance.clientCount(); client++) {
      for (Share share : start.shares(client)) {
        served[share.site()].add(client);
      }
    }
    int[] fixed = instance.alreadyOpen();
    int[] movedTo = IntStream.range(0, served.length).toArray();
    for (int site : start.openSites()) {
      if (Arrays.binarySearch(fixed, site) < 0) {
        open.clear(site);
        movedTo[site] =
            centre(rules, site, served[site].toIntArray(), start.load(site), open, effort);
        open.set(movedTo[site]);
      }
    }
    List<List<Share>> shares =
        IntStream.range(0, instance.clientCount())
            .mapToObj(start::shares)
            .map(own -> own.stream().map(s -> new Share(movedTo[s.site()], s.fraction())).toList())
            .toList();
    return Pairs.solution(instance, shares);
  }

  private static int centre(
      CapacityRules rules, int present, int[] clients, double load, BitSet open, Effort effort) {
    LocationInstance instance = rules.instance();
    int centre = present;
    double least = radius(instance, present, clients, Double.POSITIVE_INFINITY, effort);
    for (int site = 0; site < instance.siteCount() && !effort.spent(); site++) {
      if (!open.get(site) && rules.capacity(site) >= Math.min(load, rules.capacity(present))) {
        double radius = radius(instance, site, clients, least, effort);
        centre = radius < least ? site : centre;
        least = Math.min(least, radius);
      }
    }
    return centre;
  }

  /** Stops at a client that reaches the limit, and puts it first, as it may well do so again. */
  private static double radius(
      LocationInstance instance, int site, int[] clients, double limit, Effort effort) {
    double radius = 0;
    for (int i = 0; i < clients.length; i++) {
      int client = clients[i];
      radius = Math.max(radius, Pairs.cost(instance, client, site));
      effort.add(Pairs.STEPS_PER_COST);
      if (radius >= limit) {
        clients[i] = clients[0];
        clients[0] = client;
        break;
      }
    }
    return radius;
  }
}
