package io.dualis.core.network;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.InputTables;
import io.dualis.core.network.check.NetworkChecker;
import io.dualis.core.network.format.NetworkReader;
import io.dualis.core.network.format.NetworkSchemas;
import io.dualis.core.network.generate.NetworkGenerator;
import io.dualis.core.network.model.Design;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The declaration of each problem of {@link NetworkDesign}. */
@Internal
public record NetworkProblem(Kind kind) implements Problem<Network, Design> {
  @Override
  public String name() {
    return Option.spell(kind);
  }

  @Override
  public String summary() {
    return switch (kind) {
      case STEINER_TREE -> "Join the terminals by the cheapest tree, paying for edges and nodes.";
      case PRIZE_COLLECTING_STEINER_TREE ->
          "Find the tree whose cost plus the prizes outside it is least.";
      case DIRECTED_STEINER_TREE ->
          "Reach every terminal from the root by the cheapest one-way edges.";
      case ONLINE_STEINER_TREE -> "Join the terminals as they arrive, giving nothing back.";
      case STEINER_FOREST -> "Join each pair at the least cost, or pay its penalty.";
      case DIRECTED_STEINER_FOREST ->
          "Give each pair a one-way path at the least cost, or pay its penalty.";
      case SURVIVABLE_NETWORK ->
          "Find the cheapest network in which each pair has enough disjoint paths.";
      case NETWORK_ACTIVATION ->
          "Give nodes the least levels, such as powers, whose links make a survivable network.";
      case BUY_AT_BULK -> "Route each pair's demand over cables that are cheaper in bulk.";
    };
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = NetworkSchemas.options(kind);
    if (kind.directed()) {
      options.add(NetworkDesign.DEPTH);
    } else if (kind.survivable()) {
      options.addAll(
          List.of(Requirements.REQUIREMENT, Requirements.CONNECTIVITY, Requirements.PATHS));
    } else if (kind == Kind.BUY_AT_BULK) {
      options.add(Requirements.PRICING);
    }
    return options;
  }

  @Override
  public List<TableSchema> inputTables() {
    return NetworkSchemas.tables(kind);
  }

  @Override
  public List<TableSchema> solutionTables() {
    List<TableSchema> tables =
        new ArrayList<>(List.of(NetworkTables.nodes(kind), NetworkTables.edges(kind)));
    if (kind.pairs() || kind == Kind.ONLINE_STEINER_TREE) {
      tables.add(kind.pairs() ? NetworkTables.DROPPED : NetworkTables.STEPS);
    }
    if (kind.numbersEdges()) {
      tables.add(NetworkTables.PATHS);
    }
    return tables;
  }

  @Override
  public List<TableSchema> certificateTables() {
    if (kind == Kind.STEINER_TREE) {
      return List.of(NetworkTables.POTENTIALS, NetworkTables.MOATS, NetworkTables.CUT);
    }
    return List.of(
        kind.pairs() ? NetworkTables.MOATS : NetworkTables.POTENTIALS, NetworkTables.CUT);
  }

  @Override
  public List<Format<Network>> formats() {
    return NetworkSchemas.formats(kind);
  }

  @Override
  public Network read(InputTables tables, Options options) {
    return NetworkReader.read(kind, tables, Provenance.NONE, options);
  }

  @Override
  public Map<String, Object> describe(Network network) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("nodes", (long) network.nodeCount());
    facts.put("edges", (long) network.edgeCount());
    if (!kind.pairs() || network.terminals().length > 0) {
      facts.put("terminals", (long) network.terminals().length);
    }
    if (kind.pairs()) {
      facts.put("pairs", (long) network.pairs().size());
    }
    if (kind.directed() && !kind.pairs() && network.terminals().length > 0) {
      facts.put("root", network.id(network.terminals()[0]));
    }
    facts.putAll(network.notes());
    return facts;
  }

  @Override
  public boolean spreads() {
    return true;
  }

  @Override
  public List<Algorithm<Network, Design>> algorithms() {
    return NetworkAlgorithms.of(kind);
  }

  @Override
  public Checker<Network> checker() {
    return new NetworkChecker(kind);
  }

  @Override
  public Generator generator() {
    return new NetworkGenerator(kind);
  }

  @Override
  public Illustrator<Network> illustrator() {
    return new NetworkIllustrator(kind);
  }
}
