package io.dualis.core.metric.vector;

import io.dualis.core.metric.Kernel;
import io.dualis.core.metric.Norm;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They avoid fused multiply-add, which rounds differently from the
 * scalar code. Each norm has a loop of its own, since the compiler keeps vectors in registers only
 * when it can see the operations.
 */
public final class VectorKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int BLOCK = Kernel.BLOCK;

  private VectorKernel() {}

  /** The kernel of a norm; the scalar one where the registers do not suit a block. */
  public static Kernel of(Norm norm) {
    if (LANES < 2 || BLOCK % (4 * LANES) != 0) {
      return Kernel.scalar(norm);
    }
    return switch (norm) {
      case SUM_OF_SQUARES -> VectorKernel::sumOfSquares;
      case SUM -> VectorKernel::sum;
      case MAXIMUM -> VectorKernel::maximum;
    };
  }

  /** Works on four vectors at a time, to hide the latency of the additions. */
  private static boolean sumOfSquares(
      double[] blocks, int block, double[] query, double[] radii, double[] raws) {
    for (int point = 0; point < BLOCK; point += 4 * LANES) {
      DoubleVector first = DoubleVector.zero(SPECIES);
      DoubleVector second = first;
      DoubleVector third = first;
      DoubleVector fourth = first;
      int at = block * BLOCK * query.length + point;
      for (double coordinate : query) {
        DoubleVector centre = DoubleVector.broadcast(SPECIES, coordinate);
        DoubleVector difference = DoubleVector.fromArray(SPECIES, blocks, at).sub(centre);
        first = first.add(difference.mul(difference));
        difference = DoubleVector.fromArray(SPECIES, blocks, at + LANES).sub(centre);
        second = second.add(difference.mul(difference));
        difference = DoubleVector.fromArray(SPECIES, blocks, at + 2 * LANES).sub(centre);
        third = third.add(difference.mul(difference));
        difference = DoubleVector.fromArray(SPECIES, blocks, at + 3 * LANES).sub(centre);
        fourth = fourth.add(difference.mul(difference));
        at += BLOCK;
      }
      first.intoArray(raws, point);
      second.intoArray(raws, point + LANES);
      third.intoArray(raws, point + 2 * LANES);
      fourth.intoArray(raws, point + 3 * LANES);
    }
    return anyWithin(raws, radii, block);
  }

  private static boolean sum(
      double[] blocks, int block, double[] query, double[] radii, double[] raws) {
    for (int point = 0; point < BLOCK; point += LANES) {
      DoubleVector raw = DoubleVector.zero(SPECIES);
      int at = block * BLOCK * query.length + point;
      for (double coordinate : query) {
        raw = raw.add(DoubleVector.fromArray(SPECIES, blocks, at).sub(coordinate).abs());
        at += BLOCK;
      }
      raw.intoArray(raws, point);
    }
    return anyWithin(raws, radii, block);
  }

  private static boolean maximum(
      double[] blocks, int block, double[] query, double[] radii, double[] raws) {
    for (int point = 0; point < BLOCK; point += LANES) {
      DoubleVector raw = DoubleVector.zero(SPECIES);
      int at = block * BLOCK * query.length + point;
      for (double coordinate : query) {
        raw = raw.max(DoubleVector.fromArray(SPECIES, blocks, at).sub(coordinate).abs());
        at += BLOCK;
      }
      raw.intoArray(raws, point);
    }
    return anyWithin(raws, radii, block);
  }

  private static boolean anyWithin(double[] raws, double[] radii, int block) {
    for (int point = 0; point < BLOCK; point += LANES) {
      DoubleVector radius = DoubleVector.fromArray(SPECIES, radii, block * BLOCK + point);
      if (!radius.lt(DoubleVector.fromArray(SPECIES, raws, point)).allTrue()) {
        return true;
      }
    }
    return false;
  }
}
