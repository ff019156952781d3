package io.dualis.core.network.algorithm.greedy;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.algorithm.paths.Voronoi;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.Purchase;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A tree that grows by one path for each terminal. The greedy rule of Imase and Waxman takes a
 * cheapest path. That of Naor, Panigrahi and Singh lets online facility location choose one node
 * whose cost the path may ignore, so that a hub which many terminals could use is bought in the
 * end.
 *
 * <p>If only edges cost, k terminals are joined within 2 (H(k) - 1) of the best offline tree. With
 * node costs, the ratio of facility location is polylogarithmic in expectation. An arrival takes up
 * to three searches of O(m log n) time.
 */
public final class OnlineTree {
  /** When a path may ignore the cost of a hub. Each is named as its algorithm. */
  public enum Rule {
    /** Never. */
    GREEDY,
    /** As soon as the hub is open. */
    FACILITY_LOCATION,
    /** Once the open hub would have saved its cost, so that waiting loses less than that cost. */
    AUTO
  }

  private final Network network;
  private final CostGraph costs;
  private final Frontier frontier;
  private final BitSet bought = new BitSet();
  private final Voronoi toTree;
  private final Effort effort;
  private final @Nullable HubMarket market;

  /** What each open hub has yet to save before it is used. */
  private final double[] unearned;

  /** Starts with nothing. It adds its work to the effort, but leaves stopping to the caller. */
  public OnlineTree(Network network, Rule rule, long seed, Effort effort) {
    this.network = network;
    this.effort = effort;
    costs = CostGraph.of(network, false);
    frontier = new Frontier(network.nodeCount());
    toTree = new Voronoi(costs);
    market =
        rule != Rule.GREEDY && network.hasNodeCosts() ? new HubMarket(costs.nodeCost, seed) : null;
    unearned = rule == Rule.AUTO ? costs.nodeCost.clone() : new double[network.nodeCount()];
  }

  /** Joins a terminal to the tree. Without a path, nothing changes. */
  public Optional<Purchase> connect(int terminal) {
    int end = bought.isEmpty() ? terminal : search(terminal, NONE);
    if (end == NONE) {
      return Optional.empty();
    }
    IntArrayList edges = new IntArrayList();
    if (end != terminal) {
      int hub = market == null ? NONE : chooseHub(market, terminal, frontier.distance(end));
      end = hub == NONE ? end : search(terminal, hub);
      edges = frontier.path(costs.graph, end);
    }
    int[] nodes = new int[edges.size() + 1];
    nodes[0] = terminal;
    double cost = costs.nodeCost[terminal];
    costs.nodeCost[terminal] = 0;
    for (int place = 1; place < nodes.length; place++) {
      int edge = edges.getInt(edges.size() - place);
      nodes[place] = costs.graph.other(edge, nodes[place - 1]);
      cost += costs.buy(edge);
    }
    for (int node : nodes) {
      bought.set(node);
      toTree.add(node);
    }
    return Optional.of(new Purchase(network.id(terminal), network.ids(nodes), cost));
  }

  /**
   * The nearest node of the tree if the terminal and a hub are free, or {@link Multigraph#NONE}.
   */
  private int search(int terminal, int hub) {
    frontier.clear();
    frontier.start(terminal);
    Multigraph graph = costs.graph;
    while (frontier.hasNext()) {
      int node = frontier.next();
      if (bought.get(node)) {
        return node;
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int head = graph.head(arc);
        double step = costs.edgeCost[graph.edge(arc)] + (head == hub ? 0 : costs.nodeCost[head]);
        frontier.reach(head, frontier.distance(node) + step, graph.edge(arc));
      }
      effort.add(CostGraph.NODE_STEPS + (long) CostGraph.ARC_STEPS * graph.degree(node));
    }
    return NONE;
  }

  private int chooseHub(HubMarket hubs, int terminal, double direct) {
    effort.add(toTree.spread(direct, (node, edge, other) -> {}));
    IntToDoubleFunction connection = hub -> approach(hub) + toTree.distance(hub);
    int[] candidates =
        frontier
            .touched()
            .intStream()
            .filter(
                node ->
                    node != terminal
                        && costs.nodeCost[node] > 0
                        && connection.applyAsDouble(node) < direct)
            .toArray();
    effort.add((long) HubMarket.STEPS_PER_HUB * candidates.length);
    int hub = hubs.serve(direct, candidates, connection);
    if (hub == NONE) {
      return NONE;
    }
    unearned[hub] -= direct - connection.applyAsDouble(hub);
    return unearned[hub] <= 0 ? hub : NONE;
  }

  /** The cost of the last search's path to a node, without the node's own. */
  private double approach(int node) {
    int edge = frontier.via(node);
    return frontier.distance(costs.graph.other(edge, node)) + costs.edgeCost[edge];
  }
}
