package io.dualis.spark.report;

import io.dualis.core.api.Option;
import io.dualis.core.figure.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table that the reader can sort. It takes rows until they fill its share of the page. */
final class Sheet {
  /** How a column's numbers are shown. */
  enum Look {
    PLAIN,
    PERCENT,
    SECONDS,
    STATUS
  }

  private static final int LONGEST_TEXT = 400;

  /** A script cannot hold a greater whole number exactly, so it gets the digits. */
  private static final long LARGEST_EXACT = 1L << 53;

  private final List<Object> columns = new ArrayList<>();
  private final List<Object> rows = new ArrayList<>();
  private long room;

  Sheet(long bytes) {
    room = bytes;
  }

  Sheet column(String name, Look look) {
    columns.add(Map.of("name", Figure.label(name), "look", Option.spell(look)));
    return this;
  }

  Sheet columns(String... names) {
    Stream.of(names).forEach(name -> column(name, Look.PLAIN));
    return this;
  }

  /** Adds a row if there is room. A cell is a text, a number, a list of either, or null or NaN. */
  void add(@Nullable Object... cells) {
    List<Object> row = Arrays.stream(cells).map(Sheet::cell).toList();
    room -= Page.size(row);
    if (room >= 0) {
      rows.add(row);
    }
  }

  int size() {
    return rows.size();
  }

  Figure figure(String title) {
    return new Figure("table", title, "", Map.of("columns", columns, "rows", rows));
  }

  private static Object cell(@Nullable Object value) {
    if (value == null || (value instanceof Double number && Double.isNaN(number))) {
      return "";
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return value instanceof Long whole && (whole > LARGEST_EXACT || whole < -LARGEST_EXACT)
          ? Map.of("digits", whole.toString())
          : value;
    }
    String text =
        value instanceof List<?> list
            ? list.stream().map(Option::spell).collect(Collectors.joining("; "))
            : value.toString();
    return Figure.cut(text, LONGEST_TEXT);
  }
}
