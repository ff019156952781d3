package io.dualis.core.stability.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.io.InputTable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The tables, columns and reading options of the problems on matching games, and the rules that say
 * which column is which. The rules look at no row, so a table of a header alone will do.
 */
public enum GameSchemas {
  /** Edges may have weights. */
  STABILITY,

  /** Edges and nodes may have costs. */
  STABILIZE;

  private static final Column COST = Column.number("cost", "costs").optional();
  static final Column CANDIDATE_COST = Column.number("cost", "costs");

  public static final TableSchema WEIGHTED_EDGES =
      GraphColumns.edges("The possible deals, and what each is worth.", GraphColumns.WEIGHT);
  private static final TableSchema PRICED_EDGES =
      GraphColumns.edges("The possible deals, and the cost of removing each.", COST);
  public static final TableSchema NODES =
      GraphColumns.nodes("The players, of whom those without edges must be listed.");
  private static final TableSchema PRICED_NODES =
      GraphColumns.nodes("The players, and the cost of removing each.", COST);
  public static final TableSchema CANDIDATES =
      TableSchema.of(
          "candidates",
          "The only edges that may be added.",
          GraphColumns.SRC,
          GraphColumns.DST,
          CANDIDATE_COST);
  public static final TableSchema MATCHING =
      TableSchema.of(
          "matching",
          "The deals that must stay when edges are removed.",
          GraphColumns.SRC,
          GraphColumns.DST);

  public static final Option<String> WEIGHT_OPTION =
      Option.text("weight", "COLUMN", "The column of the edges' weights, or in stabilize costs.")
          .shapingInstance();
  public static final Option<Boolean> UNWEIGHTED_OPTION =
      Option.flag("unweighted", "Read no weights or costs of edges.").shapingInstance();
  public static final List<Option<?>> OPTIONS =
      List.of(
          GraphColumns.COLUMNS_OPTION, WEIGHT_OPTION, GraphColumns.ID_OPTION, UNWEIGHTED_OPTION);

  /**
   * The places of an edge table's columns.
   *
   * @param priced whether the value is the cost of removing the edge, rather than its weight
   */
  record EdgeColumns(int src, int dst, OptionalInt value, boolean priced) {}

  public TableSchema edges() {
    return this == STABILITY ? WEIGHTED_EDGES : PRICED_EDGES;
  }

  public TableSchema nodes() {
    return this == STABILITY ? NODES : PRICED_NODES;
  }

  public List<TableSchema> tables() {
    return this == STABILITY
        ? List.of(edges(), nodes())
        : List.of(edges(), nodes(), CANDIDATES, MATCHING);
  }

  /** Decides which columns of a table of {@link #edges()} are read, and as what. */
  EdgeColumns edgeColumns(InputTable edges, Options options) {
    int src = GraphColumns.source(edges, options);
    int dst = GraphColumns.target(edges, options);
    OptionalInt named = namedValue(edges, options);
    if (edges.width() == 0 || options.get(UNWEIGHTED_OPTION)) {
      return new EdgeColumns(src, dst, OptionalInt.empty(), false);
    }
    if (src == dst || named.stream().anyMatch(value -> value == src || value == dst)) {
      throw edges.error("one column is named for two purposes; check --columns and --weight");
    }
    if (named.isPresent()) {
      return new EdgeColumns(src, dst, named, this == STABILIZE);
    }
    if (!edges.headed()) {
      boolean third = edges.width() > 2 && options.find(GraphColumns.COLUMNS_OPTION).isEmpty();
      return new EdgeColumns(src, dst, third ? OptionalInt.of(2) : OptionalInt.empty(), false);
    }
    OptionalInt weight = apartFrom(edges.find(GraphColumns.WEIGHT), src, dst);
    OptionalInt cost = apartFrom(edges.find(COST), src, dst);
    boolean priced = this == STABILIZE && cost.isPresent();
    return new EdgeColumns(src, dst, priced || weight.isEmpty() ? cost : weight, priced);
  }

  /** The column of the costs in a table of {@link #nodes()}, if they are read. */
  OptionalInt nodeCostColumn(InputTable nodes, Options options) {
    int id = GraphColumns.id(nodes, options);
    return this == STABILIZE ? apartFrom(nodes.find(COST), id, id) : OptionalInt.empty();
  }

  private static OptionalInt namedValue(InputTable edges, Options options) {
    Optional<String> listed = GraphColumns.listedValue(options);
    Optional<String> named = options.find(WEIGHT_OPTION).or(() -> listed);
    if (named.isPresent() && options.get(UNWEIGHTED_OPTION)) {
      throw new BadInputException("--unweighted is given with a column of values; leave one out");
    }
    if (listed.isPresent() && !listed.equals(named)) {
      throw new BadInputException("--weight and --columns name different values; leave one out");
    }
    return named.isEmpty() || edges.width() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(
            edges.named(
                named.get(), listed.isPresent() ? GraphColumns.COLUMNS_OPTION : WEIGHT_OPTION));
  }

  private static OptionalInt apartFrom(OptionalInt column, int first, int second) {
    return column.stream().filter(place -> place != first && place != second).findFirst();
  }
}
