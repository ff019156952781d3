package io.dualis.core.graph.sketch;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node or an edge that a solution names, by the user's ids.
 *
 * @param to null for a node
 * @param group as in {@link Diagram#show}
 */
public record Mark(String from, @Nullable String to, String group, String detail) {
  public static Mark node(String id) {
    return new Mark(id, null, "", "");
  }

  /** The rows of a table with the column {@code id}, or with {@code src} and {@code dst}. */
  public static Stream<Mark> rows(@Nullable Table table) {
    if (table == null) {
      return Stream.empty();
    }
    boolean nodes = table.columns().contains("id");
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                new Mark(
                    table.text(row, nodes ? "id" : "src"),
                    nodes ? null : table.text(row, "dst"),
                    "",
                    numbers(table, row)));
  }

  /** The nodes in a column of lists. */
  public static Stream<Mark> members(@Nullable Table table, String column) {
    return lists(table, column).flatMap(List::stream).map(Mark::node);
  }

  /**
   * The edges along each list in the column {@code nodes}, and back to its start if it is closed.
   */
  public static Stream<Mark> walks(@Nullable Table table, boolean closed) {
    return lists(table, "nodes")
        .flatMap(
            walk ->
                IntStream.range(0, walk.size() - (closed ? 0 : 1))
                    .mapToObj(i -> new Mark(walk.get(i), walk.get((i + 1) % walk.size()), "", "")));
  }

  Stream<String> ends() {
    return to == null ? Stream.of(from) : Stream.of(from, to);
  }

  private static Stream<List<String>> lists(@Nullable Table table, String column) {
    return table == null
        ? Stream.empty()
        : IntStream.range(0, table.size()).mapToObj(row -> table.texts(row, column));
  }

  private static String numbers(Table table, int row) {
    List<String> parts = new ArrayList<>();
    for (String column : table.columns()) {
      if (table.cell(row, column) instanceof Number number) {
        parts.add(column + " " + Wording.number(number));
      }
    }
    return String.join(", ", parts);
  }
}
