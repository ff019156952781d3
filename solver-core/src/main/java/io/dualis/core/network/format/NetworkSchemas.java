package io.dualis.core.network.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.Option;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.GraphFormats;
import io.dualis.core.network.model.ActivationModel;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.spi.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The input tables and options of network design. */
public final class NetworkSchemas {
  static final Column NODE_COST = Column.number("cost", "costs", "weight").optional();
  static final Column PRIZE = Column.number("prize", "prizes", "profit", "reward").optional();
  static final Column PENALTY = Column.number("penalty").optional();

  static final Column REQUIREMENT =
      Column.number("requirement", "paths", "connectivity").optional();
  static final Column AMOUNT = Column.number("demand", "amount", "volume", "flow").optional();
  static final Column X = Column.number("x").optional();
  static final Column Y = Column.number("y").optional();
  static final Column Z = Column.number("z").optional();
  static final Column CAPACITY = Column.number("capacity");
  static final Column EDGE_NUMBER = Column.number("edge").optional();
  static final Column PRICE = Column.number("cost", "price");

  static final TableSchema ACTIVATION =
      TableSchema.of(
          "activation",
          "Levels of its ends from which on a link works.",
          GraphColumns.SRC,
          GraphColumns.DST,
          Column.number("srcLevel", "source_level"),
          Column.number("dstLevel", "target_level"));
  static final TableSchema CABLES =
      TableSchema.of(
              "cables",
              "What can be installed: on one link, or else anywhere, times the cost there.",
              CAPACITY,
              PRICE,
              GraphColumns.SRC.optional(),
              GraphColumns.DST.optional(),
              EDGE_NUMBER)
          .alsoNamed("modules");
  static final TableSchema EDGES =
      GraphColumns.edges("The links that may be bought.", GraphColumns.COST);
  static final TableSchema TERMINALS =
      TableSchema.of("terminals", "The nodes that must be joined.", GraphColumns.ID);

  public static final Option<String> ROOT =
      Option.text(
              "root", "ID", "A node that the tree must have, and from which a directed one grows.")
          .shapingInstance();

  public static final Option<ActivationModel> MODEL =
      Option.choice(
              "model",
              ActivationModel.class,
              "What makes a link work; otherwise its table, or else power.")
          .shapingInstance();
  public static final Option<Double> EXPONENT =
      Option.decimal("exponent", "X", 0.1, 10, "The power for a distance is that distance to this.")
          .withDefault(2.0)
          .shapingInstance();
  public static final Option<String> LEVELS =
      Option.of(
              "levels",
              "A,B,...",
              "The only levels that a node can have, besides 0.",
              NetworkSchemas::levels)
          .shapingInstance();

  private NetworkSchemas() {}

  public static List<TableSchema> tables(Kind kind) {
    return switch (kind) {
      case NETWORK_ACTIVATION -> List.of(nodes(kind), ACTIVATION, EDGES, pairs(kind), TERMINALS);
      case BUY_AT_BULK -> List.of(EDGES, nodes(kind), pairs(kind), CABLES);
      default ->
          kind.pairs()
              ? List.of(EDGES, nodes(kind), pairs(kind), TERMINALS)
              : List.of(EDGES, nodes(kind), TERMINALS);
    };
  }

  public static List<Option<?>> options(Kind kind) {
    List<Option<?>> options =
        new ArrayList<>(
            List.of(
                GraphColumns.COLUMNS_OPTION, GraphColumns.WEIGHT_OPTION, GraphColumns.ID_OPTION));
    if (!kind.pairs()) {
      options.add(ROOT);
    } else if (kind == Kind.NETWORK_ACTIVATION) {
      options.addAll(List.of(MODEL, EXPONENT, LEVELS));
    }
    return options;
  }

  /** The formats, in the order in which they are tried. */
  public static List<Format<Network>> formats(Kind kind) {
    List<Format<Network>> formats = new ArrayList<>(List.of(new Stp(kind), new Sndlib(kind)));
    List<TableSchema> graphFirst =
        Stream.concat(Stream.of(EDGES, nodes(kind)), tables(kind).stream()).distinct().toList();
    formats.addAll(
        GraphFormats.of(
            graphFirst,
            (tables, provenance, options) ->
                NetworkReader.read(kind, tables, provenance, options)));
    return formats;
  }

  static TableSchema nodes(Kind kind) {
    if (kind == Kind.NETWORK_ACTIVATION) {
      return GraphColumns.nodes("Where a radio is, or what a node costs.", X, Y, Z, NODE_COST);
    }
    return kind.prizes()
        ? GraphColumns.nodes("What a node costs, and what is lost without it.", NODE_COST, PRIZE)
        : GraphColumns.nodes("What a node costs.", NODE_COST);
  }

  static TableSchema pairs(Kind kind) {
    List<Column> columns = new ArrayList<>(List.of(GraphColumns.SRC, GraphColumns.DST));
    if (kind.numbersEdges()) {
      columns.add(kind.survivable() ? REQUIREMENT : AMOUNT);
    }
    columns.add(PENALTY);
    return new TableSchema(
        "pairs", "The nodes to join; without a penalty they must be.", columns, List.of("demands"));
  }

  private static String levels(String text) {
    String[] words = text.split(",", -1);
    if (!Stream.of(words)
        .allMatch(word -> word.strip().matches("\\d{1,20}(\\.\\d+)?([eE]-?\\d{1,2})?"))) {
      throw new IllegalArgumentException("numbers that are not negative, such as 1,4,9");
    }
    return Stream.of(words)
        .map(Double::valueOf)
        .sorted()
        .distinct()
        .map(Wording::number)
        .collect(Collectors.joining(","));
  }
}
