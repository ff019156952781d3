package io.dualis.spark.batch.input;

import io.dualis.core.io.Json;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Packs neighbouring rows of one group into a chunk, so that a table whose groups lie together is
 * shuffled in few records. Sorting chunks by all their other fields restores the rows' order.
 */
final class Chunks implements Iterator<Row> {
  static final StructType SCHEMA =
      new StructType()
          .add("key", DataTypes.StringType, false)
          .add("table", DataTypes.IntegerType, false)
          .add("file", DataTypes.IntegerType, false)
          .add("block", DataTypes.LongType, false)
          .add("position", DataTypes.LongType, false)
          .add("rows", DataTypes.BinaryType, false);

  static final int KEY = 0;
  static final int TABLE = 1;
  static final int FILE = 2;
  static final int BLOCK = 3;
  static final int POSITION = 4;
  static final int ROWS = 5;

  private static final int FULL_BYTES = 1 << 16;

  /**
   * A row of a table, whose null cells are empty.
   *
   * @param file with block and position, where it stands in the table
   * @param origin with line, what messages call its place
   */
  record Line(
      int file,
      long block,
      long position,
      int origin,
      long line,
      List<@Nullable String> cells,
      @Nullable String fault) {}

  /** Gives the next row, or null at the end. */
  interface Lines {
    @Nullable Line next();
  }

  private final Lines lines;
  private final int table;
  private final int[] keyColumns;
  private final int[] otherColumns;
  private @Nullable Line next;

  Chunks(Lines lines, int table, int[] keyColumns, int[] otherColumns) {
    this.lines = lines;
    this.table = table;
    this.keyColumns = keyColumns;
    this.otherColumns = otherColumns;
    this.next = lines.next();
  }

  static String encodeKey(List<@Nullable String> key) {
    return Json.write(key);
  }

  static List<@Nullable String> decodeKey(String key) {
    List<@Nullable String> values = new ArrayList<>();
    for (Object value : (List<?>) Objects.requireNonNull(Json.read(key))) {
      values.add((String) value);
    }
    return values;
  }

  @Override
  public boolean hasNext() {
    return next != null;
  }

  @Override
  public Row next() {
    Line first = next;
    if (first == null) {
      throw new NoSuchElementException();
    }
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    Line line = first;
    do {
      pack(line, rows);
      line = lines.next();
    } while (line != null && rows.size() < FULL_BYTES && belongTogether(first, line));
    next = line;
    List<@Nullable String> key = new ArrayList<>();
    Arrays.stream(keyColumns).forEach(column -> key.add(first.cells().get(column)));
    return RowFactory.create(
        encodeKey(key), table, first.file(), first.block(), first.position(), rows.toByteArray());
  }

  private void pack(Line line, ByteArrayOutputStream rows) {
    if (line.fault() != null) {
      PackedRows.addFault(rows, line.fault());
      return;
    }
    List<String> cells = new ArrayList<>(otherColumns.length);
    for (int column : otherColumns) {
      cells.add(Objects.requireNonNullElse(line.cells().get(column), ""));
    }
    PackedRows.addRow(rows, line.origin(), line.line(), cells);
  }

  private boolean belongTogether(Line first, Line other) {
    for (int column : keyColumns) {
      if (!Objects.equals(first.cells().get(column), other.cells().get(column))) {
        return false;
      }
    }
    return first.file() == other.file() && first.block() == other.block();
  }
}
