package io.dualis.core.location.algorithm.bottleneck;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The connected components of an undirected graph whose edges need not be stored. */
final class Components {
  private Components() {}

  /** The components among some vertices, each in breadth-first order from its least vertex. */
  static List<int[]> among(BitSet vertices, IntFunction<IntStream> neighbours) {
    List<int[]> components = new ArrayList<>();
    BitSet left = (BitSet) vertices.clone();
    for (int start = left.nextSetBit(0); start >= 0; start = left.nextSetBit(start)) {
      IntArrayList members = IntArrayList.of(start);
      left.clear(start);
      for (int head = 0; head < members.size(); head++) {
        for (int other : neighbours.apply(members.getInt(head)).toArray()) {
          if (left.get(other)) {
            left.clear(other);
            members.add(other);
          }
        }
      }
      components.add(members.toIntArray());
    }
    return components;
  }
}
