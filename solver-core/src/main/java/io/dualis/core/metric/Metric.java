package io.dualis.core.metric;

/** How the distance between two points is measured. */
public enum Metric {
  /** The straight line. */
  EUCLIDEAN,
  /** The sum of the differences along the axes. */
  MANHATTAN,
  /** The largest difference along an axis. */
  CHEBYSHEV,
  /** One minus the cosine of the angle at the origin. It breaks the triangle inequality. */
  COSINE,
  /** Kilometres over a sphere of the Earth's mean radius, between (latitude, longitude) degrees. */
  GREAT_CIRCLE
}
