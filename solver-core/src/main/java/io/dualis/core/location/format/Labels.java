package io.dualis.core.location.format;

import io.dualis.core.io.InputTable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the cells of a column show about whether they are ids. */
record Labels(InputTable table, int column) {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");

  /** Whether they are words or whole numbers. */
  boolean possible() {
    return !table.isNumeric(column) || cells().noneMatch(Labels::isMeasure);
  }

  boolean whole() {
    return cells().allMatch(WHOLE.asMatchPredicate());
  }

  long distinct() {
    return cells().distinct().count();
  }

  boolean repeat() {
    return distinct() < table.size();
  }

  /** Whether they are whole numbers that rise from row to row. */
  boolean ascend() {
    return whole() && IntStream.range(1, table.size()).allMatch(row -> step(row) > 0);
  }

  /** Whether they are whole numbers that rise by one from row to row. */
  boolean countUp() {
    return whole() && IntStream.range(1, table.size()).allMatch(row -> step(row) == 1);
  }

  /** The number of different pairs that they form with the next column. */
  long distinctPairs() {
    return IntStream.range(0, table.size())
        .mapToObj(row -> table.cell(row, column) + '\0' + table.cell(row, column + 1))
        .distinct()
        .count();
  }

  Stream<String> cells() {
    return IntStream.range(0, table.size()).mapToObj(row -> table.cell(row, column));
  }

  private long step(int row) {
    return Long.parseLong(table.cell(row, column)) - Long.parseLong(table.cell(row - 1, column));
  }

  /** Pandas writes whole ids as 7.0 once their column has had a gap. */
  private static boolean isMeasure(String cell) {
    return cell.startsWith("-")
        || cell.contains(",")
        || (cell.contains(".") && !cell.endsWith(".0"));
  }
}
