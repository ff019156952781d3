package io.dualis.core.location.algorithm.center;

import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.SparseDistances;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * An instance with its k and its number of outliers. A client's <em>cost</em> at a site is its
 * weight times their distance, and the <em>radius</em> of a solution is the largest cost that is
 * left without the outliers. Immutable.
 */
final class CenterTask {
  final LocationInstance instance;
  final int clientCount;
  final int siteCount;
  final int k;
  final int outliers;

  /** The sites that must stay open. They lead every list of open sites. */
  final int[] fixed;

  private final Supplier<RangeIndex> clientIndexes;
  private final Supplier<RangeIndex> siteIndexes;

  CenterTask(LocationInstance instance, int k, int outliers) {
    this.instance = instance;
    this.clientCount = instance.clientCount();
    this.siteCount = instance.siteCount();
    this.k = Math.min(k, siteCount);
    this.outliers = Math.min(outliers, clientCount);
    this.fixed = instance.alreadyOpen();
    Distances distances = instance.distances();
    if (distances instanceof PointDistances points) {
      clientIndexes = TreeIndex.over(points);
      siteIndexes =
          points.clientsAreSites() ? clientIndexes : TreeIndex.over(PointViews.transposed(points));
    } else if (distances instanceof SparseDistances pairs) {
      SparseDistances bySite = transposed(pairs);
      clientIndexes = () -> RangeIndex.listing(bySite);
      siteIndexes = () -> RangeIndex.listing(pairs);
    } else {
      clientIndexes = () -> RangeIndex.scanning(distances.clientCount(), distances::between);
      siteIndexes =
          () ->
              RangeIndex.scanning(
                  distances.siteCount(), (site, client) -> distances.between(client, site));
    }
  }

  /** A new index of the clients near a site. */
  RangeIndex clientIndex() {
    return clientIndexes.get();
  }

  /** A new index of the sites near a client. */
  RangeIndex siteIndex() {
    return siteIndexes.get();
  }

  /** How many sites may be opened beside the fixed ones. */
  int freeCount() {
    return k - fixed.length;
  }

  /** The cost of a distance, which is infinite for a forbidden pair even at weight 0. */
  double cost(int client, double distance) {
    return distance == Distances.FORBIDDEN ? distance : instance.weight(client) * distance;
  }

  double costAt(int client, int site) {
    return cost(client, instance.distance(client, site));
  }

  /** The largest weight over the smallest, among those that are positive; or else 1. */
  double weightRatio() {
    DoubleSummaryStatistics weights =
        IntStream.range(0, clientCount)
            .mapToDouble(instance::weight)
            .filter(weight -> weight > 0)
            .summaryStatistics();
    return weights.getCount() == 0 ? 1 : weights.getMax() / weights.getMin();
  }

  /** So many clients cannot all be outliers or have a free site of their own. */
  int fewestWitnesses() {
    return freeCount() + outliers + 1;
  }

  /** A distance beyond which the client's cost is at least the radius. */
  double reach(int client, double radius) {
    return Math.nextUp(radius) / instance.weight(client);
  }

  /** Whether site i is known to lie where client i does. */
  boolean clientsAreSites() {
    return instance.distances() instanceof PointDistances points
        ? points.clientsAreSites()
        : instance.distances().metric();
  }

  /** The work of one distance. */
  int stepsPerDistance() {
    return instance.distances() instanceof PointDistances points ? 6 + points.dimensions() : 6;
  }

  /** The fixed sites, then the given ones, without repeats and up to k in all. */
  int[] withFixed(IntStream sites) {
    return IntStream.concat(Arrays.stream(fixed), sites).distinct().limit(k).toArray();
  }

  private static SparseDistances transposed(SparseDistances pairs) {
    SparseDistances.Builder bySite = new SparseDistances.Builder();
    for (int client = 0; client < pairs.clientCount(); client++) {
      for (int pair = pairs.firstPair(client); pair < pairs.firstPair(client + 1); pair++) {
        bySite.add(pairs.site(pair), client, pairs.distance(pair));
      }
    }
    // The same pairs are missing, so the builder makes no matrix.
    return (SparseDistances) bySite.build(pairs.siteCount(), pairs.clientCount());
  }
}
