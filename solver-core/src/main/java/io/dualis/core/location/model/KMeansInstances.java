package io.dualis.core.location.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.metric.Norm;
import io.dualis.core.metric.PointDistances;
import java.util.stream.IntStream;

/** A {@link LocationInstance} as k-means sees it. */
@Internal
public final class KMeansInstances {
  /** Costs below this have lost digits to underflow, so no positive bound on them is safe. */
  public static final double LEAST_SAFE_COST = 1e-250;

  /** Leaves room for sums of costs, and for the prices of a certificate. */
  private static final double LARGEST_COST = 1e240;

  private KMeansInstances() {}

  /**
   * The clients' points, with squared distances.
   *
   * @throws BadInputException if k-means makes no sense on this instance
   */
  public static PointDistances points(LocationInstance instance) {
    if (!(instance.distances() instanceof PointDistances points)) {
      throw new BadInputException(
          "k-means needs coordinates to take means of, but this input defines only distances;"
              + " give a table of points, or solve k-median");
    }
    if (points.norm() != Norm.SUM_OF_SQUARES) {
      throw new BadInputException(
          "a mean is not the best centre under the metric "
              + Option.spell(points.space().metric())
              + "; choose euclidean, cosine or great-circle, or solve k-median");
    }
    if (!points.clientsAreSites()) {
      throw new BadInputException(
          "k-means places its centres freely; leave out the table sites, or solve k-median");
    }
    if (instance.alreadyOpen().length > 0) {
      throw new BadInputException(
          "k-means cannot keep sites open; leave out the column open, or solve k-median");
    }
    PointDistances squared = points.squared();
    double weight = IntStream.range(0, instance.clientCount()).mapToDouble(instance::weight).sum();
    if (weight * squared.upperBound(0) > LARGEST_COST) {
      throw new BadInputException(
          "the total weight times the squared extent of the points exceeds 1e240;"
              + " scale the weights or the coordinates down");
    }
    return squared;
  }

  /**
   * The k-median instance in which centres must stand on points. Its optimum is at most twice that
   * of k-means, since on average a cluster's own points cost twice as much as its mean.
   */
  public static LocationInstance discrete(LocationInstance instance) {
    int count = instance.clientCount();
    return LocationInstance.of(points(instance))
        .weights(IntStream.range(0, count).mapToDouble(instance::weight).toArray())
        .clientIds(IntStream.range(0, count).mapToObj(instance::clientId).toList())
        .clientsAreSites()
        .build();
  }
}
