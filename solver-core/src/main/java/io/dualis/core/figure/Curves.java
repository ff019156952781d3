package io.dualis.core.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lines over one axis. Of several views the reader sees one at a time, at first the first. */
public final class Curves {
  private final Map<String, Object> content = new LinkedHashMap<>();
  private final List<Object> views = new ArrayList<>();
  private List<Object> lines = new ArrayList<>();

  public Curves(String across, String up) {
    content.put("axes", List.of(across, up));
    content.put("views", views);
  }

  /** Says that the places across are the numbers, from 0, of these names. */
  public Curves categories(List<String> names) {
    content.put("categories", names.stream().map(Figure::label).toList());
    return this;
  }

  /** Says that a line keeps its height up to its next point. */
  public Curves stepped() {
    content.put("stepped", true);
    return this;
  }

  /** Starts a view, to which the lines that follow belong. */
  public Curves view(String name) {
    lines = new ArrayList<>();
    views.add(Map.of("name", Figure.cut(name, 160), "lines", lines));
    return this;
  }

  /** Adds a line, which has a hole where its height is NaN. */
  public Curves line(String name, boolean dashed, double[] across, double[] up) {
    lines.add(
        Map.of(
            "name",
            Figure.label(name),
            "dashed",
            dashed,
            "across",
            finite(across),
            "up",
            finite(up)));
    return this;
  }

  public Figure figure(String title) {
    return new Figure("curves", title, "", content);
  }

  /** The values as JSON can hold them. */
  static List<@Nullable Double> finite(double[] values) {
    List<@Nullable Double> kept = new ArrayList<>();
    for (double value : values) {
      kept.add(Double.isFinite(value) ? Double.valueOf(value) : null);
    }
    return kept;
  }
}
