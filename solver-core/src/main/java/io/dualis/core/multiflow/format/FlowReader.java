package io.dualis.core.multiflow.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.GraphReading;
import io.dualis.core.graph.format.NodeFaults;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.multiflow.model.FlowKind;
import io.dualis.core.multiflow.model.FlowNetwork;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Declares the tables of the multiflow problems, and builds a network from them. */
public final class FlowReader {
  private static final Column CAPACITY =
      Column.number("capacity", "cap", "max_capacity").optional();
  private static final Column NODE_CAPACITY =
      Column.number("capacity", "cap", "cost", "weight").optional();
  private static final Column DEMAND = Column.number("demand", "requirement").optional();

  private final FlowNetwork.Builder network = FlowNetwork.builder();
  private final GraphReading graph;
  private final Options options;

  private FlowReader(InputTables tables, Provenance provenance, Options options) {
    graph = new GraphReading(tables, provenance, options, network.roster());
    this.options = options;
  }

  /** The edges, the nodes and the terminals. */
  public static List<TableSchema> tables(FlowKind kind) {
    return kind.onNodes()
        ? List.of(
            GraphColumns.edges("The links, which carry any amount."),
            GraphColumns.nodes(
                "What a node can carry, or what cutting it costs; otherwise 1.", NODE_CAPACITY),
            TableSchema.of("terminals", "The nodes between which paths run.", GraphColumns.ID))
        : List.of(
            GraphColumns.edges(
                "The links, with a cost for each unit (1) and a capacity (any).",
                GraphColumns.COST,
                CAPACITY),
            GraphColumns.nodes("Nodes, of which only those without edges need be listed."),
            TableSchema.of(
                "terminals",
                "What each must exchange with the others; otherwise 1.",
                GraphColumns.ID,
                DEMAND));
  }

  public static FlowNetwork read(
      FlowKind kind, InputTables tables, Provenance provenance, Options options) {
    List<TableSchema> schemas = tables(kind);
    FlowReader reader = new FlowReader(tables, provenance, options);
    reader.graph.nodeTable(schemas.get(1)).ifPresent(nodes -> reader.readNodes(nodes, kind));
    reader.readEdges(tables.get(schemas.get(0)), kind);
    reader.graph.addOwnNodes();
    reader.readTerminals(tables.get(schemas.get(2)), kind);
    return reader.graph.finish(false, reader.network::build);
  }

  private void readNodes(InputTable table, FlowKind kind) {
    int id = GraphColumns.id(table, options);
    OptionalInt capacity = kind.onNodes() ? table.find(NODE_CAPACITY) : OptionalInt.empty();
    for (int row = 0; row < table.size(); row++) {
      network.node(graph.listed(table, row, id), value(table, row, capacity, 1));
    }
  }

  private void readEdges(InputTable table, FlowKind kind) {
    int source = GraphColumns.source(table, options);
    int target = GraphColumns.target(table, options);
    OptionalInt cost =
        kind.onNodes()
            ? OptionalInt.empty()
            : GraphColumns.value(table, GraphColumns.COST, options);
    OptionalInt capacity = kind.onNodes() ? OptionalInt.empty() : table.find(CAPACITY);
    cost.ifPresent(column -> network.roster().note("costColumn", table.header().get(column)));
    for (int row = 0; row < table.size(); row++) {
      if (cost.isPresent() && table.isEmpty(row, cost.getAsInt())) {
        throw table.error(row, "the cost is missing; fill it in");
      }
      network.edge(
          graph.end(table, row, source),
          graph.end(table, row, target),
          value(table, row, cost, 1),
          value(table, row, capacity, Double.POSITIVE_INFINITY));
    }
  }

  private void readTerminals(InputTable table, FlowKind kind) {
    OptionalInt demand = kind.onNodes() ? OptionalInt.empty() : table.find(DEMAND);
    Set<String> seen = new HashSet<>();
    graph.forEachNode(
        table,
        (id, row) -> {
          if (!seen.add(id)) {
            throw table.error(row, NodeFaults.repeated(id));
          }
          network.terminal(id, value(table, row, demand, 1));
        });
  }

  private static double value(InputTable table, int row, OptionalInt column, double usual) {
    return column.isEmpty() || table.isEmpty(row, column.getAsInt())
        ? usual
        : table.upTo(row, column.getAsInt(), FlowNetwork.LARGEST_VALUE);
  }
}
