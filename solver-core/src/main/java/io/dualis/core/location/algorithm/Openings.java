package io.dualis.core.location.algorithm;

import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Outcome;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes an outcome of the sites that an algorithm chose.
 *
 * <p>The sites may come in any order and repeat; those that must stay open are added. Each client
 * goes to its nearest. If some client may use none of them, the outcome is unknown and names it.
 */
public final class Openings {
  private Openings() {}

  /** What choosing each site adds: the given cost, or nothing if it must stay open anyway. */
  public static double[] extraCosts(LocationInstance instance, IntToDoubleFunction cost) {
    double[] costs = IntStream.range(0, instance.siteCount()).mapToDouble(cost).toArray();
    Arrays.stream(instance.alreadyOpen()).forEach(site -> costs[site] = 0);
    return costs;
  }

  /** A solution of facility location, whose objective includes the opening costs. */
  public static Outcome<LocationSolution> facilities(LocationInstance instance, int[] sites) {
    int[] open = withFixed(instance, sites);
    return solved(instance, open, Arrays.stream(open).mapToDouble(instance::openingCost).sum());
  }

  /** A solution of k-median, in which sites cost nothing. */
  public static Outcome<LocationSolution> medians(LocationInstance instance, int[] sites) {
    return solved(instance, withFixed(instance, sites), 0);
  }

  /** The outcome of an algorithm that has no solution until it ends, and did not end. */
  public static Outcome<LocationSolution> outOfTime() {
    return Outcome.unknown(
        "time ran out before this algorithm had a solution;"
            + " give a longer --time-limit, or --algorithm auto");
  }

  private static int[] withFixed(LocationInstance instance, int[] sites) {
    return IntStream.concat(Arrays.stream(sites), Arrays.stream(instance.alreadyOpen()))
        .sorted()
        .distinct()
        .toArray();
  }

  private static Outcome<LocationSolution> solved(
      LocationInstance instance, int[] open, double openingCost) {
    int[] siteOf = new int[instance.clientCount()];
    Arrays.setAll(siteOf, client -> nearest(instance, client, open));
    int[] unserved = IntStream.range(0, siteOf.length).filter(c -> siteOf[c] < 0).toArray();
    if (unserved.length > 0) {
      return Outcome.unknown(
          "the chosen sites cannot serve %s; --algorithm auto searches further"
              .formatted(Outcomes.clients(instance, unserved)));
    }
    double cost = openingCost;
    for (int client = 0; client < siteOf.length; client++) {
      cost += instance.weight(client) * instance.distance(client, siteOf[client]);
    }
    return Outcomes.solved(instance, open, siteOf, cost);
  }

  /** The nearest of the open sites, which are in increasing order, or else -1. */
  public static int nearest(LocationInstance instance, int client, int[] open) {
    int[] candidates =
        instance.distances() instanceof SparseDistances pairs
            ? pairs
                .permittedSites(client)
                .filter(site -> Arrays.binarySearch(open, site) >= 0)
                .toArray()
            : open;
    int nearest = -1;
    double least = Distances.FORBIDDEN;
    for (int site : candidates) {
      double distance = instance.distance(client, site);
      if (distance < least) {
        nearest = site;
        least = distance;
      }
    }
    return nearest;
  }
}
