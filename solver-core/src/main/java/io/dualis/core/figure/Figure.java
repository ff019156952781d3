package io.dualis.core.figure;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A picture of a result, as data. Each kind holds a bounded amount, and its note says what it
 * leaves out.
 *
 * @param kind which of the page's renderers draws it
 * @param content the JSON values that this renderer takes
 */
public record Figure(String kind, String title, String note, Map<String, Object> content) {
  private static final int LONGEST_LABEL = 80;

  /** The same figure, with one more sentence in its note. */
  public Figure noting(String sentence) {
    return new Figure(kind, title, (note + " " + sentence).strip(), content);
  }

  /** The JSON object that is stored, and that the page gets. */
  public Map<String, Object> toJson() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind);
    fields.put("title", title);
    fields.put("note", note);
    fields.putAll(content);
    return fields;
  }

  /** A user's text, cut to the length that a picture has room for. */
  public static String label(String text) {
    return cut(text, LONGEST_LABEL);
  }

  /** A text of about so many characters at most. It keeps both ends, which tell paths apart. */
  public static String cut(String text, int most) {
    if (text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, most / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -most / 2));
  }

  /** A count as people read it. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** At most so many of the numbers below a count, evenly spread, in rising order. */
  public static int[] spread(int count, int most) {
    int kept = Math.min(count, most);
    return IntStream.range(0, kept)
        .map(i -> kept == 1 ? 0 : (int) ((long) i * (count - 1) / (kept - 1)))
        .toArray();
  }

  /**
   * A sample of at most so many of the numbers below a count, the same each time, in rising order.
   */
  public static int[] sample(int count, int most) {
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    // Even steps would fall in with a pattern of the rows, such as the order of a grid.
    return new SplittableRandom(1).ints(0, count).distinct().limit(most).sorted().toArray();
  }
}
