package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rows of text as a file or a query gave them, before any column has a meaning. Each column is one
 * run of characters, so a cell costs four bytes beyond its text.
 */
public final class RawTable {
  private static final long MOST_BYTES = 1L << 31;

  private final String origin;
  private final boolean headed;
  private final Numerals numerals;
  private final List<String> header = new ArrayList<>();
  private final List<StringBuilder> text = new ArrayList<>();
  private final List<IntArrayList> ends = new ArrayList<>();
  private final LongArrayList lines = new LongArrayList();
  private final NavigableMap<Integer, String> laterOrigins = new TreeMap<>();
  private long bytes;
  private long rowsBefore;

  /**
   * Starts an empty table.
   *
   * @param headed whether the names are the input's own, rather than positions
   */
  public RawTable(String origin, List<String> names, boolean headed, Numerals numerals) {
    this.origin = origin;
    this.headed = headed;
    this.numerals = numerals;
    names.forEach(this::addColumn);
  }

  /** Says which file the following rows come from. */
  public void continueIn(String file) {
    if (!file.equals(origin(size()))) {
      laterOrigins.put(size(), file);
    }
  }

  /** Says that this is a piece of a table, which has so many rows before it. */
  public void follow(long rows) {
    rowsBefore = rows;
  }

  /** A row's number in the whole table, from 1. */
  long number(int row) {
    return rowsBefore + row + 1;
  }

  /** Adds a row, whose missing last cells are empty. A line of 0 is unknown. */
  public void addRow(long line, List<String> cells) {
    for (int column = 0; column < header.size(); column++) {
      String cell = column < cells.size() ? cells.get(column) : "";
      grow(cell.length() + Integer.BYTES);
      ends.get(column).add(text.get(column).append(cell).length());
    }
    lines.add(line);
  }

  /**
   * Removes the columns in which no row has a value, if there are rows. For plain numerals only.
   */
  public void dropEmptyColumns() {
    for (int column = header.size() - 1; column >= 0 && size() > 0; column--) {
      if (text.get(column).isEmpty()) {
        header.remove(column);
        text.remove(column);
        ends.remove(column);
      }
    }
  }

  /** Some of the columns of a finished table, without a copy of their cells. */
  RawTable select(List<Integer> columns) {
    // What is known of each column's numbers moves with it. The columns left out follow, as
    // witnesses.
    int[] order =
        IntStream.concat(
                columns.stream().mapToInt(Integer::intValue), IntStream.range(0, header.size()))
            .distinct()
            .toArray();
    RawTable part = new RawTable(origin, List.of(), headed, numerals.select(order));
    for (int column : columns) {
      part.header.add(header.get(column));
      part.text.add(text.get(column));
      part.ends.add(ends.get(column));
    }
    part.lines.addAll(lines);
    part.laterOrigins.putAll(laterOrigins);
    return part;
  }

  /** Adds a column, which is empty in the rows so far. */
  public void addColumn(String name) {
    grow((long) Integer.BYTES * size());
    header.add(name);
    text.add(new StringBuilder());
    ends.add(IntArrayList.wrap(new int[size()]));
  }

  /** Adds a column with its cells, by row. */
  public void addColumn(String name, IntFunction<String> cells) {
    addColumn(name);
    rewrite(header.size() - 1, cells);
  }

  /** Gives a column new cells, by row, which may be made from its old ones. */
  public void rewrite(int column, IntFunction<String> cells) {
    StringBuilder written = new StringBuilder();
    IntArrayList writtenEnds = new IntArrayList(size());
    bytes -= text.get(column).length();
    for (int row = 0; row < size(); row++) {
      String cell = cells.apply(row);
      grow(cell.length());
      writtenEnds.add(written.append(cell).length());
    }
    text.set(column, written);
    ends.set(column, writtenEnds);
  }

  String origin(int row) {
    Map.Entry<Integer, String> later = laterOrigins.floorEntry(row);
    return later == null ? origin : later.getValue();
  }

  boolean headed() {
    return headed;
  }

  Numerals numerals() {
    return numerals;
  }

  List<String> header() {
    return header;
  }

  /** The number of rows. */
  public int size() {
    return lines.size();
  }

  long line(int row) {
    return lines.getLong(row);
  }

  String cell(int row, int column) {
    IntArrayList end = ends.get(column);
    return text.get(column).substring(row == 0 ? 0 : end.getInt(row - 1), end.getInt(row));
  }

  private void grow(long more) {
    bytes += more;
    if (bytes >= MOST_BYTES) {
      throw new BadInputException(
          Wording.printable(origin) + ": one table may hold at most 2 GiB; split the instance");
    }
  }
}
