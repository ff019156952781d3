package io.dualis.core.network.model;

import io.dualis.core.graph.Multigraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** The edges of a network that is being built, which can be found by their ends. */
final class LinkList {
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  /** The last edge with each source and target, among those that have been indexed. */
  private final Long2IntOpenHashMap last = new Long2IntOpenHashMap();

  /** For each of those edges, the one before it with the same ends, or {@link Multigraph#NONE}. */
  private final IntArrayList earlier = new IntArrayList();

  void add(int source, int target) {
    sources.add(source);
    targets.add(target);
  }

  int size() {
    return sources.size();
  }

  int source(int edge) {
    return sources.getInt(edge);
  }

  int target(int edge) {
    return targets.getInt(edge);
  }

  /** The edges that are listed in this direction, or else those in the other. */
  int[] between(int source, int target) {
    for (int edge = earlier.size(); edge < size(); edge++) {
      long ends = key(source(edge), target(edge));
      earlier.add(last.getOrDefault(ends, Multigraph.NONE));
      last.put(ends, edge);
    }
    int reversed = last.getOrDefault(key(target, source), Multigraph.NONE);
    IntArrayList edges = new IntArrayList();
    for (int edge = last.getOrDefault(key(source, target), reversed);
        edge != Multigraph.NONE;
        edge = earlier.getInt(edge)) {
      edges.add(edge);
    }
    return IntArrays.reverse(edges.toIntArray());
  }

  Multigraph graph(int nodeCount) {
    return new Multigraph(nodeCount, sources.toIntArray(), targets.toIntArray());
  }

  private static long key(int source, int target) {
    return ((long) source << Integer.SIZE) | target;
  }
}
