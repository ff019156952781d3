package io.dualis.core.network.model;

import io.dualis.core.graph.Multigraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The edges of a network that is being built, which can be found by their ends. */
final class LinkList {
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  /** The edges by their source and target, as far as they have been looked up. */
  private final Map<List<Integer>, IntList> byEnds = new HashMap<>();

  private int indexed;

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
    for (; indexed < size(); indexed++) {
      byEnds
          .computeIfAbsent(List.of(source(indexed), target(indexed)), any -> new IntArrayList(1))
          .add(indexed);
    }
    IntList reversed = byEnds.getOrDefault(List.of(target, source), IntList.of());
    return byEnds.getOrDefault(List.of(source, target), reversed).toIntArray();
  }

  Multigraph graph(int nodeCount) {
    return new Multigraph(nodeCount, sources.toIntArray(), targets.toIntArray());
  }
}
