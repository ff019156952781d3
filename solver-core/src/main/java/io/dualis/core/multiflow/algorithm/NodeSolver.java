package io.dualis.core.multiflow.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.multiflow.model.FlowKind;
import io.dualis.core.multiflow.model.FlowNetwork;
import io.dualis.core.multiflow.model.FlowSolution;
import io.dualis.core.multiflow.model.FlowTables;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Solves the problems with capacities on nodes: the maximum multiflow and the multiway cut. */
public final class NodeSolver {
  private static final long IMPROVING_STEPS = 2_000_000_000L;

  /** What rounding may take from the value of a linear program's dual. */
  private static final double ROUNDING = 1e-11;

  private NodeSolver() {}

  public static Outcome<FlowSolution> solve(
      FlowNetwork network, FlowKind kind, Options options, Budget budget) {
    Multigraph graph = network.graph();
    OptionalInt joining =
        IntStream.range(0, graph.edgeCount())
            .filter(
                edge ->
                    network.isTerminal(graph.source(edge))
                        && network.isTerminal(graph.target(edge)))
            .findFirst();
    if (joining.isPresent()) {
      return adjacent(
          network, kind, graph.source(joining.getAsInt()), graph.target(joining.getAsInt()));
    }
    double[] capacities =
        IntStream.range(0, graph.nodeCount())
            .mapToDouble(node -> network.isTerminal(node) ? 0 : network.nodeCapacity(node))
            .toArray();
    String algorithm = options.get(Options.ALGORITHM);
    return algorithm.equals("lp")
        ? byProgram(network, capacities, budget)
        : byDescent(network, kind, capacities, algorithm.equals("auto"), budget);
  }

  private static Outcome<FlowSolution> adjacent(
      FlowNetwork network, FlowKind kind, int first, int second) {
    String fact =
        "the terminals %s and %s are adjacent"
            .formatted(Wording.quote(network.id(first)), Wording.quote(network.id(second)));
    if (kind.isFlow()) {
      throw new BadInputException(
          fact + ", so the flow has no limit; put a node with a capacity between them");
    }
    return Outcome.<FlowSolution>infeasible(Proof.CERTIFICATE, fact + ", so no nodes separate them")
        .withCertificate(FlowReport.nodes(network, FlowTables.CUT, IntStream.of(first, second)));
  }

  private static Outcome<FlowSolution> byDescent(
      FlowNetwork network, FlowKind kind, double[] capacities, boolean improving, Budget budget) {
    for (double[] room = capacities; true; ) {
      Grain grain = Grain.nearly(room);
      long[] units = Arrays.stream(room).mapToLong(grain::units).toArray();
      BallDescent descent = new BallDescent(network, units, Effort.toFinish(budget));
      BallDescent.Optimum optimum = descent.run().orElse(null);
      if (optimum == null) {
        return FlowReport.unfinished();
      }
      IntToDoubleFunction length = node -> optimum.lengths().getInt(node) / 2.0;
      double dual = total(capacities, length);
      // No node passes more than the dual's value, and no cut that is kept costs over twice that.
      Optional<double[]> lowered = grain.refine(room, 2 * dual);
      if (lowered.isPresent()) {
        room = lowered.get();
        continue;
      }
      FlowReport report = new FlowReport(network);
      optimum
          .routes()
          .forEach(route -> report.addPath(route.nodes(), grain.halves(route.halves())));
      Outcome<FlowSolution> outcome;
      if (kind.isFlow()) {
        outcome =
            FlowReport.bounded(report.outcome(kind), FlowTables.stated(dual, network))
                .withCertificate(lengths(network, length));
      } else {
        MultiwayCut cut = new MultiwayCut(network, units, optimum.lengths());
        if (improving) {
          cut.improve(Effort.of(budget, IMPROVING_STEPS));
        }
        outcome = cut(network, cut.nodes(), capacities, report);
      }
      new TreeMap<>(descent.counts()).forEach(outcome::withMetric);
      return outcome;
    }
  }

  private static Outcome<FlowSolution> cut(
      FlowNetwork network, BitSet nodes, double[] capacities, FlowReport flow) {
    double cost = total(capacities, node -> nodes.get(node) ? 1 : 0);
    double value = flow.value();
    double factor = Math.max(1, 2 - 2.0 / Math.max(1, network.terminals().length));
    FlowSolution solution =
        new FlowSolution(List.of(), List.of(), nodes.stream().mapToObj(network::id).toList());
    Outcome<FlowSolution> outcome =
        Outcome.solved(solution, FlowReport.nodes(network, FlowTables.NODES, nodes.stream()))
            .withObjective(FlowTables.stated(cost, network))
            .withBound(
                FlowTables.stated(network.whole() ? Math.ceil(value) : value, network),
                Proof.CERTIFICATE)
            .withMetric("fractionalValue", FlowTables.stated(value, network))
            .withCertificate(flow.pathTable());
    return Tolerance.compare(cost, factor * value) <= 0 ? outcome.withGuarantee(factor) : outcome;
  }

  /** The sum of the capacities times the lengths, rounded once. */
  private static double total(double[] capacities, IntToDoubleFunction length) {
    return IntStream.range(0, capacities.length)
        .mapToObj(
            node ->
                BigDecimal.valueOf(capacities[node])
                    .multiply(BigDecimal.valueOf(length.applyAsDouble(node))))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  private static Outcome<FlowSolution> byProgram(
      FlowNetwork network, double[] capacities, Budget budget) {
    PathProgram program = new PathProgram(network, true, capacities, new double[0]);
    if (!program.solve(budget)) {
      return FlowReport.unfinished();
    }
    FlowReport report = new FlowReport(network);
    program.forEachPath(report::addPath);
    double bound = total(capacities, program::length) * (1 + ROUNDING);
    return FlowReport.bounded(
            report.outcome(FlowKind.NODE_CAPACITATED_MULTIFLOW),
            FlowTables.bound(bound, false, network))
        .withCertificate(lengths(network, program::length));
  }

  private static Table lengths(FlowNetwork network, IntToDoubleFunction length) {
    Table.Builder table = Table.builder(FlowTables.LENGTHS);
    IntStream.range(0, network.graph().nodeCount())
        .filter(node -> length.applyAsDouble(node) > 0)
        .forEach(node -> table.add(network.id(node), length.applyAsDouble(node)));
    return table.build();
  }
}
