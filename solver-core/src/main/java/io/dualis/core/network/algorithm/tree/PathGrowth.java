package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Grows a tree by the shortest path to one goal after another (Takahashi and Matsuyama 1980).
 *
 * <p>On undirected edge costs, unscaled and without prizes, the published method is within 2 - 2/k
 * of the optimum for k terminals. The cap on scans gives that factor up for speed. O(m log n) time.
 */
final class PathGrowth {
  /** A hub outside the tree may come nearer with every goal, which would take quadratic time. */
  private static final int MOST_SCANS = 64;

  private PathGrowth() {}

  /** With each edge's cost multiplied by a factor. Prizes make their nodes cheaper. */
  static Tree scaled(TreeInstance instance, int start, IntToDoubleFunction factor, Effort effort) {
    Multigraph graph = instance.graph;
    return grow(
        instance,
        start,
        arc -> factor.applyAsDouble(graph.edge(arc)) * length(instance, arc),
        effort);
  }

  /** On the arcs that a dual ascent has made free. It lacks terminals if that was cut short. */
  static Tree along(DualAscent dual, Effort effort) {
    TreeInstance instance = dual.instance;
    Tree tree =
        grow(
            instance,
            dual.start(),
            arc -> dual.reduced(arc) > 0 ? Double.POSITIVE_INFINITY : length(instance, arc),
            effort);
    return instance.costs.directed ? tree.orCheaper(earliestFirst(dual)) : tree;
  }

  private static double length(TreeInstance instance, int arc) {
    Multigraph graph = instance.graph;
    return Math.max(0, instance.costs.edgeCost[graph.edge(arc)] + instance.weight(graph.head(arc)));
  }

  private static Tree grow(
      TreeInstance instance, int start, IntToDoubleFunction length, Effort effort) {
    Multigraph graph = instance.graph;
    Frontier frontier = new Frontier(graph.nodeCount());
    IntArrayList edges = new IntArrayList();
    int[] scans = new int[graph.nodeCount()];
    int missing = instance.goals.length - 1;
    if (start != NONE) {
      frontier.start(start);
    }
    effort.add(instance.costs.sweep() / 4);
    while (missing > 0 && frontier.hasNext()) {
      int node = frontier.next();
      if (instance.prize[node] > 0 && frontier.via(node) != NONE) {
        for (int at = node; frontier.via(at) != NONE; at = graph.other(edges.topInt(), at)) {
          edges.add(frontier.via(at));
          missing -= instance.prize[at] > 0 ? 1 : 0;
          frontier.start(at);
        }
        continue;
      }
      if (frontier.via(node) != NONE && ++scans[node] > MOST_SCANS) {
        continue;
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        if (instance.costs.leaves(graph.edge(arc), node)) {
          frontier.reach(
              graph.head(arc),
              frontier.distance(node) + length.applyAsDouble(arc),
              graph.edge(arc));
        }
      }
      effort.add(CostGraph.NODE_STEPS + (long) CostGraph.ARC_STEPS * graph.degree(node));
    }
    return Tree.of(instance, edges.toIntArray());
  }

  /** Always takes the arc that became free first. That is optimal if all nodes are terminals. */
  private static Tree earliestFirst(DualAscent dual) {
    Multigraph graph = dual.instance.graph;
    Frontier frontier = new Frontier(graph.nodeCount());
    BitSet taken = new BitSet();
    IntArrayList edges = new IntArrayList();
    frontier.start(dual.start());
    while (frontier.hasNext()) {
      int node = frontier.next();
      taken.set(node);
      if (node != dual.start()) {
        edges.add(frontier.via(node));
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        if (dual.reduced(arc) == 0 && !taken.get(graph.head(arc))) {
          frontier.reach(graph.head(arc), dual.tightSince(arc), graph.edge(arc));
        }
      }
    }
    return Tree.of(dual.instance, edges.toIntArray());
  }
}
