package io.dualis.core.metric.vector;

import io.dualis.core.metric.DotKernel;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The {@link DotKernel} on the Vector API. Not every processor has fused multiply-add. */
final class VectorDots {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
  private static final int LANES = SPECIES.length();
  private static final int SHEET = DotKernel.SHEET;
  private static final int[] BIT_OF_POINT =
      IntStream.range(0, Integer.SIZE).map(i -> 1 << i).toArray();

  private VectorDots() {}

  /** Works on four vectors at a time, to hide the latency of the additions. */
  static long negative(
      float[] sheets, int sheet, float[] query, float[] offsets, float shift, float[] sums) {
    for (int point = 0; point < SHEET; point += 4 * LANES) {
      int own = sheet * SHEET + point;
      FloatVector first = FloatVector.fromArray(SPECIES, offsets, own);
      FloatVector second = FloatVector.fromArray(SPECIES, offsets, own + LANES);
      FloatVector third = FloatVector.fromArray(SPECIES, offsets, own + 2 * LANES);
      FloatVector fourth = FloatVector.fromArray(SPECIES, offsets, own + 3 * LANES);
      int at = sheet * SHEET * query.length + point;
      for (float coordinate : query) {
        FloatVector factor = FloatVector.broadcast(SPECIES, coordinate);
        first = first.add(FloatVector.fromArray(SPECIES, sheets, at).mul(factor));
        second = second.add(FloatVector.fromArray(SPECIES, sheets, at + LANES).mul(factor));
        third = third.add(FloatVector.fromArray(SPECIES, sheets, at + 2 * LANES).mul(factor));
        fourth = fourth.add(FloatVector.fromArray(SPECIES, sheets, at + 3 * LANES).mul(factor));
        at += SHEET;
      }
      first.intoArray(sums, point);
      second.intoArray(sums, point + LANES);
      third.intoArray(sums, point + 2 * LANES);
      fourth.intoArray(sums, point + 3 * LANES);
    }
    return signs(sums, 0, shift) | signs(sums, Integer.SIZE, shift) << Integer.SIZE;
  }

  /** The sign bits of 32 shifted sums. */
  private static long signs(float[] sums, int from, float shift) {
    IntVector bits = IntVector.zero(INTS);
    for (int point = 0; point < Integer.SIZE; point += LANES) {
      FloatVector sum = FloatVector.fromArray(SPECIES, sums, from + point).add(shift);
      IntVector negative = sum.reinterpretAsInts().lanewise(VectorOperators.ASHR, 31);
      bits = bits.or(negative.and(IntVector.fromArray(INTS, BIT_OF_POINT, point)));
    }
    return Integer.toUnsignedLong(bits.reduceLanes(VectorOperators.OR));
  }
}
