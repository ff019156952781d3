package io.dualis.core.location.algorithm.center;

import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Space;
import java.util.function.IntFunction;

/** Other views of points, with the same distances to the last bit. */
final class PointViews {
  private PointViews() {}

  /** The points with clients and sites exchanged. */
  static PointDistances transposed(PointDistances points) {
    return of(
        points.space(),
        points.siteCount(),
        points::givenSite,
        points.clientCount(),
        points::givenClient);
  }

  /** Some of the clients and sites, numbered in the given order. */
  static PointDistances part(PointDistances points, int[] clients, int[] sites) {
    return of(
        points.space(),
        clients.length,
        client -> points.givenClient(clients[client]),
        sites.length,
        site -> points.givenSite(sites[site]));
  }

  private static PointDistances of(
      Space space,
      int clientCount,
      IntFunction<double[]> clients,
      int siteCount,
      IntFunction<double[]> sites) {
    return new PointDistances(
        space.metric(),
        space.rounding(),
        space.given(),
        flatten(clientCount, space.given(), clients),
        flatten(siteCount, space.given(), sites));
  }

  private static double[] flatten(int count, int length, IntFunction<double[]> points) {
    double[] flat = new double[count * length];
    for (int point = 0; point < count; point++) {
      System.arraycopy(points.apply(point), 0, flat, point * length, length);
    }
    return flat;
  }
}
