package io.dualis.core.location.algorithm.means;

import static io.dualis.core.metric.Kernel.BLOCK;

import io.dualis.core.metric.Kernel;
import io.dualis.core.metric.Norm;
import io.dualis.core.parallel.Workers;
import java.util.Arrays;

/** Finds the two centres that are nearest to a query, with a {@link Kernel}. For one thread. */
final class CentreScan {
  /** Less work than this is over before the compiler has made the vector kernel fast. */
  private static final long LEAST_VECTOR_WORK = 100_000_000;

  private static final int CHUNK = 4096;

  /** What a thread does with a range of queries. */
  @FunctionalInterface
  interface Task {
    /** Returns a count, such as of the queries that it made. */
    long run(CentreScan scan, int from, int to);
  }

  /** The caller writes the coordinates here. */
  final double[] query;

  /** The first of the nearest centres. */
  int centre;

  double nearest;
  double secondNearest;

  private final Kernel kernel;
  private final int count;
  private final double[] blocks;
  private final double[] unusedRadii;
  private final double[] raws = new double[BLOCK];

  private CentreScan(Kernel kernel, double[][] centres, double[] blocks) {
    this.kernel = kernel;
    this.count = centres.length;
    this.blocks = blocks;
    query = new double[centres[0].length];
    unusedRadii = new double[blocks.length / query.length];
  }

  /** Shares out the numbers below {@code queries}, and adds up what the tasks return. */
  static long inChunks(double[][] centres, int queries, Workers workers, Task task) {
    Kernel kernel =
        (double) queries * centres.length * centres[0].length < LEAST_VECTOR_WORK
            ? Kernel.scalar(Norm.SUM_OF_SQUARES)
            : Kernel.fastest(Norm.SUM_OF_SQUARES);
    double[] blocks = blocks(centres);
    long[] counts = new long[(queries + CHUNK - 1) / CHUNK];
    workers.each(
        counts.length,
        chunk -> {
          int from = chunk * CHUNK;
          CentreScan scan = new CentreScan(kernel, centres, blocks);
          counts[chunk] = task.run(scan, from, Math.min(queries, from + CHUNK));
        });
    return Arrays.stream(counts).sum();
  }

  /** The work of one query. */
  static long steps(int k, int dimensions) {
    return (k + BLOCK - 1L) / BLOCK * (50 + 4L * dimensions);
  }

  private static double[] blocks(double[][] centres) {
    int dimensions = centres[0].length;
    double[] blocks = new double[(centres.length + BLOCK - 1) / BLOCK * BLOCK * dimensions];
    for (int centre = 0; centre < centres.length; centre++) {
      int at = Kernel.start(centre, dimensions);
      for (int axis = 0; axis < dimensions; axis++) {
        blocks[at + axis * BLOCK] = centres[centre][axis];
      }
    }
    return blocks;
  }

  void locate(Points points, int point) {
    System.arraycopy(points.coordinates, point * query.length, query, 0, query.length);
    locate();
  }

  /** Sets the results for the {@link #query}. */
  void locate() {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    double second = least;
    for (int first = 0; first < count; first += BLOCK) {
      kernel.measure(blocks, first / BLOCK, query, unusedRadii, raws);
      int size = Math.min(BLOCK, count - first);
      for (int lane = 0; lane < size; lane++) {
        double raw = raws[lane];
        if (raw < least) {
          second = least;
          least = raw;
          best = first + lane;
        } else if (raw < second) {
          second = raw;
        }
      }
    }
    centre = best;
    nearest = least;
    secondNearest = second;
  }
}
