package io.dualis.core.location.check;

import io.dualis.core.metric.Distances;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.SparseDistances;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** For each site, the sum of max(0, price - weight * distance) over the clients it may serve. */
final class Revenues {
  private Revenues() {}

  static double[] of(
      Distances distances, double[] prices, IntToDoubleFunction weight, Runnable checkpoint) {
    if (distances instanceof PointDistances points) {
      return ofPoints(points, prices, weight, checkpoint);
    }
    double[] revenues = new double[distances.siteCount()];
    if (distances instanceof SparseDistances pairs) {
      for (int client = 0; client < prices.length; client++) {
        for (int pair = pairs.firstPair(client); pair < pairs.firstPair(client + 1); pair++) {
          double cost = weight.applyAsDouble(client) * pairs.distance(pair);
          revenues[pairs.site(pair)] += Math.max(0, prices[client] - cost);
        }
      }
      return revenues;
    }
    for (int site = 0; site < revenues.length; site++) {
      checkpoint.run();
      for (int client = 0; client < prices.length; client++) {
        double cost = weight.applyAsDouble(client) * distances.between(client, site);
        revenues[site] += Math.max(0, prices[client] - cost);
      }
    }
    return revenues;
  }

  /**
   * Sorts the sites along one axis. Those that this axis alone puts beyond a client's price get
   * nothing from it, so each client visits only a window of that order.
   */
  private static double[] ofPoints(
      PointDistances points, double[] prices, IntToDoubleFunction weights, Runnable checkpoint) {
    int axis = points.widestAxis();
    int[] order = new int[points.siteCount()];
    Arrays.setAll(order, site -> site);
    IntArrays.quickSort(
        order,
        (a, b) -> Double.compare(points.siteCoordinate(a, axis), points.siteCoordinate(b, axis)));
    PointDistances sorted = points.withSitesInOrder(order);

    double[] byRank = new double[order.length];
    for (int client = 0; client < prices.length; client++) {
      double price = prices[client];
      double weight = weights.applyAsDouble(client);
      if (price == 0) {
        continue;
      }
      checkpoint.run();
      double reach = sorted.rawLimit(price / weight);
      double centre = sorted.clientCoordinate(client, axis);
      IntToDoubleFunction offset = rank -> sorted.siteCoordinate(rank, axis) - centre;
      IntPredicate near = rank -> sorted.norm().add(0, offset.applyAsDouble(rank)) <= reach;
      int from = first(order.length, rank -> offset.applyAsDouble(rank) > 0 || near.test(rank));
      int to = first(order.length, rank -> offset.applyAsDouble(rank) > 0 && !near.test(rank));
      for (int rank = from; rank < to; rank++) {
        double raw = sorted.raw(client, rank);
        if (raw <= reach) {
          byRank[rank] += Math.max(0, price - weight * sorted.fromRaw(raw));
        }
      }
    }
    double[] revenues = new double[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      revenues[order[rank]] = byRank[rank];
    }
    return revenues;
  }

  /** Where a condition that stays true first holds; {@code count} if it never does. */
  private static int first(int count, IntPredicate holds) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
