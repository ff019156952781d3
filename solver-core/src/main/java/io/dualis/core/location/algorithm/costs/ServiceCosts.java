package io.dualis.core.location.algorithm.costs;

import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.Hits;
import io.dualis.core.metric.Kernel;
import io.dualis.core.metric.MatrixDistances;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Effort;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * An instance as the algorithms see it: the cost, weight times distance, of serving each client
 * from each site. Clients may be renumbered for locality; sites never are. Immutable.
 */
public abstract class ServiceCosts {
  /** Up to this many pairs of points, a matrix is quicker than a tree, even to build. */
  private static final long SMALL_MATRIX = 1 << 16;

  public final int clientCount;
  public final int siteCount;

  ServiceCosts(Distances distances) {
    clientCount = distances.clientCount();
    siteCount = distances.siteCount();
  }

  public static ServiceCosts of(LocationInstance instance) {
    return of(instance.distances(), instance::weight);
  }

  public static ServiceCosts of(Distances distances, IntToDoubleFunction weight) {
    if (distances instanceof SparseDistances pairs) {
      return new SparseCosts(pairs, weight);
    }
    if (distances instanceof MatrixDistances matrix) {
      return new MatrixCosts(matrix, weight);
    }
    PointDistances points = (PointDistances) distances;
    if ((long) points.clientCount() * points.siteCount() <= SMALL_MATRIX) {
      return MatrixCosts.tabulating(points, weight);
    }
    return new PointCosts(points, weight, Kernel.fastest(points.norm()));
  }

  /** The same, and what the sites cost to open. */
  public static ServiceCosts withOpening(LocationInstance instance) {
    return new OpeningCosts(instance, of(instance));
  }

  /** These pairs at no cost, so that a solution's cost is the number of clients left unserved. */
  public static ServiceCosts coverage(SparseDistances pairs) {
    return new SparseCosts(pairs, client -> 0);
  }

  /** Whether the sites have costs, which then decide how many of them open. */
  public boolean chargesOpening() {
    return false;
  }

  public double opening(int site) {
    return 0;
  }

  /** The cost, which is infinite for a forbidden pair. */
  public abstract double cost(int client, int site);

  public abstract double weight(int client);

  /**
   * What the client pays while no open site may serve it. This is more than any of its costs, and
   * so much that a solution gains by serving it if any can.
   */
  public abstract double penalty(int client);

  /** A new set of limits, all of them 0. */
  public abstract Catchment catchment();

  /** The client's number in the instance. */
  public int original(int client) {
    return client;
  }

  /** Values for the clients, in the order in which the instance has them. */
  public final double[] inOriginalOrder(double[] values) {
    double[] ordered = new double[clientCount];
    for (int client = 0; client < clientCount; client++) {
      ordered[original(client)] = values[client];
    }
    return ordered;
  }

  /** Room for the scans of one thread. */
  public Hits hits() {
    return new Hits(clientCount, 0);
  }

  /** The work of one call of {@link #cost}. */
  public int stepsPerCost() {
    return 3;
  }

  /** About how many steps the checker will need for a certificate with these prices. */
  public double stepsToCheck(double[] prices) {
    return 3.0 * clientCount * siteCount;
  }

  /** The cheapest of the eligible sites that may serve the client, or else -1. */
  public int cheapestSite(int client, IntPredicate eligible, Effort effort) {
    int cheapest = -1;
    double least = Distances.FORBIDDEN;
    for (int site = 0; site < siteCount; site++) {
      double cost = cost(client, site);
      if (cost < least && eligible.test(site)) {
        cheapest = site;
        least = cost;
      }
    }
    effort.add((long) siteCount * stepsPerCost());
    return cheapest;
  }
}
