package io.dualis.core.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;

/** Edges as an input lists them, each with a value, on the way to a {@link SimpleGraph}. */
public final class EdgeList {
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList values = new DoubleArrayList();

  public void add(int source, int target, double value) {
    sources.add(source);
    targets.add(target);
    values.add(value);
  }

  /**
   * Drops loops, and merges the listings of a pair into its first, combining their values. Takes
   * linear time.
   */
  public Merged merge(int nodeCount, DoubleBinaryOperator combine) {
    return new Merged(this, nodeCount, combine);
  }

  /** For each listing, the first one of the same pair. */
  private int[] firstListings(int nodeCount) {
    int[] next = new int[sources.size()];
    int[] byLowerEnd = new int[nodeCount];
    Arrays.fill(byLowerEnd, SimpleGraph.NONE);
    for (int row = sources.size() - 1; row >= 0; row--) {
      int lower = Math.min(sources.getInt(row), targets.getInt(row));
      next[row] = byLowerEnd[lower];
      byLowerEnd[lower] = row;
    }
    int[] first = new int[sources.size()];
    int[] seenFrom = new int[nodeCount];
    int[] seenIn = new int[nodeCount];
    for (int lower = 0; lower < nodeCount; lower++) {
      for (int row = byLowerEnd[lower]; row != SimpleGraph.NONE; row = next[row]) {
        int higher = Math.max(sources.getInt(row), targets.getInt(row));
        if (seenFrom[higher] != lower + 1) {
          seenFrom[higher] = lower + 1;
          seenIn[higher] = row;
        }
        first[row] = seenIn[higher];
      }
    }
    return first;
  }

  /** A simple graph with a value on each edge, and what it took to make it simple. Immutable. */
  public static final class Merged {
    private final SimpleGraph graph;
    private final double[] values;
    private final int loops;
    private final int reversed;
    private final int parallel;

    private Merged(EdgeList list, int nodeCount, DoubleBinaryOperator combine) {
      int[] first = list.firstListings(nodeCount);
      double[] combined = list.values.toDoubleArray();
      BitSet turned = new BitSet();
      IntArrayList kept = new IntArrayList();
      int loopCount = 0;
      for (int row = 0; row < first.length; row++) {
        if (list.sources.getInt(row) == list.targets.getInt(row)) {
          loopCount++;
        } else if (first[row] == row) {
          kept.add(row);
        } else {
          combined[first[row]] = combine.applyAsDouble(combined[first[row]], combined[row]);
          if (list.sources.getInt(row) != list.sources.getInt(first[row])) {
            turned.set(first[row]);
          }
        }
      }
      graph =
          new SimpleGraph(
              nodeCount,
              kept.intStream().map(list.sources::getInt).toArray(),
              kept.intStream().map(list.targets::getInt).toArray());
      values = kept.intStream().mapToDouble(row -> combined[row]).toArray();
      loops = loopCount;
      reversed = turned.cardinality();
      parallel = first.length - kept.size() - loops - reversed;
    }

    public SimpleGraph graph() {
      return graph;
    }

    public double value(int edge) {
      return values[edge];
    }

    public int loops() {
      return loops;
    }

    /** The edges that were listed in both directions. */
    public int reversed() {
      return reversed;
    }

    /** All further repeats. */
    public int parallel() {
      return parallel;
    }
  }
}
