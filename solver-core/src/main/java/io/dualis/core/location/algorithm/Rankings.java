package io.dualis.core.location.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each client's permitted sites, nearest first. The pairs of a client and a site are numbered in
 * that order, client by client. Immutable; O(nm log m) time to build.
 */
public final class Rankings {
  /** Each takes 12 bytes here, and up to 6 more during a dual ascent. */
  private static final int MOST_PAIRS = 1 << 24;

  private static final int STEPS_PER_SORTED_PAIR = 100;

  private final LocationInstance instance;
  private final int[] firstPair;
  private final int[] sites;
  private final double[] distances;

  private Rankings(LocationInstance instance) {
    long pairCount = instance.distances().permittedCount();
    if (pairCount > MOST_PAIRS) {
      throw new BadInputException(
          ("this algorithm sorts all pairs of a client and a site, and takes at most %d, but there"
                  + " are %d; give --algorithm auto")
              .formatted(MOST_PAIRS, pairCount));
    }
    this.instance = instance;
    firstPair = new int[instance.clientCount() + 1];
    sites = new int[(int) pairCount];
    distances = new double[(int) pairCount];
  }

  /** The rankings of an instance that is known to be small. */
  public static Rankings of(LocationInstance instance) {
    Rankings rankings = new Rankings(instance);
    IntStream.range(0, instance.clientCount()).forEach(rankings::rank);
    return rankings;
  }

  /**
   * The rankings, unless the effort runs out.
   *
   * @throws BadInputException if there are too many pairs
   */
  public static Optional<Rankings> of(LocationInstance instance, Effort effort) {
    Rankings rankings = new Rankings(instance);
    for (int client = 0; client < instance.clientCount(); client++) {
      if (effort.spent()) {
        return Optional.empty();
      }
      rankings.rank(client);
      effort.add((long) STEPS_PER_SORTED_PAIR * (rankings.end(client) - rankings.first(client)));
    }
    return Optional.of(rankings);
  }

  private void rank(int client) {
    int[] permitted = instance.distances().permittedSites(client).toArray();
    double[] row = new double[permitted.length];
    Arrays.setAll(row, at -> instance.distance(client, permitted[at]));

    int pair = firstPair[client];
    for (int at : Order.ascending(row)) {
      sites[pair] = permitted[at];
      distances[pair++] = row[at];
    }
    firstPair[client + 1] = pair;
  }

  public LocationInstance instance() {
    return instance;
  }

  /** The pair of the client and its nearest site. */
  public int first(int client) {
    return firstPair[client];
  }

  /** One past the client's last pair. */
  public int end(int client) {
    return firstPair[client + 1];
  }

  public int site(int pair) {
    return sites[pair];
  }

  public double distance(int pair) {
    return distances[pair];
  }

  /** The distance of the client's nearest site. It must have a permitted one. */
  public double leastDistance(int client) {
    return distances[first(client)];
  }

  /** For each site, whether it is among the given ones. */
  public boolean[] marks(int[] chosen) {
    boolean[] marks = new boolean[instance.siteCount()];
    for (int site : chosen) {
      marks[site] = true;
    }
    return marks;
  }

  /** For each client, its pair with the nearest of the given sites, or else -1. */
  public int[] nearest(int[] chosen) {
    boolean[] open = marks(chosen);
    return IntStream.range(0, instance.clientCount()).map(c -> nearest(c, open)).toArray();
  }

  private int nearest(int client, boolean[] open) {
    for (int pair = first(client); pair < end(client); pair++) {
      if (open[sites[pair]]) {
        return pair;
      }
    }
    return -1;
  }

  /** The cost of serving all clients from these sites; infinite if they cannot. */
  public double cost(int[] chosen) {
    int[] nearest = nearest(chosen);
    double cost = 0;
    for (int client = 0; client < nearest.length; client++) {
      if (nearest[client] < 0) {
        return Distances.FORBIDDEN;
      }
      cost += instance.weight(client) * distances[nearest[client]];
    }
    return cost;
  }

  /**
   * These sites in increasing order and, for each client in turn that may use none so far, the one
   * that is cheapest for it alone. That takes forbidden pairs, or no weight at all.
   */
  public int[] covering(int[] chosen, double[] opening) {
    boolean[] open = marks(chosen);
    for (int client = 0; client < instance.clientCount(); client++) {
      if (first(client) < end(client) && nearest(client, open) < 0) {
        open[cheapestAlone(client, opening)] = true;
      }
    }
    return IntStream.range(0, open.length).filter(site -> open[site]).toArray();
  }

  /** The site that would serve the client for least if there were no other client. */
  public int cheapestAlone(int client, double[] opening) {
    int cheapest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int pair = first(client); pair < end(client); pair++) {
      double cost = opening[sites[pair]] + instance.weight(client) * distances[pair];
      if (cost < least) {
        cheapest = sites[pair];
        least = cost;
      }
    }
    return cheapest;
  }
}
