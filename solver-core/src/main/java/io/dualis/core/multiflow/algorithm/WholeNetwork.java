package io.dualis.core.multiflow.algorithm;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.api.BadInputException;
import io.dualis.core.graph.MinCut;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.multiflow.model.FlowNetwork;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The edge-capacitated problem in whole numbers. Terminals are numbered in their order. */
final class WholeNetwork {
  /** A terminal's least cut, or what it sends if that meets its demand. */
  record Isolation(int terminal, long value, IntList side) {}

  final Multigraph graph;
  final int[] terminals;

  /** Each node's number among the terminals, or {@link Multigraph#NONE}. */
  final int[] ray;

  final Grain costGrain;
  final Grain amountGrain;
  final long[] costs;
  final long[] capacities;
  final long[] demands;

  /** With {@code maximum}, the demands are all that the edges at the terminals could carry. */
  WholeNetwork(FlowNetwork network, double[] prices, boolean maximum) {
    graph = network.graph();
    terminals = network.terminals();
    ray = new int[graph.nodeCount()];
    Arrays.fill(ray, NONE);
    IntStream.range(0, terminals.length).forEach(own -> ray[terminals[own]] = own);

    double[] wanted =
        Arrays.stream(terminals).mapToDouble(node -> maximum ? 0 : network.demand(node)).toArray();
    double[] room = IntStream.range(0, graph.edgeCount()).mapToDouble(network::capacity).toArray();
    if (maximum && Arrays.stream(room).anyMatch(Double::isInfinite)) {
      throw new BadInputException("--maximum needs a capacity on every edge; add them");
    }
    // No optimum loads an edge with more than the largest demand. One unit above that, an edge
    // is never full, so that the potential also proves the optimum under the true capacities.
    double most = maximum ? Double.POSITIVE_INFINITY : Arrays.stream(wanted).max().orElse(0);
    costGrain = Grain.nearly(prices);
    amountGrain =
        Grain.exact(
            DoubleStream.concat(
                    Arrays.stream(wanted), Arrays.stream(room).map(own -> Math.min(most, own)))
                .toArray());
    costs = Arrays.stream(prices).mapToLong(costGrain::units).toArray();
    capacities =
        Arrays.stream(room)
            .mapToLong(own -> own > most ? amountGrain.units(most) + 1 : amountGrain.units(own))
            .toArray();
    demands = new long[terminals.length];
    Arrays.setAll(
        demands,
        own ->
            maximum
                ? graph.edges(terminals[own]).mapToLong(edge -> capacities[edge]).sum()
                : amountGrain.units(wanted[own]));
  }

  /**
   * Sends a terminal's demand to the others within some capacities. Empty if the effort ends first.
   */
  Optional<Isolation> isolate(int terminal, long[] room, Effort effort) {
    MinCut cut = new MinCut(graph.nodeCount(), graph.edgeCount());
    for (int edge = 0; edge < room.length; edge++) {
      if (room[edge] > 0) {
        cut.addArc(
            graph.source(edge), graph.target(edge), (double) room[edge], (double) room[edge]);
      }
    }
    double demand = (double) demands[terminal];
    Arrays.stream(terminals)
        .forEach(node -> cut.supply(node, node == terminals[terminal] ? demand : -demand));
    if (!cut.solve(effort)) {
      return Optional.empty();
    }
    IntList side =
        IntArrayList.toList(IntStream.range(0, graph.nodeCount()).filter(cut::onSourceSide));
    return Optional.of(
        new Isolation(terminal, (long) (demand - cut.excess(terminals[terminal])), side));
  }

  BigInteger cost(long[] amounts) {
    return IntStream.range(0, amounts.length)
        .filter(edge -> amounts[edge] > 0)
        .mapToObj(edge -> product(costs[edge], amounts[edge]))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  static BigInteger product(long first, long second) {
    return BigInteger.valueOf(first).multiply(BigInteger.valueOf(second));
  }
}
