package io.dualis.core.stability.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.graph.Roster;
import io.dualis.core.graph.format.GraphReading;
import io.dualis.core.graph.format.NodeFaults;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.stability.model.MatchingGame;
import java.util.function.Function;

/** Builds a matching game from its tables, and notes how it understood them. */
public final class GameReader {
  private final GameSchemas schemas;
  private final Options options;
  private final MatchingGame.Builder game = MatchingGame.builder();
  private final Roster.Builder roster = game.roster();
  private final GraphReading graph;
  private boolean nodesListed;
  private boolean nodesPriced;

  private GameReader(
      GameSchemas schemas, InputTables tables, Provenance provenance, Options options) {
    graph = new GraphReading(tables, provenance, options, roster);
    this.schemas = schemas;
    this.options = options;
  }

  public static MatchingGame read(
      GameSchemas schemas, InputTables tables, Provenance provenance, Options options) {
    GameReader reader = new GameReader(schemas, tables, provenance, options);
    reader.graph.nodeTable(schemas.nodes()).ifPresent(reader::readNodes);
    reader.readEdges(tables.get(schemas.edges()));
    provenance.ownNodes().forEach(id -> reader.admit(id, tables::error));
    tables.find(GameSchemas.CANDIDATES).ifPresent(reader::readCandidates);
    tables.find(GameSchemas.MATCHING).ifPresent(reader::readMatching);
    return reader.graph.finish(false, reader.game::build);
  }

  private void readNodes(InputTable table) {
    GameRows rows = GameRows.of(schemas, schemas.nodes(), table, options);
    nodesListed = true;
    nodesPriced = rows.valued();
    for (int row = 0; row < table.size(); row++) {
      String node = graph.listed(table, row, rows.column(0));
      if (nodesPriced) {
        game.node(node, rows.value(row));
      }
    }
    rows.notes().forEach(roster::note);
  }

  private void readEdges(InputTable table) {
    GameRows rows = GameRows.of(schemas, schemas.edges(), table, options);
    for (int row = 0; row < table.size(); row++) {
      String src = admitted(table, row, rows.column(0));
      String dst = admitted(table, row, rows.column(1));
      if (!rows.valued()) {
        game.edge(src, dst);
      } else if (rows.priced()) {
        game.pricedEdge(src, dst, rows.value(row));
      } else {
        game.weightedEdge(src, dst, rows.value(row));
      }
    }
    rows.notes().forEach(roster::note);
  }

  private String admitted(InputTable table, int row, int column) {
    if (nodesListed) {
      admit(table.text(row, column), fault -> table.error(row, fault));
    }
    return graph.end(table, row, column);
  }

  /** Adds and counts a node that the table of nodes lacks, unless it would need a cost. */
  private void admit(String id, Function<String, BadInputException> error) {
    if (!roster.has(id)) {
      if (nodesPriced) {
        throw error.apply(NodeFaults.without("cost", id));
      }
      roster.count(NodeFaults.UNLISTED);
      roster.add(id);
    }
  }

  private void readCandidates(InputTable table) {
    GameRows rows = GameRows.of(schemas, GameSchemas.CANDIDATES, table, options);
    game.withCandidates();
    for (int row = 0; row < table.size(); row++) {
      game.candidate(
          graph.known(table, row, rows.column(0)),
          graph.known(table, row, rows.column(1)),
          rows.value(row));
    }
    rows.notes().forEach(roster::note);
  }

  private void readMatching(InputTable table) {
    GameRows rows = GameRows.of(schemas, GameSchemas.MATCHING, table, options);
    game.withMatching();
    for (int row = 0; row < table.size(); row++) {
      game.keep(graph.known(table, row, rows.column(0)), graph.known(table, row, rows.column(1)));
    }
  }
}
