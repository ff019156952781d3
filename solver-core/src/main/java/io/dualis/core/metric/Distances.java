package io.dualis.core.metric;

import io.dualis.core.api.Internal;
import java.util.stream.IntStream;

/** The distance from each client to each site. Immutable: it owns the arrays that it is given. */
@Internal
public sealed interface Distances permits PointDistances, MatrixDistances, SparseDistances {
  /** The distance of a pair that may not be used. */
  double FORBIDDEN = Double.POSITIVE_INFINITY;

  int clientCount();

  int siteCount();

  /** The number of pairs that are not forbidden. */
  default long permittedCount() {
    return (long) clientCount() * siteCount();
  }

  /** The sites that may serve a client, in increasing order. */
  default IntStream permittedSites(int client) {
    return IntStream.range(0, siteCount());
  }

  /** A number of at least 0, or {@link #FORBIDDEN}. */
  double between(int client, int site);

  /** A finite value that none of the client's permitted distances exceeds. */
  double upperBound(int client);

  /** Whether every permitted distance is known to be a whole number. */
  boolean whole();

  /** Whether the distances are known to be symmetric and to obey the triangle inequality. */
  boolean metric();
}
