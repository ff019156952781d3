package io.dualis.core.figure;

import io.dualis.core.api.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** Named rows and columns, with marks where some meet. */
public final class Matrix {
  /** The most rows, and the most columns. */
  public static final int MOST_LINES = 120;

  private final List<String> rows;
  private final List<String> columns;
  private final List<Object> layers = new ArrayList<>();

  /** Takes the first of the names, if there are too many. */
  public Matrix(List<String> rows, List<String> columns) {
    this.rows = rows.subList(0, Math.min(rows.size(), MOST_LINES));
    this.columns = columns.subList(0, Math.min(columns.size(), MOST_LINES));
  }

  /** Marks the cells of whose row and column something holds. */
  public void mark(String name, Style style, BiPredicate<String, String> holds) {
    List<Object> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        if (holds.test(rows.get(row), columns.get(column))) {
          cells.add(List.of(column, row));
        }
      }
    }
    if (!cells.isEmpty()) {
      layers.add(Map.of("name", name, "style", Option.spell(style), "cells", cells));
    }
  }

  public Figure figure(String title) {
    return new Figure(
        "matrix",
        title,
        "",
        Map.of(
            "rows", rows.stream().map(Figure::label).toList(),
            "columns", columns.stream().map(Figure::label).toList(),
            "layers", layers));
  }
}
