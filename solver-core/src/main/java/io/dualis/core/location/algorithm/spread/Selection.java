package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.algorithm.Groups;
import io.dualis.core.location.model.PointBlock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The few points with the least keys in each of some groups. Those of several blocks merge. */
final class Selection implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By group, and within each by rising key. */
  final PointBlock points;

  final int[] groups;
  final double[] keys;

  private final int length;

  private Selection(PointBlock block, int[] groupOf, double[] keyOf, int length) {
    int[] chosen = least(groupOf, keyOf, length);
    this.points = block.select(chosen);
    this.groups = Arrays.stream(chosen).map(point -> groupOf[point]).toArray();
    this.keys = Arrays.stream(chosen).mapToDouble(point -> keyOf[point]).toArray();
    this.length = length;
  }

  /** Keeps {@code length} points of each group. Those with an infinite key are never kept. */
  static Selection of(PointBlock block, int[] groupOf, double[] keyOf, int length) {
    return new Selection(block, groupOf, keyOf, length);
  }

  Selection merge(Selection later) {
    return of(
        PointBlock.join(List.of(points, later.points)),
        IntStream.concat(Arrays.stream(groups), Arrays.stream(later.groups)).toArray(),
        DoubleStream.concat(Arrays.stream(keys), Arrays.stream(later.keys)).toArray(),
        length);
  }

  /** Where the points of each of so many groups start. */
  Groups byGroup(int groupCount) {
    return new Groups(groups, groupCount);
  }

  private static int[] least(int[] groupOf, double[] keyOf, int length) {
    IntComparator worstFirst =
        (a, b) -> keyOf[a] == keyOf[b] ? Integer.compare(b, a) : Double.compare(keyOf[b], keyOf[a]);
    IntHeapPriorityQueue[] heaps =
        new IntHeapPriorityQueue[Arrays.stream(groupOf).max().orElse(-1) + 1];
    Arrays.setAll(heaps, group -> new IntHeapPriorityQueue(worstFirst));
    double[] limits = new double[heaps.length];
    Arrays.fill(limits, length == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    for (int point = 0; point < groupOf.length; point++) {
      if (keyOf[point] < limits[groupOf[point]]) {
        IntHeapPriorityQueue heap = heaps[groupOf[point]];
        if (heap.size() == length) {
          heap.dequeueInt();
        }
        heap.enqueue(point);
        if (heap.size() == length) {
          limits[groupOf[point]] = keyOf[heap.firstInt()];
        }
      }
    }
    IntArrayList chosen = new IntArrayList();
    for (IntHeapPriorityQueue heap : heaps) {
      int[] best = new int[heap.size()];
      for (int place = best.length - 1; place >= 0; place--) {
        best[place] = heap.dequeueInt();
      }
      chosen.addElements(chosen.size(), best);
    }
    return chosen.toIntArray();
  }
}
