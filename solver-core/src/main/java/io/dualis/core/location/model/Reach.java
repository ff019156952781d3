package io.dualis.core.location.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.SparseDistances;
import java.util.stream.IntStream;

/**
 * Forbids the pairs of a client and a site that are too far apart. It looks once at each pair that
 * is permitted so far.
 */
final class Reach {
  /** The pairs within reach are listed, which takes about 40 bytes for each at the peak. */
  private static final int MOST_PAIRS = 1 << 25;

  private Reach() {}

  static Distances limit(Distances distances, double most) {
    if (IntStream.range(0, distances.clientCount())
        .allMatch(client -> distances.upperBound(client) <= most)) {
      return distances;
    }
    SparseDistances.Builder pairs = new SparseDistances.Builder();
    int[] allSites = IntStream.range(0, distances.siteCount()).toArray();
    long count = 0;
    for (int client = 0; client < distances.clientCount(); client++) {
      for (int site :
          distances instanceof SparseDistances
              ? distances.permittedSites(client).toArray()
              : allSites) {
        double distance = distances.between(client, site);
        if (distance <= most && ++count <= MOST_PAIRS) {
          pairs.add(client, site, distance);
        }
      }
    }
    if (count == (long) distances.clientCount() * distances.siteCount()) {
      return distances;
    }
    if (count > MOST_PAIRS) {
      throw new BadInputException(
          "--max-distance leaves %d pairs of a client and a site, but may leave at most %d; lower it"
              .formatted(count, MOST_PAIRS));
    }
    return pairs.build(distances.clientCount(), distances.siteCount());
  }
}
