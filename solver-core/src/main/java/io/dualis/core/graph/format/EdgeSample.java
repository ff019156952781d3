package io.dualis.core.graph.format;

import io.dualis.core.api.Options;
import io.dualis.core.graph.format.Provenance.Direction;
import io.dualis.core.io.ReadOptions;
import io.dualis.core.io.ReadOptions.Decimal;
import io.dualis.core.io.ReadOptions.Delimiter;
import io.dualis.core.io.ReadOptions.Header;
import io.dualis.core.io.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the first lines of a text show about it as an edge list without a header row. */
final class EdgeSample {
  private static final Pattern WHOLE = Pattern.compile("-?\\d++");
  private static final Pattern NUMBER = Pattern.compile("[-+]?[.\\d]++([eE][-+]?\\d++)?");
  private static final Pattern SPACES = Pattern.compile("\\h++");
  private static final Pattern COMMA = Pattern.compile("\\h*+,\\h*+");
  private static final Pattern TAB = Pattern.compile(" *+\t *+");
  private static final Pattern COUNT =
      Pattern.compile("(?i)Nodes:\\h*+\\d++,?\\h++Edges:\\h*+(\\d{1,18})");
  private static final Pattern REMARK = Pattern.compile("\\h(#\\h.*|\\{.*\\})$");
  private static final Pattern DICTIONARY = Pattern.compile("\\S++\\h++\\S++\\h++\\{.*");
  private static final int ROWS = 2000;

  /** The comments above the first row, without their marks. */
  private final List<String> comments = new ArrayList<>();

  private final List<String> rows = new ArrayList<>();
  private final Text text;
  private final boolean titled;
  private boolean dictionaries;

  EdgeSample(Text text) {
    this.text = text;
    Iterator<String> lines = text.head().lines().map(String::strip).iterator();
    while (lines.hasNext() && rows.size() < ROWS) {
      String line = lines.next();
      boolean comment = line.startsWith("#") || line.startsWith("%");
      if (comment && rows.isEmpty()) {
        comments.add(line.substring(1).strip());
      } else if (!comment && !line.isEmpty()) {
        dictionaries |= rows.size() < 2 && DICTIONARY.matcher(line).matches();
        rows.add(REMARK.matcher(line).replaceFirst("").strip());
      }
    }
    titled = rows.size() > 1 && WHOLE.matcher(rows.get(0)).matches();
    if (titled) {
      rows.remove(0);
    }
  }

  /** Whether a lone whole number, such as a count, stands above the edges. */
  boolean titled() {
    return titled;
  }

  boolean hasCommas() {
    return !rows.isEmpty() && rows.get(0).contains(",");
  }

  /** Whether the cells need no quotes, hold no spaces, and stand between commas or spaces. */
  boolean isPlain() {
    boolean tabbed = rows.stream().allMatch(row -> row.contains("\t"));
    for (String row : rows) {
      if (row.chars().anyMatch(c -> c == '"' || c == ';' || c == '|')
          || (!hasCommas() && row.contains(","))) {
        return false;
      }
      if ((hasCommas() || tabbed)
          && Stream.of((hasCommas() ? COMMA : TAB).split(row))
              .anyMatch(cell -> SPACES.matcher(cell).find() && (hasCommas() || !isNumbers(cell)))) {
        return false;
      }
    }
    return true;
  }

  /** The same, unless the options ask for another layout. */
  boolean isPlain(Options options) {
    Optional<Header> header = options.find(ReadOptions.HEADER);
    if (header.isEmpty() && !rows.isEmpty() && namesEnds(cells(rows.get(0)))) {
      throw text.error(
          "the first row could be a header or an edge, since its names come again as ids; give"
              + " --header yes or --header no");
    }
    Delimiter found = hasCommas() ? Delimiter.COMMA : Delimiter.SPACE;
    return !header.equals(Optional.of(Header.YES))
        && !options.find(ReadOptions.DECIMAL).equals(Optional.of(Decimal.COMMA))
        && options.find(ReadOptions.DELIMITER).orElse(found) == found
        && isPlain();
  }

  /** Whether the lines end in Python's dictionaries, as NetworkX writes them. */
  boolean hasDictionaries() {
    return dictionaries;
  }

  /** More lines are no fault: some of SNAP's files count an edge once and list it both ways. */
  void requireWhole(long edges) {
    long declared = declaredEdges().orElse(0L);
    Lines.requireCount(text, Math.min(edges, declared), declared, "edge");
  }

  Provenance provenance() {
    return new Provenance(direction(), List.of(), titled ? Map.of("titleRows", 1) : Map.of());
  }

  /** Whether the first row is an edge: by its numbers, its ends coming again, or a header above. */
  boolean startsWithEdge() {
    if (rows.isEmpty()) {
      return declaredEdges().isPresent();
    }
    List<String> first = cells(rows.get(0));
    if (first.size() < 2 || first.get(0).isEmpty()) {
      return false;
    }
    List<String> ends = first.subList(0, 2);
    if (ends.stream().allMatch(WHOLE.asMatchPredicate())) {
      return true;
    }
    if (first.size() > 2 && !isNumbers(first.get(2))) {
      return false;
    }
    return (!namesEnds(first) && (first.size() > 2 || header().isPresent()))
        || rows.stream()
            .skip(1)
            .flatMap(row -> cells(row).stream().limit(2))
            .anyMatch(ends::contains);
  }

  /** The last comment that names both ends, and as many columns as there are. */
  Optional<List<String>> header() {
    int width = rows.isEmpty() ? 0 : cells(rows.get(0)).size();
    return comments.stream()
        .map(line -> List.of((line.contains(",") ? COMMA : SPACES).split(line)))
        .filter(names -> names.size() == width && namesEnds(names))
        .reduce((earlier, later) -> later);
  }

  /** The count in SNAP's comment. */
  private Optional<Long> declaredEdges() {
    return comments.stream()
        .map(COUNT::matcher)
        .filter(Matcher::lookingAt)
        .map(count -> Long.parseLong(count.group(1)))
        .findFirst();
  }

  /** What SNAP's first comment says. */
  Direction direction() {
    if (comments.stream().anyMatch(line -> line.startsWith("Directed graph"))) {
      return Direction.DIRECTED;
    }
    return comments.stream().anyMatch(line -> line.startsWith("Undirected graph"))
        ? Direction.UNDIRECTED
        : Direction.UNSTATED;
  }

  private List<String> cells(String row) {
    return List.of((hasCommas() ? COMMA : SPACES).split(row));
  }

  private static boolean isNumbers(String cell) {
    return SPACES.splitAsStream(cell).allMatch(NUMBER.asMatchPredicate());
  }

  private static boolean namesEnds(List<String> names) {
    return Stream.of(GraphColumns.SRC, GraphColumns.DST)
        .allMatch(end -> names.stream().anyMatch(name -> GraphColumns.isCalled(end, name)));
  }
}
