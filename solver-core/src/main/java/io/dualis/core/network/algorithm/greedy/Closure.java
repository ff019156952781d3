package io.dualis.core.network.algorithm.greedy;

import io.dualis.core.graph.Frontier;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The shortest paths of a directed graph, found when first needed. A path pays for the nodes it
 * enters.
 */
final class Closure {
  /** The most distances that are kept. */
  static final long MOST_ENTRIES = 40_000_000;

  private final CostGraph costs;
  private final Effort effort;
  private final Map<Integer, double[]> from = new HashMap<>();
  private final Map<Integer, double[]> to = new HashMap<>();

  Closure(CostGraph costs, Effort effort) {
    this.costs = costs;
    this.effort = effort;
  }

  double[] from(int node) {
    return from.computeIfAbsent(node, any -> distances(node, false));
  }

  double[] to(int node) {
    return to.computeIfAbsent(node, any -> distances(node, true));
  }

  /** The edges of the paths between some nodes, given two by two. */
  int[] edges(IntList ends) {
    IntSet edges = new IntOpenHashSet();
    Frontier frontier = new Frontier(costs.graph.nodeCount());
    for (int place = 0; place < ends.size(); place += 2) {
      frontier.clear();
      frontier.start(ends.getInt(place));
      while (frontier.nextDistance() < frontier.distance(ends.getInt(place + 1))) {
        costs.scan(frontier, frontier.next(), false);
      }
      edges.addAll(frontier.path(costs.graph, ends.getInt(place + 1)));
    }
    return edges.toIntArray();
  }

  private double[] distances(int node, boolean backwards) {
    effort.add(costs.sweep());
    return IntStream.range(0, costs.graph.nodeCount())
        .mapToDouble(costs.search(node, backwards)::distance)
        .toArray();
  }
}
