package io.dualis.core.stability.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.TableSchema;

/** The tables and checked metrics of the results of stability problems. */
@Internal
public final class StabilityTables {
  public static final String STABLE = "stable";
  public static final String MATCHING_VALUE = "matchingValue";
  public static final String FRACTIONAL_VALUE = "fractionalValue";
  public static final String MATCHING_SIZE = "matchingSize";

  /** What precedes the number in the id of an added node. */
  public static final String NEW_NODE = "new-";

  private static final Column ID = Column.text("id");
  private static final Column SRC = Column.text("src");
  private static final Column DST = Column.text("dst");
  private static final Column VALUE = Column.number("value");

  /** All the digits of a value that a double cannot hold. */
  private static final Column EXACT = Column.text("exact").optional();

  public static final TableSchema MATCHING =
      TableSchema.of(
          "matching", "The deals that are made: a matching of greatest weight.", SRC, DST);

  public static final TableSchema ALLOCATION =
      TableSchema.of(
          "allocation", "What each player of a stable graph earns, in the core.", ID, VALUE);

  public static final TableSchema DECOMPOSITION =
      TableSchema.of(
          "decomposition",
          "Gallai-Edmonds: B if a largest matching misses the node, C beside those, or else D.",
          ID,
          Column.text("part"));

  public static final TableSchema CYCLES =
      TableSchema.of(
          "cycles",
          "The odd cycles of a best fractional matching, which make the graph unstable.",
          Column.texts("nodes"));

  public static final TableSchema NODES =
      TableSchema.of("nodes", "The nodes that are removed, added or kept.", ID);

  public static final TableSchema EDGES =
      TableSchema.of(
          "edges",
          "The edges that are removed, added or kept, or that gain an amount of weight.",
          SRC,
          DST,
          Column.number("amount").optional());

  public static final TableSchema NODE_DUALS =
      TableSchema.of(
          "nodeDuals",
          "The nodes with a value or a set in the dual that bounds every matching.",
          ID,
          VALUE,
          EXACT,
          Column.number("set").optional());

  public static final TableSchema ODD_SETS =
      TableSchema.of(
          "oddSets",
          "The sets of that dual, numbered from 1, each after the one around it.",
          Column.number("set"),
          VALUE,
          EXACT,
          Column.number("parent").optional());

  public static final TableSchema WHOLE_EDGES =
      TableSchema.of(
          "wholeEdges", "The edges that join the cycles in the fractional matching.", SRC, DST);

  public static final TableSchema COVER =
      TableSchema.of("cover", "A least fractional cover; nodes left out have 0.", ID, VALUE, EXACT);

  public static final TableSchema LARGEST_MATCHING =
      TableSchema.of(
          "largestMatching",
          "With weights: a matching of the most edges, which shows the decomposition.",
          SRC,
          DST);

  public static final TableSchema LOADS =
      TableSchema.of(
          "loads",
          "With a matching to keep: the dual of the linear program, on the other edges.",
          SRC,
          DST,
          VALUE);

  private StabilityTables() {}
}
