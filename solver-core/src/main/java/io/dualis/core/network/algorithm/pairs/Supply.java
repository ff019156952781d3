package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.CostCurve;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Network;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Buys what earns most when each demand offers a price for each edge, and after those for each
 * node.
 */
public interface Supply {
  /**
   * Replaces each offer by the share of it that is taken, and returns the cost less what is earned.
   */
  double respond(double[][] offers);

  /** For fixed costs, where nodes with a degree must be bought. */
  static Supply fixed(CostGraph costs, int[] degrees) {
    return offers -> {
      double total = 0;
      for (int item = 0; item < offers.length; item++) {
        int node = item - costs.edgeCost.length;
        double rest = (node < 0 ? costs.edgeCost[item] : costs.nodeCost[node]) - sum(offers[item]);
        boolean taken = rest < 0 || (node >= 0 && degrees[node] > 0);
        Arrays.fill(offers[item], taken ? 1 : 0);
        total += taken ? rest : 0;
      }
      return total;
    };
  }

  /**
   * For levels, where each end of an edge answers for half of it, and needs its degree in edges.
   */
  static Supply levels(Network network, int[] degrees) {
    Multigraph graph = network.graph();
    int[][] edges = new int[graph.nodeCount()][];
    double[][] needs = new double[graph.nodeCount()][];
    for (int node : IntStream.range(0, edges.length).toArray()) {
      edges[node] =
          graph
              .edges(node)
              .boxed()
              .sorted(Comparator.comparingDouble(edge -> network.fittings().leastLevel(edge, node)))
              .mapToInt(edge -> edge)
              .toArray();
      needs[node] =
          Arrays.stream(edges[node])
              .mapToDouble(edge -> network.fittings().leastLevel(edge, node))
              .toArray();
    }
    return offers -> {
      double[] loads = Arrays.stream(offers).mapToDouble(Supply::sum).toArray();
      double[] shares = new double[offers.length];
      double total = 0;
      for (int node = 0; node < edges.length; node++) {
        total +=
            level(edges[node], needs[node], degrees[node], loads, shares)
                - loads[graph.edgeCount() + node];
        shares[graph.edgeCount() + node] = 1;
      }
      IntStream.range(0, offers.length).forEach(item -> Arrays.fill(offers[item], shares[item]));
      return total;
    };
  }

  private static double level(
      int[] edges, double[] needs, int degree, double[] loads, double[] shares) {
    double least = degree == 0 ? 0 : Double.POSITIVE_INFINITY;
    int count = 0;
    double earned = 0;
    for (int place = 0; place < edges.length; place++) {
      earned += loads[edges[place]] / 2;
      if (place + 1 >= degree && needs[place] - earned < least) {
        least = needs[place] - earned;
        count = place + 1;
      }
    }
    Arrays.stream(edges, 0, count).forEach(edge -> shares[edge] += 0.5);
    return least;
  }

  /** For cables, which are filled with the demands that offer most for each unit. */
  static Supply cables(List<CostCurve> curves, List<Demand> demands) {
    double[] amounts = demands.stream().mapToDouble(Demand::amount).toArray();
    return offers ->
        IntStream.range(0, offers.length)
            .mapToDouble(item -> fill(curves.get(item), amounts, offers[item]))
            .sum();
  }

  private static double fill(CostCurve curve, double[] amounts, double[] offers) {
    int[] order = IntStream.range(0, offers.length).filter(demand -> offers[demand] > 0).toArray();
    Arrays.setAll(offers, demand -> offers[demand] / amounts[demand]);
    IntArrays.unstableSort(order, (a, b) -> Double.compare(offers[b], offers[a]));
    double least = 0;
    double best = 0;
    double load = 0;
    double earned = 0;
    for (int demand : order) {
      for (double end = load + amounts[demand]; load < end; ) {
        double next = Math.min(end, curve.cornerAfter(load));
        earned += offers[demand] * (next - load);
        load = next;
        double rest = curve.floor(load) - earned;
        best = rest < least ? load : best;
        least = Math.min(least, rest);
      }
    }
    for (int demand : order) {
      offers[demand] = Math.min(1, best / amounts[demand]);
      best = Math.max(0, best - amounts[demand]);
    }
    return least;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
