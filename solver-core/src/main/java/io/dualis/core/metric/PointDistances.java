package io.dualis.core.metric;

import io.dualis.core.api.Internal;
import java.util.Arrays;

/**
 * Distances computed on demand from coordinates, in O(dimensions) time each.
 *
 * <p>Points are held in a space where the metric is an increasing function of a {@link Norm}: the
 * unit sphere for great circles and cosines, and otherwise as given.
 */
@Internal
public final class PointDistances implements Distances {
  /** Covers the rounding errors of converting a distance to a raw one and back. */
  private static final double SLACK = 1 + 1e-9;

  private final Metric metric;
  private final Rounding rounding;
  private final Norm norm;
  private final int dimensions;
  private final double[] clients;
  private final double[] sites;
  private final boolean clientsAreSites;
  private final boolean whole;
  private final double diameter;
  private final int widestAxis;

  /**
   * Takes coordinates point after point, {@code given} of them for each.
   *
   * @param sites empty if every client is a site
   */
  public PointDistances(
      Metric metric, Rounding rounding, int given, double[] clients, double[] sites) {
    this.metric = metric;
    this.rounding = rounding;
    this.norm =
        switch (metric) {
          case MANHATTAN -> Norm.SUM;
          case CHEBYSHEV -> Norm.MAXIMUM;
          case EUCLIDEAN, COSINE, GREAT_CIRCLE -> Norm.SUM_OF_SQUARES;
        };
    this.dimensions = metric == Metric.GREAT_CIRCLE ? 3 : given;
    this.clientsAreSites = sites.length == 0;
    this.clients = embed(clients);
    this.sites = clientsAreSites ? this.clients : embed(sites);
    this.whole =
        rounding != Rounding.NONE
            || (norm != Norm.SUM_OF_SQUARES && allWhole(clients) && allWhole(sites));

    double[] extents = extents();
    double diagonal = 0;
    int widest = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      diagonal = norm.add(diagonal, extents[axis]);
      widest = extents[axis] > extents[widest] ? axis : widest;
    }
    this.diameter = fromRaw(diagonal * SLACK);
    this.widestAxis = widest;
  }

  private PointDistances(PointDistances original, double[] reorderedSites) {
    metric = original.metric;
    rounding = original.rounding;
    norm = original.norm;
    dimensions = original.dimensions;
    clients = original.clients;
    sites = reorderedSites;
    clientsAreSites = false;
    whole = original.whole;
    diameter = original.diameter;
    widestAxis = original.widestAxis;
  }

  /** The same distances, in which site i is this one's site {@code order[i]}. */
  public PointDistances withSitesInOrder(int[] order) {
    double[] reordered = new double[sites.length];
    for (int site = 0; site < order.length; site++) {
      System.arraycopy(sites, order[site] * dimensions, reordered, site * dimensions, dimensions);
    }
    return new PointDistances(this, reordered);
  }

  @Override
  public int clientCount() {
    return clients.length / dimensions;
  }

  @Override
  public int siteCount() {
    return sites.length / dimensions;
  }

  @Override
  public double between(int client, int site) {
    return fromRaw(raw(client, site));
  }

  @Override
  public double upperBound(int client) {
    return diameter;
  }

  @Override
  public boolean whole() {
    return whole;
  }

  @Override
  public boolean metric() {
    // Rounding up keeps the triangle inequality; rounding down does not.
    return metric != Metric.COSINE && (rounding == Rounding.NONE || rounding == Rounding.CEIL);
  }

  /** Whether site i is client i. */
  public boolean clientsAreSites() {
    return clientsAreSites;
  }

  public Norm norm() {
    return norm;
  }

  /** The dimensions of the space in which the points are held. */
  public int dimensions() {
    return dimensions;
  }

  /** The axis along which the points spread furthest. */
  public int widestAxis() {
    return widestAxis;
  }

  public double clientCoordinate(int client, int axis) {
    return clients[client * dimensions + axis];
  }

  public double siteCoordinate(int site, int axis) {
    return sites[site * dimensions + axis];
  }

  /** The raw distance of a pair. Every {@link Kernel} reproduces it to the last bit. */
  public double raw(int client, int site) {
    int from = client * dimensions;
    int to = site * dimensions;
    double raw = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      raw = norm.add(raw, clients[from + axis] - sites[to + axis]);
    }
    return raw;
  }

  /** The distance that a raw one stands for. */
  public double fromRaw(double raw) {
    if (metric == Metric.EUCLIDEAN) {
      return rounding.apply(Math.sqrt(raw));
    }
    if (metric == Metric.GREAT_CIRCLE) {
      return rounding.apply(Sphere.arc(Math.sqrt(raw)));
    }
    return rounding.apply(metric == Metric.COSINE ? raw / 2 : raw);
  }

  /** A raw distance beyond which every pair is further apart than {@code distance}. */
  public double rawLimit(double distance) {
    double unrounded = (rounding == Rounding.NONE ? distance : distance + 1) * SLACK;
    return switch (metric) {
      case EUCLIDEAN -> unrounded * unrounded;
      case GREAT_CIRCLE -> (unrounded / Sphere.RADIUS) * (unrounded / Sphere.RADIUS);
      case COSINE -> 2 * unrounded;
      case MANHATTAN, CHEBYSHEV -> unrounded;
    };
  }

  private double[] embed(double[] points) {
    return switch (metric) {
      case GREAT_CIRCLE -> Sphere.embed(points);
      case COSINE -> normalise(points);
      case EUCLIDEAN, MANHATTAN, CHEBYSHEV -> points;
    };
  }

  private double[] normalise(double[] points) {
    double[] directions = new double[points.length];
    for (int start = 0; start < points.length; start += dimensions) {
      double length = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        length = StrictMath.hypot(length, points[start + axis]);
      }
      for (int axis = 0; axis < dimensions; axis++) {
        directions[start + axis] = points[start + axis] / length;
      }
    }
    return directions;
  }

  /** The sides of the smallest box around all the points. */
  private double[] extents() {
    double[] low = Arrays.copyOf(clients, dimensions);
    double[] high = low.clone();
    for (double[] points : new double[][] {clients, sites}) {
      for (int start = 0; start < points.length; start += dimensions) {
        for (int axis = 0; axis < dimensions; axis++) {
          low[axis] = Math.min(low[axis], points[start + axis]);
          high[axis] = Math.max(high[axis], points[start + axis]);
        }
      }
    }
    Arrays.setAll(high, axis -> high[axis] - low[axis]);
    return high;
  }

  private static boolean allWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }
}
