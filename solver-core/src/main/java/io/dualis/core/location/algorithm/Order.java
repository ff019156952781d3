package io.dualis.core.location.algorithm;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.stream.IntStream;

/** Orders by keys. */
public final class Order {
  private Order() {}

  /** The numbers of these keys, from the least key up. Ties keep their order. */
  public static int[] ascending(double[] keys) {
    int[] order = IntStream.range(0, keys.length).toArray();
    DoubleArrays.radixSortIndirect(order, keys, true);
    return order;
  }
}
