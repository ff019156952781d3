package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.api.Table;
import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.IndexHeap;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Dual ascent on the cut relaxation of a set of demands.
 *
 * <p>Each end of a demand raises the nearest cut that the used-up edges and nodes do not cross
 * often enough, the end with the smallest cut first. A cut that z of r paths cross already earns r
 * - z for each unit, since those z are overpaid. A node that may carry all r paths is charged r
 * times.
 *
 * <p>The bound may stay below the value of the relaxation. A turn takes up to r searches of O(m log
 * n) time.
 */
public final class Moats {
  private static final double LENIENCE = 1.25;
  private static final double STATE_SHARE = 1.0 / 16;
  private static final double ROUNDING = 1e-12;
  private static final long MOST_ENTRIES = 3_000_000;

  private final PairInstance instance;
  private final Multigraph graph;
  private final Effort effort;
  private final CostGraph left;
  private final DisjointPaths paths;
  private final double[] unspent;
  private final IntArrayList inside = new IntArrayList();

  /** For each end, 2d at the source of demand d and 2d + 1 at its target: its heights by state. */
  private final Map<Integer, Int2DoubleOpenHashMap> heights = new TreeMap<>();

  private final double prepaid;
  private double earned;
  private long entries;

  /** Starts with the cost of the nodes that every design has. */
  public Moats(PairInstance instance, Effort effort) {
    this.instance = instance;
    this.effort = effort;
    graph = instance.graph();
    left = instance.costs().copy();
    paths = new DisjointPaths(instance, effort);
    unspent = instance.demands().stream().mapToDouble(Demand::penalty).toArray();
    int[] ends =
        instance.demands().stream()
            .filter(demand -> !demand.optional())
            .flatMapToInt(Demand::ends)
            .distinct()
            .toArray();
    prepaid = Arrays.stream(ends).mapToDouble(node -> left.nodeCost[node]).sum();
    Arrays.stream(ends).forEach(node -> left.nodeCost[node] = 0);
  }

  /** Ascends for as long as the effort lasts. The bound is valid at any time. */
  public Moats ascend() {
    IndexHeap queue = new IndexHeap(2 * unspent.length);
    IntStream.range(0, 2 * unspent.length).forEach(end -> queue.offer(end, 1));
    while (!queue.isEmpty()
        && Double.isFinite(earned)
        && entries < MOST_ENTRIES
        && !effort.spent()) {
      int end = queue.pop();
      if (turn(end, Double.POSITIVE_INFINITY, LENIENCE * queue.leastKey())) {
        queue.offer(end, score());
      }
    }
    return this;
  }

  /** Raises the moat around one end of a demand by a given width, or until it meets the other. */
  public void raise(int demand, boolean atTarget, double width) {
    turn(2 * demand + (atTarget ? 1 : 0), width, Double.POSITIVE_INFINITY);
  }

  /** No design costs less. Infinite if there is none. */
  public double bound() {
    return (prepaid + earned) * (1 - ROUNDING);
  }

  /** What is left of an edge's cost. */
  double left(int edge) {
    return left.edgeCost[edge];
  }

  /** Says whether the end has more to raise. */
  private boolean turn(int end, double width, double mostScore) {
    Demand demand = instance.demands().get(end / 2);
    Prices prices =
        Prices.of(edge -> left.edgeCost[edge], node -> left.nodeCost[node] / load(demand, node));
    double most = Math.min(width, unspent[end / 2] / demand.paths());
    Frontier frontier = paths.frontier;
    paths.begin(demand, end % 2 == 1);
    inside.clear();
    double radius = 0;
    while (paths.found() < demand.paths() && radius < most) {
      if (frontier.distance(paths.goal()) <= radius) {
        if (radius > 0) {
          break;
        }
        paths.augment();
        inside.clear();
      } else if (frontier.nextDistance() <= radius) {
        inside.add(frontier.next());
        paths.scan(inside.topInt(), prices, null);
      } else if (score() > mostScore) {
        break;
      } else {
        radius = Math.min(most, frontier.nextDistance());
      }
    }
    if (radius > 0 && Double.isFinite(radius)) {
      charge(end, demand, radius, prices);
      unspent[end / 2] -= demand.paths() * radius;
    }
    earned += (demand.paths() - paths.found()) * radius;
    return paths.found() < demand.paths() && radius < most;
  }

  private double score() {
    return paths.frontier.touched().size() - (1 - STATE_SHARE) * inside.size();
  }

  private int load(Demand demand, int node) {
    return instance.limits(demand, node) ? 1 : demand.paths();
  }

  private void charge(int end, Demand demand, double radius, Prices prices) {
    Int2DoubleOpenHashMap own = heights.computeIfAbsent(end, any -> new Int2DoubleOpenHashMap());
    entries -= own.size();
    for (int state : inside.toIntArray()) {
      int node = state / 2;
      double distance = paths.frontier.distance(state);
      if (distance >= radius) {
        continue;
      }
      own.addTo(state, radius - distance);
      if (state % 2 == 0) {
        double rest = rest(prices.node(node), distance, state + 1, radius);
        left.nodeCost[node] = rest * load(demand, node);
        continue;
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int edge = graph.edge(arc);
        if (paths.isOpen(edge, node, graph.head(arc))) {
          left.edgeCost[edge] = rest(left.edgeCost[edge], distance, 2 * graph.head(arc), radius);
        }
      }
    }
    entries += own.size();
  }

  /** What the moat leaves of the price of a step. */
  private double rest(double price, double from, int state, double radius) {
    double to = Math.min(radius, paths.frontier.distance(state));
    return to <= from ? price : from + price <= to ? 0 : Math.max(0, price - (to - from));
  }

  /** The certificate, for an instance on the network's own nodes. */
  public Table table(Network network) {
    Table.Builder table = Table.builder(NetworkTables.MOATS);
    heights.forEach(
        (end, own) -> {
          int[] nodes =
              own.keySet().intStream().map(state -> state / 2).distinct().sorted().toArray();
          addRow(table, network, instance.demands().get(end / 2), end % 2 == 1, nodes, own::get);
        });
    return table.build();
  }

  /** The heights of a demand by state, as seen from its source. */
  public IntToDoubleFunction heights(int demand) {
    Int2DoubleOpenHashMap source = heights.getOrDefault(2 * demand, new Int2DoubleOpenHashMap());
    Int2DoubleOpenHashMap target =
        heights.getOrDefault(2 * demand + 1, new Int2DoubleOpenHashMap());
    return state -> source.get(state) - target.get(state ^ 1);
  }

  static void addRow(
      Table.Builder table,
      Network network,
      Demand demand,
      boolean atTarget,
      int[] nodes,
      IntToDoubleFunction byState) {
    table.add(
        network.id(demand.source()),
        network.id(demand.target()),
        demand.number(),
        atTarget ? "dst" : "src",
        network.ids(nodes),
        DoubleArrayList.toList(
            Arrays.stream(nodes).mapToDouble(node -> byState.applyAsDouble(2 * node))),
        DoubleArrayList.toList(
            Arrays.stream(nodes).mapToDouble(node -> byState.applyAsDouble(2 * node + 1))));
  }
}
