package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.api.Table;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Lagrangian relaxation of each demand's flow conservation, raised by a smoothed subgradient.
 * Its multipliers are heights, as those of {@link Moats} are: a demand earns its descent, and
 * offers each edge and node its drop there.
 *
 * <p>A step goes on from the last heights, which may be negative. The volume algorithm of location
 * steps from the best ones, and stalls here on bounds that are up to 15% lower.
 */
public final class Relaxation {
  private static final long MOST_ENTRIES = 4_000_000;
  private static final double ROUNDING = 1e-11;
  private static final double FRESH_SHARE = 0.1;
  private static final double LEAST_STEP = 1e-4;
  private static final double COOLING = 0.7;
  private static final int LEAST_PATIENCE = 10;
  private static final int MOST_PATIENCE = 100;

  /** The step falls this often before the effort ends. */
  private static final int STAGES = 40;

  private final PairInstance instance;
  private final Multigraph graph;
  private final List<Demand> demands;
  private final Supply supply;

  // By state and demand.
  private final double[][] heights;
  private final double[][] best;
  private final double[][] slope;
  private final double[][] direction;

  private final double[][] offers;
  private final double[][] passing;
  private double bound;

  /** Starts from heights by demand and state. */
  public Relaxation(PairInstance instance, Supply supply, IntFunction<IntToDoubleFunction> start) {
    this.instance = instance;
    this.supply = supply;
    graph = instance.graph();
    demands = instance.demands();
    heights = new double[2 * graph.nodeCount()][demands.size()];
    best = new double[heights.length][demands.size()];
    slope = new double[heights.length][demands.size()];
    direction = new double[heights.length][demands.size()];
    offers = new double[graph.edgeCount() + graph.nodeCount()][demands.size()];
    passing = new double[graph.nodeCount()][demands.size()];
    for (int index = 0; index < demands.size(); index++) {
      IntToDoubleFunction own = start.apply(index);
      Demand demand = demands.get(index);
      for (int state = 0; state < heights.length; state++) {
        heights[state][index] = own.applyAsDouble(state);
        passing[state / 2][index] = instance.limits(demand, state / 2) ? 1 : demand.paths();
      }
    }
  }

  /** Whether the heights of an instance fit in memory, and in a certificate. */
  public static boolean fits(PairInstance instance) {
    return (long) instance.demands().size()
            * (instance.graph().edgeCount() + 4L * instance.graph().nodeCount())
        <= MOST_ENTRIES;
  }

  /** Ascends towards the cost of a design, until the steps are tiny or the effort is spent. */
  public Relaxation ascend(double target, Effort effort) {
    long work = (instance.costs().sweep() / 2) * (demands.size() + 2);
    int patience =
        (int)
            Math.max(
                LEAST_PATIENCE, Math.min(MOST_PATIENCE, effort.left() / (double) work / STAGES));
    double highest = Double.NEGATIVE_INFINITY;
    double step = 0.1;
    for (int idle = 0; step > LEAST_STEP && !instance.costs().settles(highest, target); ) {
      double value = evaluate();
      if (value > highest) {
        highest = value;
        copy(heights, best);
        idle = Math.max(0, idle - 3);
      } else if (++idle >= patience) {
        step *= COOLING;
        idle = 0;
      }
      effort.add(work);
      if (effort.spent() || !move(step * (target - highest))) {
        break;
      }
    }
    for (int demand : IntStream.range(0, demands.size()).toArray()) {
      double lowest = Arrays.stream(best).mapToDouble(row -> row[demand]).min().orElse(0);
      Arrays.stream(best).forEach(row -> row[demand] -= lowest);
    }
    copy(best, heights);
    double descents =
        IntStream.range(0, demands.size()).mapToDouble(demand -> Math.abs(descent(demand))).sum();
    double value = evaluate();
    bound = value - ROUNDING * (descents + Math.abs(value));
    return this;
  }

  /** No design costs less. */
  public double bound() {
    return bound;
  }

  /** The certificate, for an instance on the network's own nodes. */
  public Table table(Network network) {
    Table.Builder table = Table.builder(NetworkTables.MOATS);
    for (int demand : IntStream.range(0, demands.size()).toArray()) {
      int[] nodes =
          IntStream.range(0, graph.nodeCount())
              .filter(node -> heights[2 * node][demand] + heights[2 * node + 1][demand] > 0)
              .toArray();
      Moats.addRow(
          table, network, demands.get(demand), false, nodes, state -> heights[state][demand]);
    }
    return table.build();
  }

  /** The bound of the heights, and their slope. */
  private double evaluate() {
    for (int item = 0; item < offers.length; item++) {
      Arrays.fill(offers[item], 0);
      forEachStep(item, this::offer);
    }
    double value = supply.respond(offers);
    Arrays.stream(slope).forEach(row -> Arrays.fill(row, 0));
    for (int item = 0; item < offers.length; item++) {
      forEachStep(item, this::carry);
    }
    for (int index = 0; index < demands.size(); index++) {
      Demand demand = demands.get(index);
      value += Math.min(descent(index), demand.penalty());
      if (descent(index) < demand.penalty()) {
        slope[2 * demand.source()][index] += demand.paths();
        slope[2 * demand.target() + 1][index] -= demand.paths();
      }
    }
    return value;
  }

  private double descent(int index) {
    Demand demand = demands.get(index);
    return demand.paths()
        * (heights[2 * demand.source()][index] - heights[2 * demand.target() + 1][index]);
  }

  private interface Step {
    void take(int item, int from, int to);
  }

  private void forEachStep(int item, Step step) {
    int node = item - graph.edgeCount();
    if (node >= 0) {
      step.take(item, 2 * node, 2 * node + 1);
    } else {
      step.take(item, 2 * graph.source(item) + 1, 2 * graph.target(item));
      if (!instance.costs().directed) {
        step.take(item, 2 * graph.target(item) + 1, 2 * graph.source(item));
      }
    }
  }

  private void offer(int item, int from, int to) {
    boolean node = item >= graph.edgeCount();
    for (int demand = 0; demand < offers[item].length; demand++) {
      double drop = heights[from][demand] - heights[to][demand];
      offers[item][demand] += drop > 0 ? drop * (node ? passing[from / 2][demand] : 1) : 0;
    }
  }

  private void carry(int item, int from, int to) {
    boolean node = item >= graph.edgeCount();
    for (int demand = 0; demand < offers[item].length; demand++) {
      if (offers[item][demand] > 0 && heights[from][demand] > heights[to][demand]) {
        double flow = offers[item][demand] * (node ? passing[from / 2][demand] : 1);
        slope[from][demand] -= flow;
        slope[to][demand] += flow;
      }
    }
  }

  /** Steps so as to gain about this much, and says whether there was a direction. */
  private boolean move(double gain) {
    double norm = 0;
    for (int state = 0; state < heights.length; state++) {
      // A node that is free and cannot fail is best served by one height.
      boolean level =
          instance.costs().nodeCost[state / 2] == 0 && !instance.fragile().get(state / 2);
      for (int demand = 0; demand < demands.size(); demand++) {
        double fresh =
            level ? (slope[state][demand] + slope[state ^ 1][demand]) / 2 : slope[state][demand];
        direction[state][demand] += FRESH_SHARE * (fresh - direction[state][demand]);
        norm +=
            (1 - FRESH_SHARE) * direction[state][demand] * direction[state][demand]
                + FRESH_SHARE * fresh * fresh;
      }
    }
    for (int state = 0; state < heights.length && norm > 0; state++) {
      for (int demand = 0; demand < demands.size(); demand++) {
        heights[state][demand] += gain / norm * direction[state][demand];
      }
    }
    return norm > 1e-12;
  }

  private static void copy(double[][] from, double[][] to) {
    for (int row = 0; row < from.length; row++) {
      System.arraycopy(from[row], 0, to[row], 0, from[row].length);
    }
  }
}
