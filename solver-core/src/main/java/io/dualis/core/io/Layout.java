package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.io.ReadOptions.Delimiter;
import io.dualis.core.io.ReadOptions.Header;
import io.dualis.core.io.Records.Row;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a delimited file is laid out, judged from its first rows: the delimiter, the titles to pass
 * over, and whether the first row after them is a header.
 */
final class Layout {
  private static final int SAMPLED_ROWS = 40;
  private static final int MOST_TITLES = 12;

  /** A delimiter is right if it yields known names, then even rows, then numbers. */
  private static final Comparator<Layout> FIT =
      Comparator.comparingInt(Layout::namesInHeader)
          .thenComparingInt(Layout::evenRows)
          .thenComparingDouble(Layout::numericShare)
          .thenComparing(layout -> layout.delimiter, Comparator.reverseOrder());

  private final Delimiter delimiter;
  private final Set<String> known;
  private final List<Row> rows;
  private final int first;
  private final boolean headed;

  private Layout(Text text, Delimiter delimiter, Set<String> known, Optional<Header> header) {
    this.delimiter = delimiter;
    this.known = known;
    this.rows = sample(text, delimiter);
    this.first = firstRow();
    this.headed = header.map(Header.YES::equals).orElseGet(this::startsWithHeader);
  }

  /** Detects the layout, given the {@linkplain Cells#key keys} of the expected column names. */
  static Layout of(Text text, Set<String> known, Options options) {
    Optional<Delimiter> given = options.find(ReadOptions.DELIMITER);
    List<Layout> candidates = new ArrayList<>();
    for (Delimiter delimiter : Delimiter.values()) {
      boolean possible = delimiter == Delimiter.TAB || text.head().indexOf(delimiter.symbol) >= 0;
      boolean tabsAlign = delimiter == Delimiter.SPACE && text.head().contains("\t\t");
      if (given.map(delimiter::equals).orElse(possible || tabsAlign)) {
        candidates.add(new Layout(text, delimiter, known, options.find(ReadOptions.HEADER)));
      }
    }
    return candidates.stream().max(FIT).orElseThrow();
  }

  Delimiter delimiter() {
    return delimiter;
  }

  boolean headed() {
    return headed;
  }

  /** The line of the header, or of the first row where there is none. */
  long firstLine() {
    return rows.isEmpty() ? 1 : rows.get(first).line();
  }

  /** The number of rows above the first. */
  int titles() {
    return first;
  }

  /** The columns' names, which without a header are their positions. */
  List<String> names() {
    if (rows.isEmpty()) {
      return List.of();
    }
    return headed
        ? uncommented(rows.get(first))
        : IntStream.rangeClosed(1, rows.get(first).extent()).mapToObj(String::valueOf).toList();
  }

  /** Whether the row starts as comments do. */
  static boolean isMarked(Row row) {
    String start = row.cells().get(0);
    return start.startsWith("#") || start.startsWith("%") || start.startsWith("//");
  }

  private static List<Row> sample(Text text, Delimiter delimiter) {
    List<Row> rows = new ArrayList<>();
    try (Records records = new Records(text, new StringReader(text.head()), delimiter)) {
      Row row;
      int unmarked = 0;
      while (unmarked < SAMPLED_ROWS && (row = records.next()) != null) {
        rows.add(row);
        unmarked += isMarked(row) ? 0 : 1;
      }
    } catch (BadInputException e) {
      // A wrong delimiter breaks quoting. If this one wins all the same, reading reports the fault.
      return rows;
    }
    if (rows.isEmpty() && !text.endsInHead()) {
      throw text.error("the file starts with a great many blank lines; remove them");
    }
    return rows;
  }

  /** The row that names most known columns, or else the first that is no title or comment. */
  private int firstRow() {
    int plain = 0;
    while (plain + 1 < rows.size() && isTitle(rows.get(plain))) {
      plain++;
    }
    int best = plain;
    int most = rows.isEmpty() ? 0 : knownNames(rows.get(plain));
    for (int i = Math.max(0, plain - 1); i < Math.min(rows.size(), plain + MOST_TITLES); i++) {
      Row row = rows.get(i);
      boolean commented = i < plain && uncommented(row).size() == rows.get(plain).extent();
      if (knownNames(row) > Math.max(most, commented ? 0 : 1) && (i >= plain || commented)) {
        best = i;
        most = knownNames(row);
      } else if (i >= plain && row.cells().stream().allMatch(Numerals::looksNumeric)) {
        break; // Nothing below a row of numbers is a header.
      }
    }
    return best;
  }

  private boolean isTitle(Row row) {
    String start = row.cells().get(0);
    if (isMarked(row)) {
      return row.cells().stream().skip(1).noneMatch(Numerals::looksNumeric)
          || start.length() == 1
          || row.extent() != usualExtent();
    }
    if (start.startsWith("sep=")) {
      return true;
    }
    boolean words = row.cells().stream().noneMatch(Numerals::looksNumeric);
    return usualExtent() > 1
        && knownNames(row) == 0
        && (delimiter == Delimiter.SPACE
            ? row.extent() != usualExtent() && !Numerals.looksNumeric(start)
            : words && row.extent() == 1);
  }

  private int usualExtent() {
    return rows.get(rows.size() * 2 / 3).extent();
  }

  private boolean startsWithHeader() {
    if (rows.isEmpty() || knownNames(rows.get(first)) > 0) {
      return true;
    }
    List<String> cells = rows.get(first).cells();
    return cells.get(0).isEmpty()
        || cells.stream().noneMatch(Numerals::looksNumeric)
        || isPandasHeader(cells);
  }

  /** Whether the cells are 0, 1, 2, ... above rows in which every number has a fraction. */
  private boolean isPandasHeader(List<String> cells) {
    return first + 1 < rows.size()
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)))
        && rows.stream()
            .skip(first + 1L)
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> cell.contains(".") || cell.contains(","));
  }

  /** A header's names, without the mark that NumPy and others put before it. */
  private List<String> uncommented(Row row) {
    List<String> names = new ArrayList<>(row.cells().subList(0, row.extent()));
    if (names.get(0).startsWith("#")) {
      names.set(0, Cells.strip(names.get(0).substring(1)));
      if (delimiter == Delimiter.SPACE && names.get(0).isEmpty()) {
        names.remove(0);
      }
    }
    return names;
  }

  private int knownNames(Row row) {
    return (int) row.cells().stream().map(Cells::key).distinct().filter(known::contains).count();
  }

  private int namesInHeader() {
    return rows.isEmpty() ? 0 : knownNames(rows.get(first));
  }

  /** How many sampled rows fit the first. One column counts only if it has a known name. */
  private int evenRows() {
    int width = names().size();
    if (width < 2 && namesInHeader() == 0) {
      return 0;
    }
    return (int)
        rows.stream()
            .skip(first)
            .filter(row -> row.extent() <= width && row.cells().size() >= width)
            .count();
  }

  private double numericShare() {
    return rows.stream()
        .skip(first)
        .flatMap(row -> row.cells().stream().limit(SAMPLED_ROWS))
        .mapToInt(cell -> Numerals.looksNumeric(cell) ? 1 : 0)
        .average()
        .orElse(0);
  }
}
