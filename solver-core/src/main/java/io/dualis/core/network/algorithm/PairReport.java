package io.dualis.core.network.algorithm;

import io.dualis.core.api.Table;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.pairs.DisjointPaths;
import io.dualis.core.network.algorithm.pairs.PairInstance;
import io.dualis.core.network.algorithm.pairs.Plan;
import io.dualis.core.network.algorithm.pairs.Routing;
import io.dualis.core.network.model.CostCurve;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Design;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Link;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a plan into an outcome. */
record PairReport(Network network, Requirements requirements, Market market) {
  /**
   * The outcome of a plan, without a bound.
   *
   * @param blocked the optional demands that the instance lacks, since they cannot be served
   * @param listing whether the paths are wanted
   */
  Outcome<Design> of(PairInstance instance, Plan plan, List<Demand> blocked, boolean listing) {
    List<Demand> dropped =
        Stream.concat(
                blocked.stream(),
                IntStream.range(0, instance.demands().size())
                    .filter(own -> plan.route(own) == null)
                    .mapToObj(instance.demands()::get))
            .sorted(Comparator.comparingInt(Demand::row))
            .toList();
    Kind kind = requirements.kind();
    DesignReport report = new DesignReport(network, kind);
    double lost = dropped.stream().mapToDouble(Demand::penalty).sum();
    Table.Builder droppedRows = Table.builder(NetworkTables.DROPPED);
    dropped.forEach(
        own ->
            droppedRows.add(
                network.id(own.source()), network.id(own.target()), own.number(), own.penalty()));
    int[] edges =
        kind.numbersEdges()
            ? Arrays.stream(plan.edges()).map(market.origins()::getInt).distinct().toArray()
            : report.cheapest(plan.edges());
    int[] nodes = report.ends(edges).stream().toArray();
    double[] loads = new double[network.edgeCount() + network.nodeCount()];
    Table paths = listing ? paths(instance, plan, dropped, loads) : null;
    Map<String, Double> levels = levels(plan);
    double cost =
        switch (kind) {
          case NETWORK_ACTIVATION -> levels.values().stream().mapToDouble(level -> level).sum();
          case BUY_AT_BULK ->
              IntStream.range(0, loads.length)
                  .mapToDouble(item -> market.curves().get(item).cost(loads[item]))
                  .sum();
          default -> market.costs().cost(edges);
        };
    Design design =
        new Design(
            network.ids(nodes),
            report.links(edges),
            dropped.stream()
                .map(own -> new Link(network.id(own.source()), network.id(own.target())))
                .toList(),
            levels,
            paths == null
                ? List.of()
                : IntStream.range(0, paths.size())
                    .mapToObj(row -> paths.texts(row, "nodes"))
                    .toList());
    Outcome<Design> outcome =
        Outcome.solved(
                design,
                nodeTable(nodes, levels, loads),
                edgeTable(edges, loads),
                droppedRows.build())
            .withObjective(Tolerance.stated(cost + lost, network.exact()));
    return paths == null ? outcome : DesignReport.withTable(outcome, paths);
  }

  private Table nodeTable(int[] nodes, Map<String, Double> levels, double[] loads) {
    Table.Builder table = Table.builder(NetworkTables.nodes(requirements.kind()));
    for (int node : nodes) {
      List<Object> row = new ArrayList<>(List.of(network.id(node)));
      Optional.ofNullable(levels.get(network.id(node))).ifPresent(row::add);
      table.add(withCables(row, network.edgeCount() + node, loads));
    }
    return table.build();
  }

  private Table edgeTable(int[] edges, double[] loads) {
    Table.Builder table = Table.builder(NetworkTables.edges(requirements.kind()));
    for (int edge : edges) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  network.id(network.graph().source(edge)),
                  network.id(network.graph().target(edge))));
      if (requirements.kind().numbersEdges()) {
        row.add(edge + 1L);
      }
      table.add(withCables(row, edge, loads));
    }
    return table.build();
  }

  private Object[] withCables(List<Object> row, int item, double[] loads) {
    if (requirements.kind() == Kind.BUY_AT_BULK) {
      CostCurve curve = market.curves().get(item);
      long[] counts = curve.counts(loads[item]);
      int[] used = IntStream.range(0, counts.length).filter(cable -> counts[cable] > 0).toArray();
      row.add(loads[item]);
      row.add(
          Arrays.stream(used).mapToObj(cable -> curve.choices().get(cable).capacity()).toList());
      row.add(Arrays.stream(used).mapToObj(cable -> counts[cable]).toList());
    }
    return row.toArray();
  }

  private Map<String, Double> levels(Plan plan) {
    Map<String, Double> levels = new LinkedHashMap<>();
    Multigraph graph = market.costs().graph;
    for (int edge : market.needs().isEmpty() ? new int[0] : plan.edges()) {
      levels.merge(network.id(graph.source(edge)), market.needs().getDouble(2 * edge), Math::max);
      levels.merge(
          network.id(graph.target(edge)), market.needs().getDouble(2 * edge + 1), Math::max);
    }
    return Collections.unmodifiableMap(levels);
  }

  /** Lists the paths of every demand that is served, and adds their amounts to the loads. */
  private Table paths(PairInstance instance, Plan plan, List<Demand> dropped, double[] loads) {
    Set<Demand> unserved = Set.copyOf(dropped);
    List<Demand> served =
        requirements.demands().stream().filter(own -> !unserved.contains(own)).toList();
    PairInstance all = market.instance(served, requirements);
    Plan routes =
        served.equals(instance.demands())
            ? null
            : new Routing(all, market.tariff(), Effort.unlimited()).within(plan.edges()).plan();
    Map<Demand, Integer> places = new HashMap<>();
    IntStream.range(0, instance.demands().size())
        .forEach(place -> places.put(instance.demands().get(place), place));
    Table.Builder table = Table.builder(NetworkTables.PATHS);
    DisjointPaths splitter = new DisjointPaths(all, Effort.unlimited());
    for (int index = 0; index < served.size(); index++) {
      Demand demand = served.get(index);
      int[] route =
          places.containsKey(demand)
              ? plan.route(places.get(demand))
              : Objects.requireNonNull(routes).route(index);
      for (IntList path : splitter.split(demand, Objects.requireNonNull(route))) {
        int[] edges = path.intStream().map(market.origins()::getInt).toArray();
        int[] nodes = new int[edges.length + 1];
        Arrays.setAll(
            nodes,
            hop ->
                hop == 0 ? demand.source() : network.graph().other(edges[hop - 1], nodes[hop - 1]));
        Arrays.stream(edges).forEach(edge -> loads[edge] += demand.amount());
        Arrays.stream(nodes).forEach(node -> loads[network.edgeCount() + node] += demand.amount());
        table.add(
            network.id(demand.source()),
            network.id(demand.target()),
            network.ids(nodes),
            Arrays.stream(edges).mapToObj(edge -> edge + 1L).toList());
      }
    }
    return table.build();
  }
}
