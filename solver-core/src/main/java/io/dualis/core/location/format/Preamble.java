package io.dualis.core.location.format;

import io.dualis.core.api.Column;
import io.dualis.core.io.Cells;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The start of a file that opens with a line of counts.
 *
 * @param titles the titles and comments above that line
 * @param lines the filled lines of the file's head from there on, without comments
 */
record Preamble(List<String> titles, List<String> lines) {
  private static final Pattern COMMENT = Pattern.compile("^\\s*+(#|%|//)");
  private static final Pattern WORD = Pattern.compile("(?<![\\d.])\\p{L}");
  private static final Set<String> COLUMN_NAMES =
      Stream.of(LocationSchemas.CLIENTS, LocationSchemas.COSTS)
          .flatMap(schema -> schema.columns().stream())
          .flatMap(Column::names)
          .map(Cells::key)
          .collect(Collectors.toUnmodifiableSet());

  static Preamble of(Text text) {
    List<String> filled = text.head().lines().filter(line -> !line.isBlank()).toList();
    List<String> titles =
        filled.stream().takeWhile(line -> isComment(line) || WORD.matcher(line).find()).toList();
    return new Preamble(
        titles, filled.stream().skip(titles.size()).filter(line -> !isComment(line)).toList());
  }

  /** Whether the last title could be the header, or a row, of a table of this width. */
  boolean fitsTable(int width) {
    return lastWords().size() == width;
  }

  /** Whether the last title is the header of a table of this width, by the names in it. */
  boolean isHeader(int width) {
    return fitsTable(width)
        && lastWords().stream().map(Cells::key).filter(COLUMN_NAMES::contains).count() > 1;
  }

  /** Moves to the line of counts. */
  void skip(Tokens tokens) {
    for (int title = 0; title < titles.size() && tokens.hasMore(); title++) {
      tokens.restOfLine();
    }
  }

  LocationInstance.Builder noteIn(LocationInstance.Builder instance) {
    return titles.isEmpty() ? instance : instance.note("titleRows", titles.size());
  }

  /** Whether there is another word outside comments, moving to its line. */
  static boolean hasData(Tokens tokens) {
    while (tokens.hasMore() && isComment(tokens.line())) {
      tokens.restOfLine();
    }
    return tokens.hasMore();
  }

  private List<String> lastWords() {
    String last = titles.isEmpty() ? "" : titles.get(titles.size() - 1);
    return Arrays.stream(COMMENT.matcher(last).replaceFirst("").split("\\s+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }
}
