package io.dualis.core.run;

import io.dualis.core.api.BadInputException;
import io.dualis.core.figure.Figure;
import io.dualis.core.io.Json;
import io.dualis.core.io.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures that {@code solve --out} keeps beside a result, since they need the instance and a
 * report may be made where that is gone.
 */
public final class StoredFigures {
  /** The version that is written. Every earlier one must stay readable. */
  private static final long FORMAT_VERSION = 1;

  private StoredFigures() {}

  public static String write(List<Figure> figures) {
    return Json.write(
        Json.object(
            "formatVersion",
            FORMAT_VERSION,
            "figures",
            figures.stream().map(Figure::toJson).toList()));
  }

  public static List<Figure> read(Text text) {
    if (!(Json.read(text) instanceof Map<?, ?> stored
        && stored.get("formatVersion") instanceof Long version
        && stored.get("figures") instanceof List<?> figures)) {
      throw damaged(text);
    }
    if (version > FORMAT_VERSION) {
      throw text.error("it has format version " + version + ", which needs a newer Dualis");
    }
    return figures.stream().map(figure -> figure(figure, text)).toList();
  }

  private static Figure figure(@Nullable Object stored, Text text) {
    if (!(stored instanceof Map<?, ?> fields
        && fields.remove("kind") instanceof String kind
        && fields.remove("title") instanceof String title
        && fields.remove("note") instanceof String note)) {
      throw damaged(text);
    }
    Map<String, Object> content = new LinkedHashMap<>();
    fields.forEach((name, value) -> content.compute((String) name, (key, absent) -> value));
    return new Figure(kind, title, note, content);
  }

  private static BadInputException damaged(Text text) {
    return text.error("these are not figures that Dualis wrote; remove the file");
  }
}
