package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Option;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table of an instance, as its problem reads it: columns are found by name or alias, cells are
 * converted on request, and every fault names the file, line, column and value.
 */
public final class InputTable {
  private final RawTable raw;
  private final TableSchema schema;
  private final List<String> keys;
  private final Map<Column, OptionalInt> places = new HashMap<>();
  private final BitSet read = new BitSet();
  private final Map<Integer, Optional<NumberStyle>> styles = new HashMap<>();
  private final Set<Column> settled = new HashSet<>();

  public InputTable(RawTable raw, TableSchema schema) {
    this.raw = raw;
    this.schema = schema;
    this.keys = raw.header().stream().map(Cells::key).toList();
  }

  /** Some of the columns, as a table of their own. They count as read here. */
  public InputTable select(List<Integer> columns, TableSchema as) {
    columns.forEach(read::set);
    return new InputTable(raw.select(columns), as);
  }

  /** The number of rows. */
  public int size() {
    return raw.size();
  }

  /** The number of columns. */
  public int width() {
    return keys.size();
  }

  /** Whether the input names its columns. If not, they are called 1, 2, and so on. */
  public boolean headed() {
    return raw.headed();
  }

  /** The columns' names as the input spells them. */
  public List<String> header() {
    return Collections.unmodifiableList(raw.header());
  }

  /** Whether this is the unnamed first column in which pandas and R write row labels. */
  public boolean isRowLabel(int column) {
    return column == 0
        && headed()
        && (raw.header().get(0).isEmpty() || keys.get(0).equals("unnamed0"));
  }

  /**
   * Finds a declared column by its name, or else by its likeliest alias. Without a header, columns
   * are in the declared order, provided that the first declared one is required.
   */
  public OptionalInt find(Column column) {
    if (!headed()) {
      int position = schema.columns().indexOf(column);
      boolean placed = position >= 0 && position < width() && schema.columns().get(0).required();
      return placed ? OptionalInt.of(position) : OptionalInt.empty();
    }
    return places.computeIfAbsent(column, this::byName);
  }

  private OptionalInt byName(Column column) {
    OptionalInt found = withKey(column.name());
    for (int i = 0; found.isEmpty() && i < column.aliases().size(); i++) {
      found = withKey(column.aliases().get(i));
    }
    return found;
  }

  /** Finds a column that must be there. In a table without rows or columns, any will do. */
  public int column(Column column) {
    if (size() == 0 && width() == 0) {
      return 0;
    }
    return find(column)
        .orElseThrow(
            () ->
                error(
                    "the column %s is missing: the header has %s, and the table is %s"
                        .formatted(
                            Wording.quote(column.name()),
                            Wording.list(header()),
                            schema.signature())));
  }

  /** Finds the column that the user named with an option. */
  public int named(String name, Option<?> option) {
    int exact = header().indexOf(name);
    if (exact >= 0 && exact == header().lastIndexOf(name)) {
      return exact;
    }
    return withKey(name)
        .orElseThrow(
            () ->
                error(
                    "%s names %s, which is not a column; %s"
                        .formatted(option, Wording.quote(name), Wording.suggest(name, header()))));
  }

  public boolean isEmpty(int row, int column) {
    return cell(row, column).isEmpty();
  }

  /** A cell as written, which may be empty. */
  public String cell(int row, int column) {
    read.set(column);
    return raw.cell(row, column);
  }

  /** A cell that must not be empty. */
  public String text(int row, int column) {
    String cell = cell(row, column);
    if (cell.isEmpty()) {
      throw error(row, columnName(column) + " is empty; fill it in, or remove the row");
    }
    return cell;
  }

  /** The index of an id that must be among the known ones, each of which is {@code what}. */
  public int id(int row, int column, Ids known, String what) {
    int index = known.indexOf(text(row, column));
    if (index < 0) {
      throw error(row, column, what + "; " + Wording.suggest(cell(row, column), known.names()));
    }
    return index;
  }

  /**
   * Whether most of the column's filled cells are numbers. A column with a few bad cells counts, so
   * that reading it reports them.
   */
  public boolean isNumeric(int column) {
    int numbers = 0;
    int words = 0;
    for (int row = 0; row < size() && 2L * Math.max(numbers, words) <= size(); row++) {
      String cell = cell(row, column);
      if (!cell.isEmpty() && !NumberStyle.isNotFinite(cell)) {
        boolean number = Numerals.looksNumeric(cell);
        numbers += number ? 1 : 0;
        words += number ? 0 : 1;
      }
    }
    return numbers > 0 && numbers >= words;
  }

  /** A finite number. */
  public double number(int row, int column) {
    String cell = text(row, column);
    Optional<NumberStyle> style =
        styles.computeIfAbsent(column, c -> raw.numerals().style(c, this::mayHoldNumbers));
    if (style.isEmpty() && (cell.contains(",") || cell.contains("."))) {
      throw error(
          row,
          "%s is %s, and the file leaves its decimal mark in doubt; write its numbers one way, or"
                  .formatted(columnName(column), Wording.quote(cell))
              + " give --decimal point or --decimal comma");
    }
    return parse(row, column, style.orElse(NumberStyle.POINT), cell);
  }

  /** A finite number that is not negative. */
  public double nonNegative(int row, int column) {
    double value = number(row, column);
    if (value < 0) {
      throw error(row, column, "0 or more");
    }
    return value + 0.0; // Turns -0 into 0.
  }

  /** A number from 0 to a power of ten. */
  public double upTo(int row, int column, double most) {
    double value = nonNegative(row, column);
    if (value > most) {
      throw error(row, column, "at most 1e" + Math.round(Math.log10(most)));
    }
    return value;
  }

  /** A whole number in a closed range. */
  public int integer(int row, int column, int least, int most) {
    double value = number(row, column);
    if (value != Math.rint(value) || value < least || value > most) {
      throw error(row, column, "a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** A yes or no, where an empty cell is no. */
  public boolean flag(int row, int column) {
    return switch (cell(row, column).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "t", "x", "1", "1.0" -> true;
      case "false", "no", "n", "f", "", "0", "0.0" -> false;
      default -> throw error(row, column, "true or false");
    };
  }

  /**
   * A list of ids: a JSON array, or items between semicolons, bars, commas or spaces. A cell that
   * is itself a {@code known} id is not split.
   */
  public List<String> texts(int row, int column, Predicate<String> known) {
    try {
      return ListCell.items(cell(row, column), known);
    } catch (IllegalArgumentException e) {
      throw error(row, column, "a list such as a;b or [\"a\", \"b\"]");
    }
  }

  /** A list of lists: nested JSON arrays, {@code (a b) (c)}, or {@code a;b|c}. */
  public List<List<String>> lists(int row, int column, Predicate<String> known) {
    try {
      return ListCell.groups(cell(row, column), known);
    } catch (IllegalArgumentException e) {
      throw error(row, column, "lists such as a;b|c or [[\"a\", \"b\"], [\"c\"]]");
    }
  }

  /** A list of finite numbers with decimal points, such as a JSON array. */
  public double[] numbers(int row, int column) {
    return texts(row, column, item -> false).stream()
        .mapToDouble(item -> parse(row, column, NumberStyle.PLAIN, item))
        .toArray();
  }

  /** Says that options have settled a declared column, so that no other is mistaken for it. */
  public void settle(Column column) {
    settled.add(column);
  }

  /** The declared columns that the input lacks, and that no option has settled. */
  List<Column> absentColumns() {
    return schema.columns().stream()
        .filter(column -> !settled.contains(column) && find(column).isEmpty())
        .toList();
  }

  /** The columns of which nothing has read a cell, although there are rows. */
  int[] unreadColumns() {
    return IntStream.range(0, size() == 0 ? 0 : width())
        .filter(column -> !read.get(column) && !isRowLabel(column))
        .toArray();
  }

  /** A fault of the whole table. */
  public BadInputException error(String fault) {
    return new BadInputException(Wording.printable(raw.origin(0)) + ": " + fault);
  }

  /** A fault in a row. */
  public BadInputException error(int row, String fault) {
    return new BadInputException(
        Wording.printable(raw.origin(row)) + ", " + place(row) + ": " + fault);
  }

  /** A cell that is not what it must be: "weight is '-1' but must be {@code expected}". */
  public BadInputException error(int row, int column, String expected) {
    String value = Wording.quote(cell(row, column));
    return error(row, columnName(column) + " is " + value + " but must be " + expected);
  }

  /** Where a row is: "line 7", or "row 6" where lines do not tell rows apart. */
  public String place(int row) {
    long line = raw.line(row);
    boolean shared =
        (row > 0 && raw.line(row - 1) == line) || (row + 1 < size() && raw.line(row + 1) == line);
    if (line == 0) {
      return "row " + raw.number(row);
    }
    return "line " + line + (shared ? ", row " + (row + 1) + " of " + schema.name() : "");
  }

  private double parse(int row, int column, NumberStyle style, String text) {
    try {
      return style.parse(text);
    } catch (NumberFormatException e) {
      throw error(row, column, String.valueOf(e.getMessage()));
    }
  }

  private String columnName(int column) {
    String name = raw.header().get(column);
    return headed() && !name.isEmpty() ? Wording.printable(name) : "column " + (column + 1);
  }

  private OptionalInt withKey(String name) {
    String key = Cells.key(name);
    int first = key.isEmpty() ? -1 : keys.indexOf(key);
    if (first >= 0 && first != keys.lastIndexOf(key)) {
      List<String> twins = new ArrayList<>();
      IntStream.range(0, width())
          .filter(column -> keys.get(column).equals(key))
          .forEach(column -> twins.add(Wording.quote(raw.header().get(column))));
      throw error("the columns " + Wording.list(twins) + " have one name; rename all but one");
    }
    return first < 0 ? OptionalInt.empty() : OptionalInt.of(first);
  }

  private boolean mayHoldNumbers(int column) {
    return schema.columns().stream()
        .filter(declared -> declared.type() != Column.Type.NUMBER)
        .noneMatch(declared -> find(declared).equals(OptionalInt.of(column)));
  }
}
