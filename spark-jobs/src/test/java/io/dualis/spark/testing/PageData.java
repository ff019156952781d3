package io.dualis.spark.testing;

import io.dualis.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The data inside a report. */
public record PageData(Map<?, ?> fields) {
  private static final String OPENING = "<script id=\"report\" type=\"application/json\">";

  public static PageData of(Path folder) throws IOException {
    String html = Files.readString(folder.resolve("report.html"));
    int start = html.indexOf(OPENING) + OPENING.length();
    return new PageData(
        (Map<?, ?>) Json.read(html.substring(start, html.indexOf("</script>", start))));
  }

  public static List<Object> list(Object value) {
    return new ArrayList<>((List<?>) value);
  }

  public static List<Map<?, ?>> objects(Object value) {
    return list(value).stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList();
  }

  /** The figures that are no tables. */
  public List<Map<?, ?>> pictures() {
    return objects(fields.get("figures")).stream()
        .filter(figure -> !figure.get("kind").equals("table"))
        .toList();
  }

  /** The first figure whose title ends so. */
  public Map<?, ?> figure(String title) {
    return objects(fields.get("figures")).stream()
        .filter(figure -> figure.get("title").toString().endsWith(title))
        .findFirst()
        .orElseThrow();
  }

  public List<List<Object>> rows(String title) {
    return list(figure(title).get("rows")).stream().map(PageData::list).toList();
  }

  /** The first series of a chart of bars. */
  public List<Object> bars(String title) {
    return list(objects(figure(title).get("series")).get(0).get("values"));
  }

  /** What a diagram draws in a layer: nodes by their labels, and links as "a-b". */
  public List<String> layer(String title, String part, String name) {
    List<Object> labels = list(figure(title).get("labels"));
    return objects(figure(title).get(part)).stream()
        .filter(layer -> layer.get("name").equals(name))
        .flatMap(layer -> list(layer.get("rows")).stream())
        .map(PageData::list)
        .map(
            row ->
                row.stream()
                    .limit(part.equals("links") ? 2 : 1)
                    .map(node -> labels.get(((Long) node).intValue()).toString())
                    .collect(Collectors.joining("-")))
        .toList();
  }
}
