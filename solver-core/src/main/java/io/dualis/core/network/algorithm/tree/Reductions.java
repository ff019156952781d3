package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.DisjointSets;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.Voronoi;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The tests of Duin and Volgenant that keep an optimum and need no bound: by degree, by special
 * distance, and by the nearest terminal. They hold with node costs and prizes, in undirected
 * graphs.
 *
 * <p>A round takes O(m log m) time, and another follows only if it removed a fixed share of the
 * edges.
 */
final class Reductions {
  /** The tests are repeated while they remove this share of the edges. */
  private static final double WORTHWHILE = 0.03;

  private static final int SWEEPS_PER_ROUND = 10;

  private final TreeInstance instance;
  private final Multigraph graph;
  private final double[] edgeCost;

  private Reductions(TreeInstance instance) {
    this.instance = instance;
    graph = instance.graph;
    edgeCost = instance.costs.edgeCost;
  }

  static TreeInstance apply(TreeInstance start, Effort effort) {
    TreeInstance instance = start;
    int before = Integer.MAX_VALUE;
    while (!instance.costs.directed
        && instance.graph.edgeCount() < (1 - WORTHWHILE) * before
        && !effort.spent()) {
      before = instance.graph.edgeCount();
      effort.add(SWEEPS_PER_ROUND * instance.costs.sweep());
      instance = new Reductions(instance).shortened();
      instance = new Reductions(instance).contracted();
    }
    return instance;
  }

  /** Drops needless edges and useless leaves, and makes an edge of each chain. */
  private TreeInstance shortened() {
    BitSet gone = instance.terminals.length > 1 ? needless() : new BitSet();
    int[] degree = new int[graph.nodeCount()];
    for (int edge = gone.nextClearBit(0);
        edge < graph.edgeCount();
        edge = gone.nextClearBit(edge + 1)) {
      degree[graph.source(edge)]++;
      degree[graph.target(edge)]++;
    }
    for (int leaf = 0; leaf < degree.length; leaf++) {
      for (int node = leaf; degree[node] == 1 && instance.prize[node] == 0; ) {
        degree[node]--;
        node = graph.other(take(node, gone), node);
        degree[node]--;
      }
    }
    IntPredicate inner = node -> degree[node] == 2 && instance.prize[node] == 0;
    Derivation result = new Derivation(instance);
    IntArrayList path = new IntArrayList();
    for (int node = 0; node < degree.length; node++) {
      for (int arc = graph.firstArc(node);
          !inner.test(node) && arc < graph.firstArc(node + 1);
          arc++) {
        if (!gone.get(graph.edge(arc))) {
          gone.set(graph.edge(arc));
          path.clear();
          path.add(graph.edge(arc));
          double cost = edgeCost[graph.edge(arc)];
          int end = graph.head(arc);
          for (; inner.test(end); end = graph.other(path.topInt(), end)) {
            path.add(take(end, gone));
            cost += instance.costs.nodeCost[end] + edgeCost[path.topInt()];
          }
          result.keep(node, end, cost, path);
        }
      }
    }
    return result.build();
  }

  /** Marks a node's first edge that is left as gone. */
  private int take(int node, BitSet gone) {
    int arc = graph.firstArc(node);
    while (gone.get(graph.edge(arc))) {
      arc++;
    }
    gone.set(graph.edge(arc));
    return graph.edge(arc);
  }

  /**
   * The edges whose ends are also joined by a path on which every stretch between terminals is
   * cheaper. One of those stretches would mend any tree that loses the edge.
   */
  private BitSet needless() {
    Voronoi cells = cells();
    double[] across = IntStream.range(0, graph.edgeCount()).mapToDouble(cells::across).toArray();
    int[] links = ascending(edge -> crosses(cells, edge), across);
    IntPredicate near =
        edge ->
            Math.max(cells.distance(graph.source(edge)), cells.distance(graph.target(edge)))
                < edgeCost[edge];
    DisjointSets joined = new DisjointSets(graph.nodeCount());
    BitSet needless = new BitSet();
    int next = 0;
    for (int edge : ascending(near, edgeCost)) {
      for (; next < links.length && across[links[next]] < edgeCost[edge]; next++) {
        joined.union(cells.base(graph.source(links[next])), cells.base(graph.target(links[next])));
      }
      needless.set(
          edge, joined.together(cells.base(graph.source(edge)), cells.base(graph.target(edge))));
    }
    return needless;
  }

  /**
   * Buys the first edge of a terminal's path to its nearest other one, where every other edge of
   * the terminal costs as much as that whole path.
   */
  private TreeInstance contracted() {
    if (instance.terminals.length < 2) {
      return instance;
    }
    Voronoi cells = cells();
    int[] bridge = bridges(cells);
    Derivation result = new Derivation(instance);
    BitSet changed = new BitSet();
    for (int terminal : instance.terminals) {
      if (bridge[terminal] != NONE && !changed.get(terminal)) {
        int first = firstEdge(cells, terminal, bridge[terminal]);
        double length = cells.across(bridge[terminal]);
        if (graph.edges(terminal).allMatch(edge -> edge == first || edgeCost[edge] >= length)) {
          result.fix(first);
          changed.set(terminal);
          changed.set(graph.other(first, terminal));
        }
      }
    }
    if (changed.isEmpty()) {
      return instance;
    }
    IntStream.range(0, graph.edgeCount()).forEach(result::keep);
    return result.build();
  }

  /** For each terminal, the edge by which its path to the nearest other one leaves its cell. */
  private int[] bridges(Voronoi cells) {
    int[] bridge = new int[graph.nodeCount()];
    Arrays.fill(bridge, NONE);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      for (int side = 0; side < 2 && crosses(cells, edge); side++) {
        int terminal = cells.base(side == 0 ? graph.source(edge) : graph.target(edge));
        if (bridge[terminal] == NONE || cells.across(edge) < cells.across(bridge[terminal])) {
          bridge[terminal] = edge;
        }
      }
    }
    return bridge;
  }

  private int firstEdge(Voronoi cells, int terminal, int bridge) {
    int edge = bridge;
    int node = cells.base(graph.source(edge)) == terminal ? graph.source(edge) : graph.target(edge);
    for (; node != terminal; node = graph.other(edge, node)) {
      edge = cells.via(node);
    }
    return edge;
  }

  private Voronoi cells() {
    Voronoi cells = new Voronoi(instance.costs);
    Arrays.stream(instance.terminals).forEach(cells::add);
    cells.spread((node, edge, other) -> {});
    return cells;
  }

  private boolean crosses(Voronoi cells, int edge) {
    int source = graph.source(edge);
    return cells.reached(source) && cells.base(source) != cells.base(graph.target(edge));
  }

  private int[] ascending(IntPredicate chosen, double[] key) {
    int[] edges = IntStream.range(0, graph.edgeCount()).filter(chosen).toArray();
    IntArrays.unstableSort(edges, (a, b) -> Double.compare(key[a], key[b]));
    return edges;
  }
}
