package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.ReadOptions.Decimal;
import io.dualis.core.io.ReadOptions.Delimiter;
import io.dualis.core.io.ReadOptions.Header;
import io.dualis.core.io.Records.Row;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a delimited file is laid out, judged from its first rows: the delimiter, the titles to pass
 * over, and whether the first row after them is a header.
 */
final class Layout {
  private static final int SAMPLED_ROWS = 40;
  private static final int MOST_TITLES = 12;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[^,]*\\d,\\d[^,]*");

  /** A delimiter is right if it yields known names, then even rows, then numbers. */
  private static final Comparator<Layout> FIT =
      Comparator.comparingInt(Layout::namesInHeader)
          .thenComparingInt(Layout::evenRows)
          .thenComparingDouble(Layout::numericShare)
          .thenComparing(layout -> layout.delimiter, Comparator.reverseOrder());

  private final Delimiter delimiter;
  private final Map<String, Column.Type> known;
  private final List<Row> rows;
  private final int first;

  /** Empty if the first row could as well be a header as data. */
  private final Optional<Header> header;

  private Layout(
      Text text, Delimiter delimiter, Map<String, Column.Type> known, Optional<Header> given) {
    this.delimiter = delimiter;
    this.known = known;
    this.rows = sample(text, delimiter);
    this.first = firstRow();
    this.header = given.or(this::detectHeader);
  }

  /** Detects the layout, given the {@linkplain Cells#key keys} of the expected column names. */
  static Layout of(Text text, Map<String, Column.Type> known, Options options) {
    Optional<Delimiter> given = options.find(ReadOptions.DELIMITER);
    List<Layout> candidates = new ArrayList<>();
    for (Delimiter delimiter : Delimiter.values()) {
      boolean possible = delimiter == Delimiter.TAB || text.head().indexOf(delimiter.symbol) >= 0;
      boolean tabsAlign = delimiter == Delimiter.SPACE && text.head().contains("\t\t");
      if (given.map(delimiter::equals).orElse(possible || tabsAlign)) {
        candidates.add(new Layout(text, delimiter, known, options.find(ReadOptions.HEADER)));
      }
    }
    Layout best = candidates.stream().max(FIT).orElseThrow();
    if (given.isEmpty() && best.delimiter == Delimiter.COMMA) {
      best = best.orDecimalCommas(text, options);
    }
    if (best.header.isEmpty()) {
      throw best.doubt(text, "could be a header or data; give --header yes or --header no");
    }
    return best;
  }

  /** Split at its commas, {@code 512,25 334,75} is numbers too, since spaces may group digits. */
  private Layout orDecimalCommas(Text text, Options options) {
    Optional<Decimal> decimal = options.find(ReadOptions.DECIMAL);
    boolean grouped = cells().anyMatch(cell -> cell.contains(" ") && Numerals.looksNumeric(cell));
    if (!decimal.map(Decimal.COMMA::equals).orElse(grouped)) {
      return this;
    }
    Layout spaced = new Layout(text, Delimiter.SPACE, known, options.find(ReadOptions.HEADER));
    if (spaced.rows.size() < rows.size() || spaced.first > first || !spaced.hasDecimalCommas()) {
      return this;
    }
    if (decimal.isEmpty()
        && !spaced.cells().filter(Numerals::looksNumeric).allMatch(cell -> cell.contains(","))) {
      throw doubt(
          text, "can be split at commas or at spaces; give --delimiter comma or --delimiter space");
    }
    return spaced;
  }

  /** Whether the rows are even, and every comma in them could be a decimal mark. */
  private boolean hasDecimalCommas() {
    return rows.stream().skip(first).allMatch(row -> row.extent() == rows.get(first).extent())
        && cells()
            .filter(cell -> cell.contains(","))
            .allMatch(cell -> DECIMAL_COMMA.matcher(cell).matches() && Numerals.looksNumeric(cell));
  }

  private Stream<String> cells() {
    return rows.stream().skip(first).flatMap(row -> row.cells().stream());
  }

  private BadInputException doubt(Text text, String fault) {
    String row = String.join(String.valueOf(delimiter.symbol), rows.get(first).cells());
    return text.error(firstLine(), Wording.quote(row) + " " + fault);
  }

  Delimiter delimiter() {
    return delimiter;
  }

  boolean headed() {
    return header.equals(Optional.of(Header.YES));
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
    return headed()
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
    try (Records records = new Records(text, new StringReader(text.head()), delimiter, 0)) {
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
    if (isTitleOfList(plain)) {
      return plain + 1;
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

  /**
   * Whether the row is words with a delimiter in them, above a single column with a known name. As
   * a header it would fit none of the rows. Spaces are no such sign, since ids have them too.
   */
  private boolean isTitleOfList(int place) {
    return delimiter != Delimiter.SPACE
        && place + 1 < rows.size()
        && rows.get(place).extent() > 1
        && knownNames(rows.get(place)) < 2
        && !Numerals.looksNumeric(rows.get(place).cells().get(0))
        && knownNames(rows.get(place + 1)) == 1
        && rows.stream().skip(place + 1L).allMatch(row -> row.cells().size() == 1);
  }

  private int usualExtent() {
    return rows.get(rows.size() * 2 / 3).extent();
  }

  private Optional<Header> detectHeader() {
    return rows.isEmpty()
        ? Optional.of(Header.YES)
        : new FirstRow(rows.get(first), rows.subList(first + 1, rows.size()), known).judge();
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
    return (int) row.cells().stream().map(Cells::key).distinct().filter(known::containsKey).count();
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
