package io.dualis.core.stability.split;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.format.NodeFaults;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Relation;
import io.dualis.core.graph.split.Relation.Role;
import io.dualis.core.io.InputTable;
import io.dualis.core.stability.format.GameRows;
import io.dualis.core.stability.format.GameSchemas;
import io.dualis.core.stability.model.MatchingGame;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A matching game as blocks of rows, and back. */
public final class GameBlocks {
  static final String NODES = GameSchemas.NODES.name();
  static final String EDGES = GameSchemas.WEIGHTED_EDGES.name();
  static final String CANDIDATES = GameSchemas.CANDIDATES.name();
  static final String MATCHING = GameSchemas.MATCHING.name();

  private static final List<String> WEIGHT = List.of("weight");
  private static final List<String> COST = List.of("cost");

  private GameBlocks() {}

  public static Role role(String table) {
    return table.equals(NODES) ? Role.NODES : table.equals(EDGES) ? Role.EDGES : Role.REFERENCES;
  }

  /** Reads rows of the named table. */
  public static Block read(String name, InputTable table, GameRows rows) {
    Relation relation = relation(name, rows.valued() ? List.of(rows.valueName()) : List.of());
    Block.Builder block = new Block.Builder(relation);
    for (int row = 0; row < table.size(); row++) {
      for (int end = 0; end < rows.arity(); end++) {
        String id = rows.node(row, end);
        if (relation.role() == Role.NODES && block.has(id)) {
          throw table.error(row, NodeFaults.repeated(id));
        }
        block.node(id);
      }
      if (rows.valued()) {
        block.value(rows.value(row));
      }
    }
    return block.build().noting(rows.notes());
  }

  /** The rows of a game that has been read whole. */
  public static List<Block> of(MatchingGame game, int mostRows) {
    SimpleGraph graph = game.graph();
    List<Block> blocks =
        Block.cut(
            relation(NODES, COST),
            game.nodeCount(),
            mostRows,
            (block, node) -> block.node(game.id(node)).value(game.nodeCost(node)));
    boolean priced =
        IntStream.range(0, game.edgeCount()).anyMatch(edge -> game.edgeCost(edge) != 1);
    Relation edges = relation(EDGES, game.weighted() ? WEIGHT : priced ? COST : List.of());
    blocks.addAll(Block.cutEdges(edges, graph, game::id, mostRows, game.listing()::value));
    game.candidates()
        .map(
            offers ->
                Block.cutEdges(
                    relation(CANDIDATES, COST), offers.graph(), game::id, mostRows, offers::value))
        .ifPresent(blocks::addAll);
    game.keptMatching()
        .map(mates -> graph.keepingEdges(edge -> mates[graph.source(edge)] == graph.target(edge)))
        .map(kept -> Block.cutEdges(relation(MATCHING, List.of()), kept, game::id, mostRows))
        .ifPresent(blocks::addAll);
    return blocks;
  }

  /** Adds blocks to a game, which has a table whenever the whole graph has. */
  static MatchingGame game(MatchingGame.Builder game, List<Block> blocks, Census census) {
    census.table(CANDIDATES).ifPresent(table -> game.withCandidates());
    census.table(MATCHING).ifPresent(table -> game.withMatching());
    for (Block block : blocks) {
      String[] ids = new String[block.names().size()];
      Arrays.setAll(ids, block.names()::get);
      Arrays.stream(ids).forEach(game::node);
      Relation relation = block.relation();
      for (int row = 0; row < block.size(); row++) {
        double value = relation.values().isEmpty() ? 1 : block.value(row, 0);
        add(game, relation, ids[block.first(row)], ids[block.second(row)], value);
      }
    }
    return game.build();
  }

  /** A tiny game with the same tables as the whole, and with their least and greatest values. */
  static MatchingGame sample(Census census) {
    MatchingGame.Builder game = MatchingGame.builder();
    for (Census.Extent table : census.tables().values()) {
      if (table.valued()) {
        add(game, table.relation(), "a", "b", table.least());
        add(game, table.relation(), "b", "c", table.greatest());
      }
    }
    return game(game, List.of(), census);
  }

  private static void add(
      MatchingGame.Builder game, Relation relation, String first, String second, double value) {
    if (relation.role() == Role.NODES) {
      game.node(first, value);
    } else if (relation.table().equals(CANDIDATES)) {
      game.candidate(first, second, value);
    } else if (relation.table().equals(MATCHING)) {
      game.keep(first, second);
    } else if (relation.values().isEmpty()) {
      game.edge(first, second);
    } else if (relation.values().equals(COST)) {
      game.pricedEdge(first, second, value);
    } else {
      game.weightedEdge(first, second, value);
    }
  }

  private static Relation relation(String table, List<String> values) {
    return new Relation(table, role(table), table.equals(NODES) ? 1 : 2, values);
  }
}
