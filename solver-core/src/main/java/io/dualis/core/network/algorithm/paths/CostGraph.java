package io.dualis.core.network.algorithm.paths;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.model.Network;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Tolerance;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A graph with costs on its edges and nodes. The arrays are shared, and an infinite cost forbids. A
 * path pays for each edge and for the node that the edge leads to.
 */
public final class CostGraph implements Serializable {
  /** What scanning an arc in a search costs, as {@link Effort} counts. */
  public static final int ARC_STEPS = 10;

  /** The same for taking a node from the heap. */
  public static final int NODE_STEPS = 60;

  private static final long serialVersionUID = 1L;

  public final Multigraph graph;
  public final double[] edgeCost;
  public final double[] nodeCost;

  /** Whether an edge leads only from its source. */
  public final boolean directed;

  /** Whether all values are whole, and their sums exact. */
  public final boolean exact;

  public CostGraph(
      Multigraph graph, double[] edgeCost, double[] nodeCost, boolean directed, boolean exact) {
    this.graph = graph;
    this.edgeCost = edgeCost;
    this.nodeCost = nodeCost;
    this.directed = directed;
    this.exact = exact;
  }

  public static CostGraph of(Network network, boolean directed) {
    return new CostGraph(
        network.graph(),
        IntStream.range(0, network.edgeCount()).mapToDouble(network::edgeCost).toArray(),
        IntStream.range(0, network.nodeCount()).mapToDouble(network::nodeCost).toArray(),
        directed,
        network.exact());
  }

  /** The same, with arrays of its own. */
  public CostGraph copy() {
    return new CostGraph(graph, edgeCost.clone(), nodeCost.clone(), directed, exact);
  }

  /** Whether an edge may be used from this end. */
  public boolean leaves(int edge, int node) {
    return !directed || graph.source(edge) == node;
  }

  /** The steps of one search of the whole graph. */
  public long sweep() {
    return 2L * ARC_STEPS * graph.edgeCount() + (long) NODE_STEPS * graph.nodeCount();
  }

  /**
   * The work of a run without a time limit: seconds, but less for a tiny instance and more for a
   * large one.
   */
  public Effort effort(int demands, Budget budget) {
    double sweep = (double) sweep();
    double tiny = 4 * sweep * sweep * (demands + 1);
    return Effort.of(budget, (long) Math.min(4e10, Math.min(tiny + 1e7, 4e9 + 1000 * sweep)));
  }

  /**
   * Extends the paths of a node over its edges, which become the frontier's steps. Backwards, a
   * node's distance leaves out its own cost.
   */
  public void scan(Frontier frontier, int node, boolean backwards) {
    double distance = frontier.distance(node);
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int edge = graph.edge(arc);
      int other = graph.head(arc);
      if (leaves(edge, backwards ? other : node)) {
        frontier.reach(other, distance + nodeCost[backwards ? node : other] + edgeCost[edge], edge);
      }
    }
  }

  /** The shortest paths from a node, or backwards to it. */
  public Frontier search(int node, boolean backwards) {
    Frontier frontier = new Frontier(graph.nodeCount());
    frontier.start(node);
    while (frontier.hasNext()) {
      scan(frontier, frontier.next(), backwards);
    }
    return frontier;
  }

  /** Makes an edge and its ends free, and returns what they cost. */
  public double buy(int edge) {
    double cost = edgeCost[edge] + nodeCost[graph.source(edge)] + nodeCost[graph.target(edge)];
    edgeCost[edge] = 0;
    nodeCost[graph.source(edge)] = 0;
    nodeCost[graph.target(edge)] = 0;
    return cost;
  }

  /** The cost of some distinct edges and their ends. */
  public double cost(int[] edges) {
    IntStream ends =
        Arrays.stream(edges)
            .flatMap(edge -> IntStream.of(graph.source(edge), graph.target(edge)))
            .distinct();
    return Arrays.stream(edges).mapToDouble(edge -> edgeCost[edge]).sum()
        + ends.mapToDouble(node -> nodeCost[node]).sum();
  }

  /** Whether a lower bound shows that nothing beats a solution of this cost. */
  public boolean settles(double bound, double cost) {
    return bound >= cost
        || (exact ? bound > cost - 1 : bound >= cost * (1 - Tolerance.RELATIVE / 10));
  }
}
