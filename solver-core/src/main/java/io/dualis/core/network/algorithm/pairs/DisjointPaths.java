package io.dualis.core.network.algorithm.pairs;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The disjoint paths of one demand at a time, by successive shortest paths in the residual graph.
 * Node v has two states: 2v on arriving, and 2v + 1 on leaving.
 *
 * <p>Finding r paths takes O(rm log n) time.
 */
public final class DisjointPaths {
  private static final int INSIDE = -2;

  final Frontier frontier;
  private final PairInstance instance;
  private final Multigraph graph;
  private final Effort effort;
  private final int[] links;

  /** For each link, the edge that carries a path, or {@link Multigraph#NONE}; and from where. */
  private final int[] carrier;

  private final int[] tail;
  private final int[] passing;
  private final IntArrayList carried = new IntArrayList();
  private final double[] potential;
  private final IntArrayList lifted = new IntArrayList();
  private Demand demand = Demand.implied(0, 0, 0);
  private boolean backwards;
  private int found;

  public DisjointPaths(PairInstance instance, Effort effort) {
    this.instance = instance;
    this.effort = effort;
    graph = instance.graph();
    links = instance.links().toIntArray();
    frontier = new Frontier(2 * graph.nodeCount());
    carrier = new int[graph.edgeCount()];
    tail = new int[graph.edgeCount()];
    passing = new int[graph.nodeCount()];
    potential = new double[2 * graph.nodeCount()];
    Arrays.fill(carrier, NONE);
  }

  /** The edges of a cheapest set of paths, among the given ones or all; null if there is none. */
  int @Nullable [] route(Demand wanted, Prices prices, @Nullable ArcSubset among) {
    begin(wanted, false);
    return complete(prices, among) ? edges() : null;
  }

  /** Finds as many paths as some edges allow, and says whether those are enough. */
  boolean saturate(Demand wanted, boolean fromTarget, ArcSubset among) {
    begin(wanted, fromTarget);
    return complete(Prices.FREE, among);
  }

  /** The paths of a route, each as its edges in order. */
  public List<IntList> split(Demand wanted, int[] route) {
    IntSet allowed = new IntOpenHashSet(route);
    int[] edges =
        route(
            wanted,
            Prices.of(edge -> allowed.contains(edge) ? 1 : Double.POSITIVE_INFINITY, node -> 0),
            null);
    Int2ObjectMap<IntArrayList> leaving = new Int2ObjectOpenHashMap<>();
    Arrays.stream(Objects.requireNonNull(edges))
        .forEach(edge -> leaving.computeIfAbsent(tail[edge], any -> new IntArrayList()).add(edge));
    List<IntList> paths = new ArrayList<>();
    while (paths.size() < wanted.paths()) {
      IntArrayList path = new IntArrayList();
      for (int node = wanted.source();
          node != wanted.target();
          node = graph.other(path.topInt(), node)) {
        path.add(leaving.get(node).popInt());
      }
      paths.add(path);
    }
    return paths;
  }

  private boolean complete(Prices prices, @Nullable ArcSubset among) {
    boolean possible = true;
    while (possible && found < demand.paths()) {
      possible = extend(prices, among);
    }
    return possible;
  }

  /** The state from which the search reached this one. */
  int before(int state) {
    int edge = frontier.via(state);
    return edge == INSIDE ? state ^ 1 : 2 * graph.other(edge, state / 2) + 1 - state % 2;
  }

  /** Starts on a demand with no paths, from its source or backwards from its target. */
  void begin(Demand wanted, boolean fromTarget) {
    for (int place = 0; place < carried.size(); place++) {
      int edge = carried.getInt(place);
      carrier[links[edge]] = NONE;
      passing[graph.source(edge)] = 0;
      passing[graph.target(edge)] = 0;
    }
    carried.clear();
    forgetPotentials();
    demand = wanted;
    backwards = fromTarget;
    found = 0;
    restart();
  }

  /** Adds a cheapest path, if there is one. If not, the frontier shows the cut. */
  private boolean extend(Prices prices, @Nullable ArcSubset among) {
    while (frontier.hasNext()) {
      if (frontier.distance(goal()) <= frontier.nextDistance()) {
        liftPotentials();
        augment();
        return true;
      }
      scan(frontier.next(), prices, among);
    }
    return false;
  }

  int found() {
    return found;
  }

  /** The state in which paths end. */
  int goal() {
    return 2 * (backwards ? demand.source() : demand.target()) + 1;
  }

  int[] edges() {
    return carried.intStream().filter(edge -> carrier[links[edge]] == edge).distinct().toArray();
  }

  /** Whether a new path may take an edge from this end. */
  boolean isOpen(int edge, int from, int to) {
    return carrier[links[edge]] == NONE && instance.costs().leaves(edge, backwards ? to : from);
  }

  /** Whether one may pass through a node. */
  boolean isOpen(int node) {
    return passing[node] == 0 || !instance.limits(demand, node);
  }

  void scan(int state, Prices prices, @Nullable ArcSubset among) {
    int node = state / 2;
    boolean leaving = state % 2 == 1;
    if (leaving ? passing[node] > 0 : isOpen(node)) {
      relax(state, state ^ 1, leaving ? -prices.node(node) : prices.node(node), INSIDE);
    }
    if (!leaving && passing[node] == 0) {
      return;
    }
    int degree = among == null ? graph.degree(node) : among.degree(node);
    for (int index = 0; index < degree; index++) {
      int arc = among == null ? graph.firstArc(node) + index : among.arc(node, index);
      int edge = graph.edge(arc);
      int head = graph.head(arc);
      if (leaving && isOpen(edge, node, head)) {
        relax(state, 2 * head, prices.edge(edge), edge);
      } else if (!leaving && carrier[links[edge]] == edge && tail[edge] == head) {
        relax(state, 2 * head + 1, -prices.edge(edge), edge);
      }
    }
    effort.add(2L * CostGraph.NODE_STEPS + 2L * CostGraph.ARC_STEPS * degree);
  }

  /** Takes the path that has reached the goal, and starts the next search. */
  void augment() {
    for (int state = goal(); frontier.via(state) != NONE; state = before(state)) {
      int edge = frontier.via(state);
      int node = state / 2;
      if (edge == INSIDE) {
        passing[node] += state % 2 == 1 ? 1 : -1;

      } else {

        carrier[links[edge]] = state % 2 == 0 ? edge : NONE;
        tail[edge] = graph.other(edge, node);
        carried.add(edge);
      }
    }
    found++;
    restart();
  }

  private void relax(int from, int to, double price, int via) {
    frontier.reach(
        to, frontier.distance(from) + Math.max(0, price + potential[from] - potential[to]), via);
  }

  private void restart() {
    frontier.clear();
    frontier.start(2 * (backwards ? demand.target() : demand.source()));
  }

  private void liftPotentials() {
    double length = frontier.distance(goal());
    IntList touched = frontier.touched();
    for (int place = 0;
        length > 0 && found + 1 < demand.paths() && place < touched.size();
        place++) {
      int state = touched.getInt(place);
      potential[state] += Math.min(0, frontier.distance(state) - length);
      lifted.add(state);
    }
  }

  private void forgetPotentials() {
    for (int place = 0; place < lifted.size(); place++) {
      potential[lifted.getInt(place)] = 0;
    }
    lifted.clear();
  }
}
