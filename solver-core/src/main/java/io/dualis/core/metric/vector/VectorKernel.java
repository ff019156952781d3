package io.dualis.core.metric.vector;

import io.dualis.core.metric.DotKernel;
import io.dualis.core.metric.Kernel;
import io.dualis.core.metric.Norm;
import java.util.Optional;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They avoid fused multiply-add, which rounds differently from the
 * scalar code. Each norm has a loop of its own, since the compiler keeps vectors in registers only
 * when it can see the operations.
 */
public final class VectorKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final int LANES = SPECIES.length();
  private static final int BLOCK = Kernel.BLOCK;
  private static final long[] BIT_OF_POINT = LongStream.range(0, BLOCK).map(i -> 1L << i).toArray();

  private VectorKernel() {}

  /** The kernel of a norm; the scalar one where the registers do not suit a block. */
  public static Kernel of(Norm norm) {
    if (LANES < 2 || BLOCK % (4 * LANES) != 0) {
      return Kernel.scalar(norm);
    }
    return switch (norm) {
      case SUM_OF_SQUARES -> new Squares();
      case SUM -> VectorKernel::sum;
      case MAXIMUM -> VectorKernel::maximum;
    };
  }

  private static final class Squares implements Kernel {
    @Override
    public int measure(double[] blocks, int block, double[] query, double[] radii, double[] raws) {
      return sumOfSquares(blocks, block, query, radii, raws);
    }

    @Override
    public Optional<DotKernel> dots() {
      return Optional.of(VectorDots::negative);
    }
  }

  /** Works on four vectors at a time, to hide the latency of the additions. */
  private static int sumOfSquares(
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
    return within(raws, radii, block);
  }

  private static int sum(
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
    return within(raws, radii, block);
  }

  private static int maximum(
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
    return within(raws, radii, block);
  }

  /** Gathers the sign bits of radius - raw, since Java 17 is slow to turn a mask into bits. */
  private static int within(double[] raws, double[] radii, int block) {
    LongVector outside = LongVector.zero(LONGS);
    for (int point = 0; point < BLOCK; point += LANES) {
      DoubleVector radius = DoubleVector.fromArray(SPECIES, radii, block * BLOCK + point);
      DoubleVector room = radius.sub(DoubleVector.fromArray(SPECIES, raws, point));
      LongVector negative = room.reinterpretAsLongs().lanewise(VectorOperators.ASHR, 63);
      outside = outside.or(negative.and(LongVector.fromArray(LONGS, BIT_OF_POINT, point)));
    }
    return (int) ~outside.reduceLanes(VectorOperators.OR);
  }
}
