package io.dualis.core.location.algorithm.means;

import io.dualis.core.location.algorithm.Groups;
import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Effort;
import java.util.Arrays;

/**
 * Lloyd's algorithm (1982): sends each point to its nearest centre and each centre to the mean of
 * its points, until nothing changes. A centre without points goes to the point that costs most.
 *
 * <p>Hamerly's bounds (2010) spare most points the search: one from above on the distance to the
 * point's centre, and one from below on the distance to any other. O(ndk) time a round at worst,
 * and O(n) memory. The result does not depend on the number of threads.
 */
final class Lloyd {
  /** Keeps rounding errors in the bounds from hiding a nearer centre. */
  private static final double SLACK = 1 + 1e-9;

  /** Rounding errors could make the rounds cycle. */
  private static final int MOST_ROUNDS = 10_000;

  private final Points points;
  private final Workers workers;
  private final Effort effort;
  private final double[][] centres;
  private final int[] owner;
  private final double[] upper;
  private final double[] lower;
  private final double[] drift;
  private final double[] halfSeparation;

  /** Whether each centre has gained or lost points. Threads only ever write true. */
  private final boolean[] stale;

  private int rounds;

  /** Assigns the points to the given centres. */
  Lloyd(Points points, double[][] start, Workers workers, Effort effort) {
    this.points = points;
    this.workers = workers;
    this.effort = effort;
    centres = start.clone();
    owner = new int[points.count];
    upper = new double[points.count];
    lower = new double[points.count];
    drift = new double[centres.length];
    halfSeparation = new double[centres.length];
    stale = new boolean[centres.length];
    Arrays.fill(stale, true);
    assign();
  }

  double[][] centres() {
    return centres.clone();
  }

  /** The centre of each point. */
  int[] owners() {
    return owner.clone();
  }

  int rounds() {
    return rounds;
  }

  /** Runs until nothing changes, and says whether the effort allowed that. */
  boolean converge() {
    while (recentre()) {
      if (effort.spent() || rounds == MOST_ROUNDS) {
        return false;
      }
      rounds++;
      separate();
      assign();
    }
    return true;
  }

  /** Moves the stale centres, and says whether any moved. */
  private boolean recentre() {
    Groups groups = new Groups(owner, centres.length);
    double[][] before = centres.clone();
    int empty = -1;
    for (int centre = 0; centre < centres.length; centre++) {
      int from = groups.start(centre);
      int to = groups.start(centre + 1);
      if (from == to) {
        empty = centre;
      } else if (stale[centre]) {
        centres[centre] = points.centre(points.mean(groups.items, from, to));
        effort.add((to - from) * (4L + points.dimensions));
      }
    }
    if (empty >= 0) {
      centres[empty] = dearestPoint(centres[empty]);
    }
    Arrays.fill(stale, false);
    Arrays.setAll(
        drift, i -> Math.sqrt(Points.raw(before[i], 0, centres[i], 0, points.dimensions)));
    effort.add(4L * points.count);
    return Arrays.stream(drift).anyMatch(distance -> distance > 0);
  }

  private double[] dearestPoint(double[] otherwise) {
    int dearest = -1;
    double most = 0;
    for (int point = 0; point < points.count; point++) {
      double cost = points.weights[point] * points.raw(point, centres[owner[point]]);
      if (cost > most) {
        dearest = point;
        most = cost;
      }
    }
    effort.add((long) points.count * points.stepsPerRaw());
    return dearest < 0 ? otherwise : points.copyOf(dearest);
  }

  /** A point within half the distance from its centre to the next cannot be nearer to another. */
  private void separate() {
    CentreScan.inChunks(
        centres,
        centres.length,
        workers,
        (scan, from, to) -> {
          for (int centre = from; centre < to; centre++) {
            System.arraycopy(centres[centre], 0, scan.query, 0, points.dimensions);
            scan.locate();
            halfSeparation[centre] = Math.sqrt(scan.secondNearest) / 2;
          }
          return 0;
        });
    effort.add(centres.length * CentreScan.steps(centres.length, points.dimensions));
  }

  private void assign() {
    double[] othersDrift = largestOfTheOthers(drift);
    long steps =
        CentreScan.inChunks(
            centres,
            points.count,
            workers,
            (scan, from, to) -> assign(scan, from, to, othersDrift));
    effort.add(steps);
  }

  private long assign(CentreScan scan, int from, int to, double[] othersDrift) {
    long steps = 4L * (to - from);
    for (int point = from; point < to; point++) {
      int centre = owner[point];
      upper[point] += SLACK * drift[centre];
      lower[point] -= SLACK * othersDrift[centre];
      double safe = Math.max(lower[point], halfSeparation[centre]) / SLACK;
      if (upper[point] >= safe) {
        upper[point] = Math.sqrt(points.raw(point, centres[centre]));
        steps += 8 + points.stepsPerRaw();
      }
      if (upper[point] >= safe) {
        search(scan, point);
        steps += CentreScan.steps(centres.length, points.dimensions);
      }
    }
    return steps;
  }

  private void search(CentreScan scan, int point) {
    scan.locate(points, point);
    if (scan.centre != owner[point]) {
      stale[owner[point]] = true;
      stale[scan.centre] = true;
      owner[point] = scan.centre;
    }
    upper[point] = Math.sqrt(scan.nearest);
    lower[point] = Math.sqrt(scan.secondNearest);
  }

  private static double[] largestOfTheOthers(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double largest = sorted[sorted.length - 1];
    double second = sorted.length > 1 ? sorted[sorted.length - 2] : 0;
    return Arrays.stream(values).map(value -> value == largest ? second : largest).toArray();
  }
}
