package io.dualis.core.network.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.pairs.FixedCosts;
import io.dualis.core.network.algorithm.pairs.Ledger;
import io.dualis.core.network.algorithm.pairs.Levels;
import io.dualis.core.network.algorithm.pairs.Loads;
import io.dualis.core.network.algorithm.pairs.PairInstance;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Activation;
import io.dualis.core.network.model.CostCurve;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.Requirements;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a problem on pairs prices routes.
 *
 * @param costs the graph that routes take, which in activation has an edge for each way to activate
 *     one
 * @param origins for each of its edges, that of the network
 * @param needs in activation, what each of its edges needs at its source and then at its target
 * @param curves in buy-at-bulk, those of the edges and then of the nodes
 */
record Market(
    CostGraph costs,
    Ledger.Tariff tariff,
    IntList origins,
    DoubleList needs,
    List<CostCurve> curves) {
  static Market of(Network network, Kind kind, Options options) {
    if (kind == Kind.NETWORK_ACTIVATION) {
      return ofLevels(network);
    }
    CostGraph costs = CostGraph.of(network, kind.directed());
    IntList same = IntArrayList.toList(IntStream.range(0, network.edgeCount()));
    if (kind != Kind.BUY_AT_BULK) {
      return new Market(costs, FixedCosts.of(costs), same, DoubleList.of(), List.of());
    }
    List<CostCurve> curves = CostCurve.of(network, options.get(Requirements.PRICING));
    double total =
        Math.max(Double.MIN_NORMAL, network.pairs().stream().mapToDouble(Demand::amount).sum());
    Arrays.setAll(costs.edgeCost, edge -> curves.get(edge).leastRate(total));
    Arrays.setAll(costs.nodeCost, node -> curves.get(network.edgeCount() + node).leastRate(total));
    CostGraph rates = new CostGraph(costs.graph, costs.edgeCost, costs.nodeCost, false, false);
    return new Market(rates, Loads.of(costs.graph, curves), same, DoubleList.of(), curves);
  }

  private static Market ofLevels(Network network) {
    List<Activation> ways =
        IntStream.range(0, network.edgeCount())
            .mapToObj(network.fittings()::activations)
            .flatMap(List::stream)
            .toList();
    if (IntStream.range(0, network.edgeCount())
        .anyMatch(edge -> network.fittings().activations(edge).isEmpty())) {
      throw new BadInputException(
          "an edge has no levels that activate it; give it some, or leave it out");
    }
    int[] origins = ways.stream().mapToInt(Activation::edge).toArray();
    Multigraph graph =
        new Multigraph(
            network.nodeCount(),
            Arrays.stream(origins).map(network.graph()::source).toArray(),
            Arrays.stream(origins).map(network.graph()::target).toArray());
    double[] needs =
        ways.stream()
            .flatMapToDouble(way -> DoubleStream.of(way.sourceLevel(), way.targetLevel()))
            .toArray();
    double[] sums =
        ways.stream().mapToDouble(way -> way.sourceLevel() + way.targetLevel()).toArray();
    CostGraph costs =
        new CostGraph(graph, sums, new double[graph.nodeCount()], false, network.exact());
    return new Market(
        costs, Levels.of(graph, needs), IntList.of(origins), DoubleList.of(needs), List.of());
  }

  PairInstance instance(List<Demand> demands, Requirements requirements) {
    return new PairInstance(costs, demands, requirements.fragile(), origins);
  }
}
