package io.dualis.core.network.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.Roster;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.GraphReading;
import io.dualis.core.graph.format.NodeFaults;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Link;
import io.dualis.core.network.model.Network;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a network from its tables, and notes how it understood them. */
public final class NetworkReader {
  private final Kind kind;
  private final InputTables tables;
  private final Options options;
  private final Network.Builder network = Network.builder();
  private final Roster.Builder roster = network.roster();
  private final GraphReading graph;
  private final @Nullable ActivationReader activation;

  private boolean nodesListed;
  private boolean nodesPriced;

  private NetworkReader(Kind kind, InputTables tables, Provenance provenance, Options options) {
    this.kind = kind;
    this.tables = tables;
    this.options = options;
    graph = new GraphReading(tables, provenance, options, roster);
    activation =
        kind == Kind.NETWORK_ACTIVATION ? new ActivationReader(network, tables, options) : null;
  }

  public static Network read(
      Kind kind, InputTables tables, Provenance provenance, Options options) {
    NetworkReader reader = new NetworkReader(kind, tables, provenance, options);
    reader.graph.nodeTable(NetworkSchemas.nodes(kind)).ifPresent(reader::readNodes);
    reader.readLinks(provenance);
    reader.graph.addOwnNodes();
    reader.readRequests();
    return reader.graph.finish(kind.directed(), reader.network::build);
  }

  private void readLinks(Provenance provenance) {
    if (activation == null || activation.needsEdges()) {
      readEdges(
          tables.get(NetworkSchemas.EDGES),
          kind.directed() && provenance.direction() == Provenance.Direction.UNDIRECTED);
    }
    if (activation != null) {
      activation.readOthers(
          (table, row) ->
              Stream.of(GraphColumns.SRC, GraphColumns.DST)
                  .forEach(end -> admitted(table, row, table.column(end))));
    } else if (kind == Kind.BUY_AT_BULK) {
      readCables(tables.get(NetworkSchemas.CABLES));
    }
  }

  private void readCables(InputTable table) {
    int capacity = table.column(NetworkSchemas.CAPACITY);
    int cost = table.column(NetworkSchemas.PRICE);
    OptionalInt source = table.find(GraphColumns.SRC.optional());
    OptionalInt target = table.find(GraphColumns.DST.optional());
    OptionalInt edge = table.find(NetworkSchemas.EDGE_NUMBER);
    if (table.size() == 0) {
      throw table.error("there are no cables; add a row for each kind");
    }
    for (int row = 0; row < table.size(); row++) {
      double size = value(table, row, capacity);
      double price = value(table, row, cost);
      boolean byEnds = isFilled(table, row, source) || isFilled(table, row, target);
      String from = byEnds ? graph.known(table, row, table.column(GraphColumns.SRC)) : "";
      String to = byEnds ? graph.known(table, row, table.column(GraphColumns.DST)) : "";
      int number =
          isFilled(table, row, edge)
              ? table.integer(row, edge.getAsInt(), 1, network.edgeCount())
              : 0;
      if (byEnds && number > 0) {
        throw table.error(row, "a cable has src and dst, and also edge; leave one of them empty");
      }
      try {
        if (byEnds) {
          network.cable(from, to, size, price);
        } else if (number > 0) {
          network.fittings().cable(number - 1, size, price);
        } else {
          network.cable(size, price);
        }
      } catch (BadInputException e) {
        throw table.error(row, String.valueOf(e.getMessage()));
      }
    }
    Optional<Link> bare = network.edgeWithoutCables();
    if (bare.isPresent()) {
      throw table.error(
          "the edge from %s to %s has no cable; give it one, or leave it out"
              .formatted(Wording.quote(bare.get().source()), Wording.quote(bare.get().target())));
    }
  }

  private static boolean isFilled(InputTable table, int row, OptionalInt column) {
    return column.isPresent() && !table.isEmpty(row, column.getAsInt());
  }

  private void readNodes(InputTable table) {
    int id = GraphColumns.id(table, options);
    OptionalInt cost =
        activation == null ? table.find(NetworkSchemas.NODE_COST) : OptionalInt.empty();
    OptionalInt prize = kind.prizes() ? table.find(NetworkSchemas.PRIZE) : OptionalInt.empty();
    nodesListed = true;
    nodesPriced = cost.isPresent() && table.size() > 0;
    for (int row = 0; row < table.size(); row++) {
      String node = graph.listed(table, row, id);
      network.node(node, cost.isPresent() ? value(table, row, cost.getAsInt()) : 0);
      network.prize(node, valueOr(0, table, row, prize));
      if (activation != null) {
        activation.readNode(table, row, node);
      }
    }
    if (nodesPriced) {
      roster.note("nodeCostColumn", table.header().get(cost.getAsInt()));
    }
    if (kind.prizes() && prize.isEmpty() && table.size() > 0) {
      throw table.error("no column is called prize; add one, or give --table nodes=FILE");
    }
  }

  private void readEdges(InputTable table, boolean bothWays) {
    int source = GraphColumns.source(table, options);
    int target = GraphColumns.target(table, options);
    OptionalInt cost =
        activation == null || activation.pricesEdges()
            ? GraphColumns.value(table, GraphColumns.COST, options)
            : OptionalInt.empty();
    double usual = nodesPriced && kind != Kind.BUY_AT_BULK ? 0 : 1;
    for (int row = 0; row < table.size(); row++) {
      String from = admitted(table, row, source);
      String to = admitted(table, row, target);
      double price = cost.isPresent() ? value(table, row, cost.getAsInt()) : usual;
      if (activation == null) {
        network.edge(from, to, price);
      } else {
        activation.link(from, to, price);
      }
      if (bothWays && !from.equals(to)) {
        network.edge(to, from, price);
      }
    }
    if (table.size() > 0 && (activation == null || activation.pricesEdges())) {
      roster.note(
          cost.isPresent() ? "costColumn" : "edgeCost",
          cost.isPresent() ? table.header().get(cost.getAsInt()) : Long.valueOf((long) usual));
    }
    if (bothWays) {
      roster.note("bothDirections", true);
    }
  }

  /** An end of a link, which is counted if the table of nodes lacks it. */
  private String admitted(InputTable table, int row, int column) {
    if (nodesListed && !roster.has(table.text(row, column))) {
      roster.count(NodeFaults.UNLISTED);
    }
    return graph.mentioned(table, row, column);
  }

  private void readRequests() {
    if (kind.prizes() && !nodesListed) {
      throw tables.error(
          "there are no prizes; give --table nodes=FILE with the columns id and prize");
    }
    boolean unnamed =
        kind.pairs()
            && !tables.has(NetworkSchemas.pairs(kind))
            && !tables.has(NetworkSchemas.TERMINALS);
    if (unnamed && kind.survivable()) {
      network.allTerminals();
    } else if (unnamed || tables.has(NetworkSchemas.pairs(kind))) {
      readPairs(tables.get(NetworkSchemas.pairs(kind)));
    }
    Optional<InputTable> terminals =
        kind.pairs() || kind.prizes()
            ? tables.find(NetworkSchemas.TERMINALS)
            : Optional.of(tables.get(NetworkSchemas.TERMINALS));
    terminals.ifPresent(table -> graph.forEachNode(table, (id, row) -> network.terminal(id)));
    Optional<String> root = kind.pairs() ? Optional.empty() : options.find(NetworkSchemas.ROOT);
    if (root.isPresent() && !roster.has(root.get())) {
      throw tables.error("--root: " + NodeFaults.unknown(root.get()));
    }
    root.ifPresent(network::root);
  }

  private void readPairs(InputTable table) {
    Options naming = GraphColumns.forSideTable(table, options);
    int source = GraphColumns.source(table, naming);
    int target = GraphColumns.target(table, naming);
    OptionalInt penalty = table.find(NetworkSchemas.PENALTY);
    OptionalInt paths =
        kind.survivable() ? table.find(NetworkSchemas.REQUIREMENT) : OptionalInt.empty();
    OptionalInt amount =
        kind == Kind.BUY_AT_BULK ? table.find(NetworkSchemas.AMOUNT) : OptionalInt.empty();
    for (int row = 0; row < table.size(); row++) {
      boolean stated = isFilled(table, row, paths);
      int count = stated ? table.integer(row, paths.getAsInt(), 0, Integer.MAX_VALUE) : 0;
      double flow = amount.isPresent() ? value(table, row, amount.getAsInt()) : 1;
      network.pair(
          graph.known(table, row, source),
          graph.known(table, row, target),
          count,
          stated && count == 0 ? 0 : flow,
          valueOr(Double.POSITIVE_INFINITY, table, row, penalty));
    }
  }

  private static double valueOr(double usual, InputTable table, int row, OptionalInt column) {
    return isFilled(table, row, column) ? value(table, row, column.getAsInt()) : usual;
  }

  static double value(InputTable table, int row, int column) {
    return table.upTo(row, column, Network.LARGEST_VALUE);
  }
}
