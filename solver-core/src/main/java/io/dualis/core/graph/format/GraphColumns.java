package io.dualis.core.graph.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Cells;
import io.dualis.core.io.InputTable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The columns that the tables of every graph have, and the options that name them otherwise. */
public final class GraphColumns {
  public static final Column SRC =
      Column.text(
          "src",
          "source",
          "from",
          "from_node_id",
          "from_node",
          "from_id",
          "source_id",
          "src_id",
          "node1",
          "id1",
          "vertex1",
          "tail",
          "u");

  public static final Column DST =
      Column.text(
          "dst",
          "target",
          "to",
          "to_node_id",
          "to_node",
          "to_id",
          "target_id",
          "dst_id",
          "destination",
          "dest",
          "node2",
          "id2",
          "vertex2",
          "head",
          "v");

  public static final Column ID = Column.text("id", "node", "node_id", "vertex", "name");

  /** Also what formats call the numbers to which their files give no name. */
  public static final Column WEIGHT = Column.number("weight", "weights", "value").optional();

  /** What an edge costs, in all families that buy or use edges. */
  public static final Column COST =
      Column.number(
              "cost",
              "costs",
              "unit_cost",
              "cost_per_unit",
              "price",
              "weight",
              "weights",
              "length",
              "value",
              "distance")
          .optional();

  public static final Option<String> COLUMNS_OPTION =
      Option.of(
              "columns",
              "SRC,DST[,VALUE]",
              "The columns of the edges, by name or, without a header, by number.",
              GraphColumns::columnList)
          .shapingInstance();

  public static final Option<String> ID_OPTION =
      Option.text("id", "COLUMN", "The column of the nodes' ids.").shapingInstance();

  public static final Option<String> WEIGHT_OPTION =
      Option.text("weight", "COLUMN", "The column of the edges' costs or weights.")
          .shapingInstance();

  private GraphColumns() {}

  /** A problem's table of edges, with these columns after the two ends. */
  public static TableSchema edges(String description, Column... values) {
    List<Column> columns = Stream.concat(Stream.of(SRC, DST), Stream.of(values)).toList();
    return new TableSchema("edges", description, columns, List.of("links", "arcs"));
  }

  /** A problem's table of nodes, with these columns after the id. */
  public static TableSchema nodes(String description, Column... values) {
    List<Column> columns = Stream.concat(Stream.of(ID), Stream.of(values)).toList();
    return new TableSchema("nodes", description, columns, List.of("vertices"));
  }

  /** The column of each edge's first end. */
  public static int source(InputTable edges, Options options) {
    return end(edges, SRC, listed(options, 0));
  }

  /** The column of each edge's second end. */
  public static int target(InputTable edges, Options options) {
    return end(edges, DST, listed(options, 1));
  }

  /** A side table whose ends have no known names goes by {@code --columns}, as the edges do. */
  public static Options forSideTable(InputTable table, Options options) {
    return table.find(SRC).isPresent() && table.find(DST).isPresent() ? Options.none() : options;
  }

  /** For an input without a table of nodes. */
  public static void refuseIdOption(Options options) {
    if (options.find(ID_OPTION).isPresent()) {
      throw new BadInputException(
          "--id names a column of nodes, but there is no such table; leave it out");
    }
  }

  /** The column of the edges' values: the one that an option names, or else the declared one. */
  public static OptionalInt value(InputTable edges, Column declared, Options options) {
    Optional<String> named = options.find(WEIGHT_OPTION).or(() -> listedValue(options));
    if (edges.width() == 0) {
      return OptionalInt.empty();
    }
    if (named.isPresent()) {
      edges.settle(declared);
      return OptionalInt.of(edges.named(named.get(), WEIGHT_OPTION));
    }
    return edges.find(declared).stream()
        .filter(column -> column != source(edges, options) && column != target(edges, options))
        .findFirst();
  }

  /** Whether a word is a column's name, or one of its aliases. */
  static boolean isCalled(Column column, String word) {
    return column.names().map(Cells::key).anyMatch(Cells.key(word)::equals);
  }

  /** The third name in {@code --columns}. */
  public static Optional<String> listedValue(Options options) {
    return listed(options, 2);
  }

  /** The column of each node's id. */
  public static int id(InputTable nodes, Options options) {
    Optional<String> named = options.find(ID_OPTION);
    if (named.isPresent() && nodes.width() > 0) {
      return nodes.named(named.get(), ID_OPTION);
    }
    if (nodes.find(ID).isEmpty() && nodes.width() > 0) {
      throw nodes.error(
          "no column is called id: the header has %s; give --id COLUMN, or --header no if that row"
                  .formatted(Wording.list(nodes.header()))
              + " is a node");
    }
    return nodes.column(ID);
  }

  private static int end(InputTable edges, Column column, Optional<String> named) {
    if (edges.width() == 0) {
      return edges.column(column);
    }
    if (named.isPresent()) {
      return edges.named(named.get(), COLUMNS_OPTION);
    }
    if (edges.width() == 1) {
      throw edges.error("an edge has two ends, but the table has one column; check --delimiter");
    }
    return edges
        .find(column)
        .orElseThrow(
            () ->
                edges.error(
                    "no column is called %s: the header has %s; give --columns SRC,DST%s, or"
                            .formatted(
                                column.name(),
                                Wording.list(edges.header()),
                                edges.width() > 2 ? "[,VALUE]" : "")
                        + " --header no if that row is an edge"));
  }

  private static Optional<String> listed(Options options, int place) {
    return options.find(COLUMNS_OPTION).stream()
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .skip(place)
        .findFirst();
  }

  private static String columnList(String text) {
    List<String> names = Stream.of(text.split(",", -1)).map(String::strip).toList();
    if (names.size() < 2
        || names.size() > 3
        || names.contains("")
        || names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException("two or three different columns, such as from,to,price");
    }
    return String.join(",", names);
  }
}
