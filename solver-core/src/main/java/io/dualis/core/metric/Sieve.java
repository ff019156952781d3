package io.dualis.core.metric;

import static io.dualis.core.metric.DotKernel.SHEET;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rules out most of the balls that do not hold a site, at a fraction of the cost of measuring them,
 * and never one that does. It serves sums of squares in high dimension, where boxes prune little.
 *
 * <p>A ball around x of raw radius r holds q if |x|² - r + |q|² - 2 x·q ≤ 0. Only the dot product
 * is left to compute for each pair, and in floats, of which a register holds twice as many. Points
 * are centred and scaled to suit floats, and each term is lowered by more than rounding can add.
 */
final class Sieve {
  /** Below this, boxes leave too little to rule out. From it on, leaves are whole sheets. */
  private static final int FEWEST_DIMENSIONS = 8;

  /** Raw distances in a smaller space may have underflowed. */
  private static final double LEAST_RAW_DIAMETER = 1e-200;

  /** Covers the underflow of floats, and makes the inequality strict. */
  private static final double FLOOR = 1e-30;

  private final DotKernel kernel;
  private final PointDistances points;
  private final int[] clientAt;
  private final double[] centre;
  private final double scale;

  /** Rounding adds at most 2d + 8 parts in 2^24 of |x|² + |q|² + r. This is twice that share. */
  private final double margin;

  private final float[] sheets;
  private final double[] squaredLengths;

  private Sieve(DotKernel kernel, PointDistances points, int[] clientAt) {
    this.kernel = kernel;
    this.points = points;
    this.clientAt = clientAt;
    int dimensions = points.dimensions();
    centre = new double[dimensions];
    Arrays.setAll(centre, this::mean);
    scale = 1 / Math.sqrt(points.rawDiameter());
    margin = 0x1p-22 * (dimensions + 4);
    squaredLengths = new double[(clientAt.length + SHEET - 1) / SHEET * SHEET];
    sheets = new float[squaredLengths.length * dimensions];
    for (int position = 0; position < clientAt.length; position++) {
      int at = position / SHEET * SHEET * dimensions + position % SHEET;
      for (int axis = 0; axis < dimensions; axis++) {
        double coordinate = scaled(points.clientCoordinate(clientAt[position], axis), axis);
        sheets[at + axis * SHEET] = (float) coordinate;
        squaredLengths[position] += coordinate * coordinate;
      }
    }
  }

  /** A sieve for the clients in this order, or null where it would not pay. */
  static @Nullable Sieve of(PointDistances points, int[] clientAt, Kernel kernel) {
    boolean suits =
        points.dimensions() >= FEWEST_DIMENSIONS && points.rawDiameter() >= LEAST_RAW_DIAMETER;
    return suits ? kernel.dots().map(dots -> new Sieve(dots, points, clientAt)).orElse(null) : null;
  }

  /** What stands for a ball in {@link #pass}. */
  float offset(int position, double radius) {
    double scaledRadius = radius * scale * scale;
    return radius < 0
        ? Float.POSITIVE_INFINITY
        : (float) ((1 - margin) * squaredLengths[position] - (1 + margin) * scaledRadius - FLOOR);
  }

  /** Prepares for the query in {@code hits}. */
  void aim(Hits hits) {
    double squaredLength = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      double coordinate = scaled(hits.query[axis], axis);
      hits.roughQuery[axis] = (float) (-2 * coordinate);
      squaredLength += coordinate * coordinate;
    }
    hits.shift = (float) ((1 - margin) * squaredLength);
  }

  /**
   * Appends the positions of a range, which starts with a sheet, whose balls may hold the query.
   */
  void pass(int from, int to, float[] offsets, Hits hits) {
    int size = hits.size;
    for (int first = from; first < to; first += SHEET) {
      long passed =
          kernel.negative(sheets, first / SHEET, hits.roughQuery, offsets, hits.shift, hits.sums);
      for (; passed != 0; passed &= passed - 1) {
        hits.clients[size++] = first + Long.numberOfTrailingZeros(passed);
      }
    }
    hits.size = size;
  }

  /** Measures the positions that have passed, and keeps those whose balls do hold the query. */
  void confirm(double[] radii, Hits hits) {
    int size = 0;
    for (int from = 0; from < hits.size; from += 4) {
      measureFour(from, hits);
      for (int hit = from; hit < Math.min(from + 4, hits.size); hit++) {
        int position = hits.clients[hit];
        hits.clients[size] = position;
        hits.values[size] = hits.raws[hit - from];
        size += hits.values[size] <= radii[position] ? 1 : 0;
      }
    }
    hits.size = size;
  }

  /** The points lie far apart in memory, so they are fetched together. The last may repeat. */
  private void measureFour(int from, Hits hits) {
    int last = hits.size - 1;
    int first = clientAt[hits.clients[from]];
    int second = clientAt[hits.clients[Math.min(from + 1, last)]];
    int third = clientAt[hits.clients[Math.min(from + 2, last)]];
    int fourth = clientAt[hits.clients[Math.min(from + 3, last)]];
    double firstRaw = 0;
    double secondRaw = 0;
    double thirdRaw = 0;
    double fourthRaw = 0;
    for (int axis = 0; axis < hits.query.length; axis++) {
      double coordinate = hits.query[axis];
      firstRaw += square(points.clientCoordinate(first, axis) - coordinate);
      secondRaw += square(points.clientCoordinate(second, axis) - coordinate);
      thirdRaw += square(points.clientCoordinate(third, axis) - coordinate);
      fourthRaw += square(points.clientCoordinate(fourth, axis) - coordinate);
    }
    hits.raws[0] = firstRaw;
    hits.raws[1] = secondRaw;
    hits.raws[2] = thirdRaw;
    hits.raws[3] = fourthRaw;
  }

  /** Sums differences, so that rounding cannot put the mean far outside the points. */
  private double mean(int axis) {
    double first = points.clientCoordinate(0, axis);
    double excess = 0;
    for (int client = 0; client < clientAt.length; client++) {
      excess += points.clientCoordinate(client, axis) - first;
    }
    return first + excess / clientAt.length;
  }

  private static double square(double value) {
    return value * value;
  }

  private double scaled(double coordinate, int axis) {
    return (coordinate - centre[axis]) * scale;
  }
}
