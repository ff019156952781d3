package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.metric.Space;
import java.util.Arrays;

/**
 * Estimates the centre of the smallest ball around each cluster, by ever shorter steps towards its
 * dearest point (Bădoiu and Clarkson 2003). Sites near there are what k-center wants to try.
 *
 * <p>O(n(k + s)d) time for n points in d dimensions, k centres and a fixed number s of steps.
 */
final class Middles {
  private static final int STEPS = 100;

  private Middles() {}

  /** By centre, the embedded middle of its points, leaving out so many outliers in all. */
  static double[][] of(PointBlock points, double[][] centres, int outliers) {
    Space space = points.space();
    Nearest nearest = Nearest.of(points, centres);
    double[] costs =
        Arrays.stream(points.all()).mapToDouble(p -> nearest.cost(Criterion.CENTER, p)).toArray();
    double radius =
        Arrays.stream(costs).sorted().toArray()[Math.max(0, costs.length - 1 - outliers)];
    int[] served = Arrays.stream(points.all()).filter(point -> costs[point] <= radius).toArray();
    double[][] places = points.embedded();
    double[][] middles = Arrays.stream(centres).map(double[]::clone).toArray(double[][]::new);
    for (int step = 0; step < STEPS; step++) {
      double[][] dearest = middles.clone();
      double[] highest = new double[middles.length];
      for (int point : served) {
        int cluster = nearest.first[point];
        double raw = PointBlock.raw(space.norm(), places[point], middles[cluster]);
        double cost = points.weight(point) * space.fromRaw(raw);
        if (cost > highest[cluster]) {
          highest[cluster] = cost;
          dearest[cluster] = places[point];
        }
      }
      for (int cluster = 0; cluster < middles.length; cluster++) {
        for (int axis = 0; axis < space.dimensions(); axis++) {
          middles[cluster][axis] += (dearest[cluster][axis] - middles[cluster][axis]) / (step + 2);
        }
      }
    }
    return middles;
  }
}
