package io.dualis.core.multiflow;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.GraphFormats;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Divisible;
import io.dualis.core.graph.split.Division;
import io.dualis.core.graph.split.SumDivision;
import io.dualis.core.io.InputTables;
import io.dualis.core.multiflow.algorithm.EdgeSolver;
import io.dualis.core.multiflow.algorithm.NodeSolver;
import io.dualis.core.multiflow.check.EdgeChecker;
import io.dualis.core.multiflow.check.NodeChecker;
import io.dualis.core.multiflow.format.FlowReader;
import io.dualis.core.multiflow.generate.FlowGenerator;
import io.dualis.core.multiflow.model.FlowKind;
import io.dualis.core.multiflow.model.FlowNetwork;
import io.dualis.core.multiflow.model.FlowSolution;
import io.dualis.core.multiflow.model.FlowTables;
import io.dualis.core.multiflow.split.FlowBlocks;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Sense;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The declaration of each problem of {@link Multiflow}. */
@Internal
public record MultiflowProblem(FlowKind kind) implements Divisible<FlowNetwork, FlowSolution> {
  private static final long BYTES_PER_ITEM = 1000;

  @Override
  public String name() {
    return Option.spell(kind);
  }

  @Override
  public String summary() {
    return switch (kind) {
      case MIN_COST_MULTIFLOW ->
          "Let each terminal exchange its demand with the others, at the least cost.";
      case TERMINAL_BACKUP ->
          "Buy whole units of edges so that each terminal can send its demand to the others.";
      case NODE_CAPACITATED_MULTIFLOW ->
          "Send the most between terminals through nodes of limited capacity.";
      case NODE_MULTIWAY_CUT -> "Separate all terminals by the cheapest set of other nodes.";
    };
  }

  @Override
  public Sense sense(Options options) {
    return kind == FlowKind.NODE_CAPACITATED_MULTIFLOW ? Sense.MAXIMISE : Sense.MINIMISE;
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options =
        new ArrayList<>(List.of(GraphColumns.COLUMNS_OPTION, GraphColumns.ID_OPTION));
    if (!kind.onNodes()) {
      options.add(GraphColumns.WEIGHT_OPTION);
    }
    if (kind == FlowKind.MIN_COST_MULTIFLOW) {
      options.add(FlowTables.MAXIMUM);
    }
    return options;
  }

  @Override
  public List<TableSchema> inputTables() {
    return FlowReader.tables(kind);
  }

  @Override
  public List<TableSchema> solutionTables() {
    return switch (kind) {
      case MIN_COST_MULTIFLOW -> List.of(FlowTables.PATHS, FlowTables.EDGES);
      case TERMINAL_BACKUP -> List.of(FlowTables.EDGES);
      case NODE_CAPACITATED_MULTIFLOW -> List.of(FlowTables.PATHS);
      case NODE_MULTIWAY_CUT -> List.of(FlowTables.NODES);
    };
  }

  @Override
  public List<TableSchema> certificateTables() {
    return switch (kind) {
      case MIN_COST_MULTIFLOW, TERMINAL_BACKUP -> List.of(FlowTables.POTENTIALS, FlowTables.CUT);
      case NODE_CAPACITATED_MULTIFLOW -> List.of(FlowTables.LENGTHS);
      case NODE_MULTIWAY_CUT -> List.of(FlowTables.PATHS, FlowTables.CUT);
    };
  }

  @Override
  public List<Format<FlowNetwork>> formats() {
    return GraphFormats.of(
        inputTables(),
        (tables, provenance, options) -> FlowReader.read(kind, tables, provenance, options));
  }

  @Override
  public FlowNetwork read(InputTables tables, Options options) {
    return FlowReader.read(kind, tables, Provenance.NONE, options);
  }

  @Override
  public Map<String, Object> describe(FlowNetwork network) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("nodes", (long) network.graph().nodeCount());
    facts.put("edges", (long) network.graph().edgeCount());
    facts.put("terminals", (long) network.terminals().length);
    facts.putAll(network.notes());
    return facts;
  }

  @Override
  public List<Algorithm<FlowNetwork, FlowSolution>> algorithms() {
    Algorithm.Solver<FlowNetwork, FlowSolution> solver =
        (network, options, budget) ->
            kind.onNodes()
                ? NodeSolver.solve(network, kind, options, budget)
                : EdgeSolver.solve(network, kind, options, budget);
    String descent =
        kind.onNodes()
            ? "Steepest descent on a twisted tree-grid, by submodular flows"
            : "Steepest descent on a subdivided star, by maximum flows, with cost scaling";
    return kind.isFlow()
        ? List.of(
            new Algorithm<>("auto", "descent.", solver),
            new Algorithm<>("descent", descent + "; exact and half-integral.", solver),
            new Algorithm<>("lp", "The linear program on paths, for small networks.", solver))
        : List.of(
            new Algorithm<>("auto", "descent, and then local improvement.", solver),
            new Algorithm<>(
                "descent",
                descent + ", rounded within " + (kind.onNodes() ? "2." : "4/3."),
                solver));
  }

  @Override
  public Checker<FlowNetwork> checker() {
    return kind.onNodes() ? new NodeChecker(kind) : new EdgeChecker(kind);
  }

  @Override
  public Generator generator() {
    return new FlowGenerator(kind);
  }

  @Override
  public List<Block> blocks(FlowNetwork network, int mostRows) {
    return FlowBlocks.of(network, mostRows);
  }

  @Override
  public Division division(Census census, Options options) {
    return new SumDivision<>(this, options, FlowBlocks::network, !kind.isFlow(), BYTES_PER_ITEM);
  }

  @Override
  public Illustrator<FlowNetwork> illustrator() {
    return new FlowIllustrator();
  }
}
