package io.dualis.core.metric;

import io.dualis.core.api.Internal;
import java.util.Arrays;

/** Distances computed on demand from points embedded in a {@link Space}, in O(dimensions) time. */
@Internal
public final class PointDistances implements Distances {
  private final Space space;
  private final Norm norm;
  private final int dimensions;
  private final double[] clients;
  private final double[] sites;
  private final double[] givenClients;
  private final double[] givenSites;
  private final boolean clientsAreSites;
  private final boolean squared;
  private final boolean whole;
  private final double rawDiameter;
  private final double diameter;
  private final int widestAxis;

  /**
   * Takes coordinates point after point, {@code given} of them for each.
   *
   * @param sites empty if every client is a site
   */
  public PointDistances(
      Metric metric, Rounding rounding, int given, double[] clients, double[] sites) {
    this.space = new Space(metric, rounding, given);
    this.norm = space.norm();
    this.dimensions = space.dimensions();
    this.givenClients = clients;
    this.givenSites = sites.length == 0 ? clients : sites;
    this.clientsAreSites = sites.length == 0;
    this.clients = space.embed(clients);
    this.sites = clientsAreSites ? this.clients : space.embed(sites);
    this.squared = false;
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
    this.rawDiameter = diagonal * Space.SLACK;
    this.diameter = fromRaw(rawDiameter);
    this.widestAxis = widest;
  }

  private PointDistances(
      PointDistances original, double[] sites, double[] givenSites, boolean squared) {
    this.sites = sites;
    this.givenSites = givenSites;
    this.squared = squared;
    space = original.space;
    norm = original.norm;
    dimensions = original.dimensions;
    clients = original.clients;
    givenClients = original.givenClients;
    clientsAreSites = original.clientsAreSites && sites == original.sites;
    whole = original.whole && !squared;
    rawDiameter = original.rawDiameter;
    diameter = fromRaw(rawDiameter);
    widestAxis = original.widestAxis;
  }

  /** The same distances, in which site i is this one's site {@code order[i]}. */
  public PointDistances withSitesInOrder(int[] order) {
    double[] embedded = reordered(sites, dimensions, order);
    double[] given = space.isSpherical() ? reordered(givenSites, space.given(), order) : embedded;
    return new PointDistances(this, embedded, given, squared);
  }

  /** The same points, whose distances are what k-means charges: {@link Space#squared}. */
  public PointDistances squared() {
    return new PointDistances(this, sites, givenSites, true);
  }

  private static double[] reordered(double[] points, int length, int[] order) {
    double[] reordered = new double[points.length];
    for (int point = 0; point < order.length; point++) {
      System.arraycopy(points, order[point] * length, reordered, point * length, length);
    }
    return reordered;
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
    return !squared
        && space.metric() != Metric.COSINE
        && (space.rounding() == Rounding.NONE || space.rounding() == Rounding.CEIL);
  }

  /** Whether site i is client i. */
  public boolean clientsAreSites() {
    return clientsAreSites;
  }

  public Space space() {
    return space;
  }

  /** The client's coordinates before they were embedded. */
  public double[] givenClient(int client) {
    return Arrays.copyOfRange(givenClients, client * space.given(), (client + 1) * space.given());
  }

  /** The site's coordinates before they were embedded. */
  public double[] givenSite(int site) {
    return Arrays.copyOfRange(givenSites, site * space.given(), (site + 1) * space.given());
  }

  public Norm norm() {
    return norm;
  }

  /** The dimensions of the space in which the points are held. */
  public int dimensions() {
    return dimensions;
  }

  /** A raw distance that no two of the points exceed. */
  double rawDiameter() {
    return rawDiameter;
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
    return squared ? space.squared(raw) : space.fromRaw(raw);
  }

  /** A raw distance beyond which every pair is further apart than {@code distance}. */
  public double rawLimit(double distance) {
    return squared ? distance * Space.SLACK / space.squared(1) : space.rawLimit(distance);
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
