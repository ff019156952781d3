package io.dualis.core.metric;

import io.dualis.core.api.Internal;

/**
 * Compares dot products with thresholds in single precision, for a {@link Sieve}. A <em>sheet</em>
 * holds {@link #SHEET} points axis by axis. The order of the additions is not specified.
 */
@Internal
public interface DotKernel {
  /** The points in a sheet, which are as many as the bits of a long. */
  int SHEET = 64;

  /**
   * A bit for each point of a sheet, set if its offset, the shift and its dot product with the
   * query add up to less than 0.
   *
   * @param sheets the coordinates of all sheets, one after another
   * @param offsets a value for each point of each sheet
   * @param sums room for one sheet's sums
   */
  long negative(
      float[] sheets, int sheet, float[] query, float[] offsets, float shift, float[] sums);
}
