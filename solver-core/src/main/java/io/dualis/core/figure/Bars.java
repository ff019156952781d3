package io.dualis.core.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Values over named categories. */
public final class Bars {
  private final List<String> categories;
  private final List<Object> series = new ArrayList<>();

  /** Starts on few enough categories to be read. */
  public Bars(List<String> categories) {
    this.categories = categories.stream().map(Figure::label).toList();
  }

  /** Adds a value for each category; NaN stands for none. */
  public Bars series(String name, double... values) {
    series.add(Map.of("name", name, "values", Curves.finite(values)));
    return this;
  }

  public Figure figure(String title) {
    return new Figure("bars", title, "", Map.of("categories", categories, "series", series));
  }
}
