package io.dualis.core.location.format;

import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;

/** The values of TSPLIB's EDGE_WEIGHT_TYPE, with the distances that it defines for them. */
enum TsplibKind {
  EUC_2D(2, Metric.EUCLIDEAN, Rounding.NEAREST),
  EUC_3D(3, Metric.EUCLIDEAN, Rounding.NEAREST),
  CEIL_2D(2, Metric.EUCLIDEAN, Rounding.CEIL),
  MAN_2D(2, Metric.MANHATTAN, Rounding.NEAREST),
  MAN_3D(3, Metric.MANHATTAN, Rounding.NEAREST),
  MAX_2D(2, Metric.CHEBYSHEV, Rounding.NEAREST),
  MAX_3D(3, Metric.CHEBYSHEV, Rounding.NEAREST),
  ATT(2, Metric.EUCLIDEAN, Rounding.CEIL),
  GEO(2, Metric.GREAT_CIRCLE, Rounding.CEIL),
  EXPLICIT(0, Metric.EUCLIDEAN, Rounding.NONE);

  /** The value of pi in TSPLIB's definition, on which its published distances depend. */
  private static final double TSPLIB_PI = 3141592 / 1e6;

  private static final double TSPLIB_RADIUS = 6378.388;

  final int dimensions;
  final Metric metric;
  final Rounding rounding;

  TsplibKind(int dimensions, Metric metric, Rounding rounding) {
    this.dimensions = dimensions;
    this.metric = metric;
    this.rounding = rounding;
  }

  /** Whether the distance has a formula of its own, rather than being that of the metric. */
  boolean hasFormula() {
    return this == ATT || this == GEO;
  }

  /** GEO writes degrees and minutes as DDD.MM. */
  static double degrees(double coordinate) {
    double whole = (double) (long) coordinate;
    return whole + 5 * (coordinate - whole) / 3;
  }

  /** The formula's distance between two different nodes; GEO's coordinates are in degrees. */
  double distance(double[] points, int from, int to, Rounding chosen) {
    double first = points[2 * from] - points[2 * to];
    double second = points[2 * from + 1] - points[2 * to + 1];
    if (this == ATT) {
      return chosen.apply(Math.sqrt((first * first + second * second) / 10));
    }
    double across = StrictMath.cos(TSPLIB_PI * second / 180);
    double along = StrictMath.cos(TSPLIB_PI * first / 180);
    double mirrored = StrictMath.cos(TSPLIB_PI * (points[2 * from] + points[2 * to]) / 180);
    double cosine = 0.5 * ((1 + across) * along - (1 - across) * mirrored);
    double distance = TSPLIB_RADIUS * StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
    // GEO rounds up by adding 1 and truncating, so that nodes in one place are 1 apart.
    return chosen == Rounding.CEIL ? Math.floor(distance + 1) : chosen.apply(distance);
  }
}
