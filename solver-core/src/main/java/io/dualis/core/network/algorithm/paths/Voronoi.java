package io.dualis.core.network.algorithm.paths;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Each node's nearest source in an undirected graph, kept up to date as sources are added. A source
 * must cost nothing.
 */
public final class Voronoi {
  /** Hears of each edge of a node whose distance has changed. */
  public interface Listener {
    void scanned(int node, int edge, int other);
  }

  private final CostGraph costs;
  private final Frontier frontier;
  private final int[] base;

  public Voronoi(CostGraph costs) {
    this.costs = costs;
    frontier = new Frontier(costs.graph.nodeCount());
    base = new int[costs.graph.nodeCount()];
  }

  public void add(int source) {
    frontier.start(source);
    base[source] = source;
  }

  /** Brings the cells up to date, and returns the steps that this took. */
  public long spread(Listener listener) {
    return spread(Double.POSITIVE_INFINITY, listener);
  }

  /** The same for the distances below a radius alone. The others may stay too great. */
  public long spread(double radius, Listener listener) {
    Multigraph graph = costs.graph;
    long steps = 0;
    while (frontier.nextDistance() < radius) {
      int node = frontier.next();
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int edge = graph.edge(arc);
        int other = graph.head(arc);
        double length = through(node) + costs.edgeCost[edge];
        // A child follows its parent even if rounding hides the gain.
        if (length < distance(other)
            || (frontier.via(other) == edge && base[other] != base[node] && reached(other))) {
          frontier.set(other, length, edge);
          base[other] = base[node];
        }
        listener.scanned(node, edge, other);
      }
      steps += CostGraph.NODE_STEPS + (long) CostGraph.ARC_STEPS * graph.degree(node);
    }
    return steps;
  }

  public boolean reached(int node) {
    return frontier.reached(node);
  }

  /** The nearest source of a node that is reached. */
  public int base(int node) {
    return base[node];
  }

  /** The cost of the path to there, without the node's own. */
  public double distance(int node) {
    return frontier.distance(node);
  }

  /** The same with it. */
  public double through(int node) {
    return frontier.distance(node) + costs.nodeCost[node];
  }

  /** The cost of the path between the sources of an edge's ends. */
  public double across(int edge) {
    return through(costs.graph.source(edge))
        + costs.edgeCost[edge]
        + through(costs.graph.target(edge));
  }

  /** The first edge of a node's path, or {@link Multigraph#NONE} at a source. */
  public int via(int node) {
    return frontier.via(node);
  }

  /** All the edges of that path. */
  public IntList path(int node) {
    return frontier.path(costs.graph, node);
  }
}
