package io.dualis.core.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** An immutable graph with lengths on its arcs, which are numbered in the order of their tails. */
public final class Graph {
  private final int[] firstArc;
  private final int[] heads;
  private final double[] lengths;

  private Graph(int[] firstArc, int[] heads, double[] lengths) {
    this.firstArc = firstArc;
    this.heads = heads;
    this.lengths = lengths;
  }

  public int nodeCount() {
    return firstArc.length - 1;
  }

  /** The first arc out of a node; its last one precedes that of {@code node + 1}. */
  public int firstArc(int node) {
    return firstArc[node];
  }

  public int head(int arc) {
    return heads[arc];
  }

  public double length(int arc) {
    return lengths[arc];
  }

  /** Collects arcs in any order. */
  public static final class Builder {
    private final IntArrayList tails = new IntArrayList();
    private final IntArrayList heads = new IntArrayList();
    private final DoubleArrayList lengths = new DoubleArrayList();

    public Builder addArc(int tail, int head, double length) {
      tails.add(tail);
      heads.add(head);
      lengths.add(length);
      return this;
    }

    /** Adds an arc in each direction. */
    public Builder addEdge(int first, int second, double length) {
      return addArc(first, second, length).addArc(second, first, length);
    }

    /** The graph on the nodes from 0 to {@code nodeCount - 1}. */
    public Graph build(int nodeCount) {
      int[] firstArc = new int[nodeCount + 1];
      for (int arc = 0; arc < tails.size(); arc++) {
        firstArc[tails.getInt(arc) + 1]++;
      }
      for (int node = 0; node < nodeCount; node++) {
        firstArc[node + 1] += firstArc[node];
      }
      int[] next = firstArc.clone();
      int[] sortedHeads = new int[tails.size()];
      double[] sortedLengths = new double[tails.size()];
      for (int arc = 0; arc < tails.size(); arc++) {
        int position = next[tails.getInt(arc)]++;
        sortedHeads[position] = heads.getInt(arc);
        sortedLengths[position] = lengths.getDouble(arc);
      }
      return new Graph(firstArc, sortedHeads, sortedLengths);
    }
  }
}
