package io.dualis.core.network.algorithm.greedy;

import io.dualis.core.graph.DisjointSets;
import io.dualis.core.graph.IndexHeap;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.pairs.Moats;
import io.dualis.core.network.algorithm.pairs.PairInstance;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.algorithm.paths.Voronoi;
import io.dualis.core.network.model.Demand;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Klein and Ravi's greedy: buy a spider of the least cost for each part that it joins, until the
 * terminals are one part. Within 2 (H(k) - 1) of the optimum for k terminals.
 *
 * <p>The least density is also when the uniform moats of Guha, Moss, Naor and Schieber first meet.
 * Until then moats are disjoint, so the legs of the best spider lie in their feet's Voronoi cells,
 * and a head is judged by its neighbours alone. Heads wait in a heap under a lower bound, and are
 * judged when they come first. Two legs meet on an edge; more help only at a node that has a cost.
 *
 * <p>It buys at most k - 1 spiders, and updates the cells after each in O(m log n) time.
 */
public final class SpiderGreedy {
  private final CostGraph given;
  private final CostGraph costs;
  private final Multigraph graph;
  private final int[] terminals;
  private final Voronoi cells;
  private final DisjointSets parts;
  private final BitSet bought = new BitSet();
  private final IntArrayList edges = new IntArrayList();

  /** The edges, and after them the nodes. */
  private final IndexHeap heads;

  private int partCount;

  // The round whose moats earn most: their width, what they earn, and the edges bought before.
  private double bestWidth;
  private double bestDual;
  private int bestPrefix;

  /** Takes distinct terminals, which are connected. */
  public SpiderGreedy(CostGraph given, int[] terminals) {
    this.given = given;
    this.terminals = terminals;
    costs = given.copy();
    graph = given.graph;
    cells = new Voronoi(costs);
    parts = new DisjointSets(graph.nodeCount());
    heads = new IndexHeap(graph.edgeCount() + graph.nodeCount());
    Arrays.stream(terminals).forEach(this::buy);
  }

  /** The factor of this and of other greedy algorithms on k terminals. */
  public static double factor(int terminals) {
    return Math.max(1, IntStream.rangeClosed(2, terminals).mapToDouble(k -> 2.0 / k).sum());
  }

  /** The edges of the tree, unless the effort is spent first. */
  public Optional<int[]> run(Effort effort) {
    while (partCount > 1) {
      effort.add(CostGraph.NODE_STEPS + cells.spread(this::scanned));
      if (effort.spent()) {
        return Optional.empty();
      }
      int head = heads.pop();
      if (head < graph.edgeCount()) {
        joinAcross(head);
      } else if (!bought.get(head - graph.edgeCount())) {
        judge(head - graph.edgeCount());
        effort.add((long) CostGraph.NODE_STEPS * graph.degree(head - graph.edgeCount()));
      }
    }
    return Optional.of(edges.toIntArray());
  }

  /** The moats of the round in which they earned most, for the demands from the first terminal. */
  public Moats dual(List<Demand> demands) {
    CostGraph shrunk = given.copy();
    DisjointSets then = new DisjointSets(graph.nodeCount());
    for (int edge : edges.subList(0, bestPrefix).toIntArray()) {
      shrunk.buy(edge);
      then.union(graph.source(edge), graph.target(edge));
    }
    Arrays.stream(terminals).forEach(node -> shrunk.nodeCost[node] = given.nodeCost[node]);
    Moats moats = new Moats(PairInstance.of(shrunk, demands, new BitSet()), Effort.unlimited());
    BitSet raised = new BitSet();
    for (int index = 0; index < demands.size(); index++) {
      Demand demand = demands.get(index);
      for (int end : new int[] {demand.source(), demand.target()}) {
        if (!then.together(demand.source(), demand.target()) && !raised.get(then.find(end))) {
          raised.set(then.find(end));
          moats.raise(index, end == demand.target(), bestWidth);
        }
      }
    }
    return moats;
  }

  /** A spider of three or more legs is no less dense than any one of them. */
  private void scanned(int node, int edge, int other) {
    if (cells.reached(other) && part(node) != part(other)) {
      heads.offer(edge, cells.across(edge) / 2);
    }
    if (costs.nodeCost[other] > 0 && graph.degree(other) > 2) {
      heads.offer(graph.edgeCount() + other, cells.through(node) + costs.edgeCost[edge]);
    }
  }

  private void joinAcross(int edge) {
    int source = graph.source(edge);
    int target = graph.target(edge);
    if (part(source) != part(target)) {
      note(cells.across(edge) / 2);
      IntArrayList spider = leg(edge, source);
      spider.addAll(cells.path(target));
      spider.forEach(this::link);
    }
  }

  private void judge(int head) {
    IntToDoubleFunction length =
        edge -> cells.through(graph.other(edge, head)) + costs.edgeCost[edge];
    int[] legs = graph.edges(head).toArray();
    IntArrays.stableSort(
        legs, (a, b) -> Double.compare(length.applyAsDouble(a), length.applyAsDouble(b)));
    IntSet feet = new IntOpenHashSet();
    IntArrayList firstEdges = new IntArrayList();
    double cost = costs.nodeCost[head];
    for (int edge : legs) {
      boolean helps = feet.size() < 2 || length.applyAsDouble(edge) <= cost / feet.size();
      if (helps && feet.add(part(graph.other(edge, head)))) {
        firstEdges.add(edge);
        cost += length.applyAsDouble(edge);
      }
    }
    if (feet.size() < 2) {
      return;
    }
    if (cost / feet.size() > heads.leastKey()) {
      heads.offer(graph.edgeCount() + head, cost / feet.size());
      return;
    }
    note(cost / feet.size());
    IntArrayList spider = new IntArrayList();
    firstEdges.forEach(edge -> spider.addAll(leg(edge, graph.other(edge, head))));
    spider.forEach(this::link);
  }

  /** An edge, and the path from one of its ends to that end's foot. */
  private IntArrayList leg(int edge, int end) {
    IntArrayList path = IntArrayList.of(edge);
    path.addAll(cells.path(end));
    return path;
  }

  private void note(double density) {
    if (density * partCount > bestDual) {
      bestDual = density * partCount;
      bestWidth = density;
      bestPrefix = edges.size();
    }
  }

  private void link(int edge) {
    buy(graph.source(edge));
    buy(graph.target(edge));
    if (parts.union(graph.source(edge), graph.target(edge))) {
      edges.add(edge);
      partCount--;
    }
  }

  private void buy(int node) {
    if (!bought.get(node)) {
      bought.set(node);
      costs.nodeCost[node] = 0;
      cells.add(node);
      partCount++;
    }
  }

  private int part(int node) {
    return parts.find(cells.base(node));
  }
}
