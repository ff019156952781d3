package io.dualis.core.stability.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.io.InputTable;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;

/** One table of a matching game, read row by row: one or two nodes, and perhaps a value. */
public final class GameRows {
  private static final String ROUNDED = "roundedValues";

  private final InputTable table;
  private final int[] ends;
  private final OptionalInt value;
  private final boolean priced;
  private final Map<String, Object> notes = new LinkedHashMap<>();
  private String remedy = "";

  private GameRows(InputTable table, OptionalInt value, boolean priced, int... ends) {
    this.table = table;
    this.ends = ends;
    this.value = value;
    this.priced = priced;
  }

  /** Finds the columns of one of the problem's tables. */
  public static GameRows of(
      GameSchemas schemas, TableSchema schema, InputTable table, Options options) {
    if (schema.equals(schemas.nodes())) {
      return new GameRows(
          table, schemas.nodeCostColumn(table, options), true, GraphColumns.id(table, options));
    }
    if (schema.equals(schemas.edges())) {
      return edges(schemas, table, options);
    }
    OptionalInt cost =
        schema.equals(GameSchemas.CANDIDATES)
            ? OptionalInt.of(table.column(GameSchemas.CANDIDATE_COST))
            : OptionalInt.empty();
    Options naming = GraphColumns.forSideTable(table, options);
    return new GameRows(
        table, cost, true, GraphColumns.source(table, naming), GraphColumns.target(table, naming));
  }

  private static GameRows edges(GameSchemas schemas, InputTable table, Options options) {
    GameSchemas.EdgeColumns columns = schemas.edgeColumns(table, options);
    GameRows rows =
        new GameRows(table, columns.value(), columns.priced(), columns.src(), columns.dst());
    rows.remedy = ", or give --unweighted";
    if (rows.valued() || options.get(GameSchemas.UNWEIGHTED_OPTION)) {
      schemas.edges().columns().forEach(table::settle);
    }
    if (rows.valued() && table.size() > 0) {
      String name = table.header().get(columns.value().getAsInt());
      rows.notes.put(rows.valueName() + "Column", name);
      if (schemas == GameSchemas.STABILIZE && !columns.priced()) {
        rows.notes.put(
            "hint", "--weight " + name + " makes the weights the costs of removing edges");
      }
    }
    return rows;
  }

  /** The nodes in a row. */
  public int arity() {
    return ends.length;
  }

  public String node(int row, int end) {
    return table.text(row, ends[end]);
  }

  /** The column of a row's first or second node. */
  int column(int end) {
    return ends[end];
  }

  public boolean valued() {
    return value.isPresent();
  }

  /** Whether the values are costs, rather than weights. */
  boolean priced() {
    return priced;
  }

  public String valueName() {
    return priced ? "cost" : "weight";
  }

  public double value(int row) {
    int column = value.getAsInt();
    if (table.isEmpty(row, column)) {
      throw table.error(row, "the " + valueName() + " is missing; fill it in" + remedy);
    }
    double amount = priced ? table.nonNegative(row, column) : table.number(row, column);
    if (Math.abs(amount) > MatchingGame.LARGEST_VALUE) {
      throw table.error(row, column, "at most 1e100 in size");
    }
    if (!notes.containsKey(ROUNDED) && !isExact(table.cell(row, column), amount)) {
      notes.put(ROUNDED, true);
    }
    return amount;
  }

  /** How the rows so far were understood. */
  public Map<String, Object> notes() {
    return notes;
  }

  /** Whether a number is computed with as it is written. */
  private static boolean isExact(String cell, double value) {
    if (cell.length() <= Decimals.SAFE_DIGITS
        && (Math.abs(value) >= Double.MIN_NORMAL || cell.equals("0"))) {
      return true;
    }
    return digits(cell).equals(digits(Decimals.of(value).toString()));
  }

  /** The digits before any exponent, without outer zeros. */
  private static String digits(String number) {
    StringBuilder digits = new StringBuilder();
    int end = 0;
    for (int at = 0;
        at < number.length() && Character.toLowerCase(number.charAt(at)) != 'e';
        at++) {
      char next = number.charAt(at);
      if (next >= '1' && next <= '9') {
        end = digits.append(next).length();
      } else if (next == '0' && end > 0) {
        digits.append(next);
      }
    }
    return digits.substring(0, end);
  }
}
