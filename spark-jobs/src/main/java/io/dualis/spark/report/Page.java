package io.dualis.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.Option;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Figure;
import io.dualis.core.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/**
 * One HTML file with its scripts, style and data inside.
 *
 * <p>Users' text is only ever in the data, which scripts turn into text nodes. The page's policy
 * lets no other script run and nothing be fetched.
 */
final class Page {
  /** How every page starts, by which a later report knows that it may replace the file. */
  static final String OPENING = "<!DOCTYPE html>\n<!-- A report of Dualis. -->\n";

  /** With the chart library's megabyte, this keeps a page under 10 MB. */
  private static final long MOST_FIGURE_BYTES = 8_000_000;

  private static final int LONGEST_TEXT = 2000;
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** Each follows those that it imports. */
  private static final List<String> MODULES =
      List.of("text.js", "table.js", "chart.js", "plots.js", "layout.js", "diagram.js", "page.js");

  private static final String TEMPLATE =
      """
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src '%s' '%s'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Dualis report</title>
      <link rel="icon" href="data:,">
      <style>%s</style>
      </head>
      <body>
      <noscript>This report is drawn by JavaScript, which is turned off.</noscript>
      <script id="report" type="application/json">%s</script>
      <script>%s</script>
      <script type="module">%s</script>
      </body>
      </html>
      """;

  private final String title;
  private final String subtitle;
  private final List<Object> facts = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<Figure> essential = new ArrayList<>();

  Page(String title, String subtitle) {
    this.title = Figure.cut(title, LONGEST_TEXT);
    this.subtitle = Figure.cut(subtitle, LONGEST_TEXT);
  }

  void fact(String name, String text) {
    facts.add(List.of(name, text, Option.spell(Sheet.Look.PLAIN)));
  }

  /** Adds a fact that is a share, unless it is NaN. */
  void share(String name, double value) {
    if (!Double.isNaN(value)) {
      facts.add(List.of(name, value, Option.spell(Sheet.Look.PERCENT)));
    }
  }

  void seconds(String name, double value) {
    facts.add(List.of(name, value, Option.spell(Sheet.Look.SECONDS)));
  }

  /** Adds what the reader must know first. */
  void notice(String text) {
    notices.add(Figure.cut(text, LONGEST_TEXT));
  }

  /** Adds a figure, which is left out if those before it fill the page. */
  void add(Figure figure) {
    figures.add(figure);
  }

  /** Adds a figure at the end that has the first claim on the page's room. */
  void addFirstInRoom(Figure figure) {
    essential.add(figure);
  }

  /** The bytes that a JSON value takes in a page. */
  static long size(Object value) {
    return embed(value).getBytes(UTF_8).length;
  }

  byte[] toHtml() throws IOException {
    long room = MOST_FIGURE_BYTES - size(essential.stream().map(Figure::toJson).toList());
    List<Object> kept = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    for (Figure figure : figures) {
      long size = size(figure.toJson());
      if (size <= room) {
        kept.add(figure.toJson());
        room -= size;
      } else {
        dropped.add(Figure.label(figure.title()));
      }
    }
    essential.forEach(figure -> kept.add(figure.toJson()));
    List<String> all = new ArrayList<>(notices);
    if (!dropped.isEmpty()) {
      all.add("Left out, to keep the page small: " + Wording.list(dropped) + ".");
    }
    String data =
        embed(
            Json.object(
                "title",
                title,
                "subtitle",
                subtitle,
                "facts",
                facts,
                "notices",
                all,
                "figures",
                kept));
    String library = resource(ECHARTS);
    String script = script();
    return (OPENING
            + TEMPLATE.formatted(
                hash(library), hash(script), resource("page.css"), data, library, script))
        .getBytes(UTF_8);
  }

  /** JSON without a {@code <}, which alone could end the element that holds it. */
  private static String embed(Object value) {
    return Json.write(value).replace("<", "\\u003c");
  }

  /** Joins the modules into one, since those of a single file cannot import each other. */
  private static String script() throws IOException {
    StringBuilder script = new StringBuilder("\n");
    for (String module : MODULES) {
      script.append(resource(module).replaceAll("(?m)^import [^;]*;\n|^export ", ""));
    }
    return script.toString();
  }

  /** A browser hashes a script after it has made its line ends alike. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String script) {
    try {
      return "sha256-"
          + Base64.getEncoder()
              .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
