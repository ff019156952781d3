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

  /** A row that is a header or data, and the rows below it that show which. */
  private static final class FirstRow {
    private static final Pattern LABEL = Pattern.compile("\\d{1,18}");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final Optional<Header> HEADER = Optional.of(Header.YES);
    private static final Optional<Header> DATA = Optional.of(Header.NO);
    private static final Optional<Header> DOUBT = Optional.empty();

    private final List<String> cells;
    private final List<Row> below;
    private final Map<String, Column.Type> known;
    private final List<String> numbers;

    FirstRow(Row row, List<Row> below, Map<String, Column.Type> known) {
      this.cells = row.cells().subList(0, row.extent());
      this.below = below.stream().filter(other -> other.extent() > 1 || !isMarked(other)).toList();
      this.known = known;
      this.numbers = cells.stream().filter(Numerals::looksNumeric).toList();
    }

    Optional<Header> judge() {
      if (numbers.isEmpty()) {
        return HEADER;
      }
      if (numbers.size() == cells.size()) {
        return judgeNumbers();
      }
      long names = IntStream.range(0, cells.size()).filter(this::isKnownName).count();
      boolean blankCorner = cells.get(0).isEmpty();
      boolean expected = names > 0 || blankCorner;
      if (names > 1
          || (expected && IntStream.range(1, cells.size()).anyMatch(this::isWordAboveNumbers))
          || (names > 0 && isWordAboveNumbers(0))
          || labelsTheRowsToo()) {
        return HEADER;
      }
      if (!numbers.stream().allMatch(LABEL.asMatchPredicate())
          || numbers.stream().distinct().count() < numbers.size()) {
        return names > 0 ? DOUBT : DATA;
      }
      return expected ? judgeExpectedLabels() : judgeLabels();
    }

    /** Distinct whole numbers beside a known name or an empty corner. */
    private Optional<Header> judgeExpectedLabels() {
      boolean pandas = cells.equals(List.of("", "0"));
      return pandas || countsUp(numbers) || standsApart() ? HEADER : DOUBT;
    }

    /** Pandas calls unnamed columns 0, 1, 2, ..., which shows only above fractions. */
    private Optional<Header> judgeNumbers() {
      if (below.isEmpty()
          || !IntStream.range(0, cells.size())
              .allMatch(i -> cells.get(i).equals(String.valueOf(i)))) {
        return DATA;
      }
      List<String> values = below.stream().flatMap(row -> row.cells().stream()).toList();
      long fractions = values.stream().filter(FirstRow::hasMark).count();
      if (fractions == values.size()) {
        return HEADER;
      }
      return cells.size() > 1 && 2 * fractions > values.size() ? DOUBT : DATA;
    }

    /** Unknown words beside distinct whole numbers, which is also how most data looks. */
    private Optional<Header> judgeLabels() {
      boolean years = numbers.stream().allMatch(YEAR.asMatchPredicate());
      boolean counting = countsUp(numbers);
      boolean apart = standsApart();
      if ((years && apart) || (isWordAboveNumbers(0) && counting && apart)) {
        return HEADER;
      }
      boolean countsAlone =
          counting
              && numbers.size() > 2
              && below.stream()
                  .noneMatch(
                      row ->
                          countsUp(row.cells().stream().filter(Numerals::looksNumeric).toList()));
      boolean odd = years || (apart && (counting || below.size() > 2));
      return isWordAboveNumbers(0) || countsAlone || (odd && numbers.size() > 1) ? DOUBT : DATA;
    }

    /** Above words, the name of a column of numbers is just another word, as the id X is. */
    private boolean isKnownName(int column) {
      Column.Type type = known.get(Cells.key(cells.get(column)));
      return type != null
          && (type != Column.Type.NUMBER || below.isEmpty() || isWordAboveNumbers(column));
    }

    private boolean isWordAboveNumbers(int column) {
      return !cells.get(column).isEmpty()
          && !Numerals.looksNumeric(cells.get(column))
          && 2 * column(column).filter(Numerals::looksNumeric).count() > column(column).count();
    }

    /** Whether the cells after the first come again down the first column, as in a matrix. */
    private boolean labelsTheRowsToo() {
      List<String> labels = cells.subList(1, cells.size());
      return !Numerals.looksNumeric(cells.get(0))
          && column(0).distinct().count() > 1
          && column(0).allMatch(labels::contains);
    }

    /** Whether the whole numbers are of another kind or size than all that stands below them. */
    private boolean standsApart() {
      List<String> values =
          IntStream.range(0, cells.size())
              .filter(column -> Numerals.looksNumeric(cells.get(column)))
              .boxed()
              .flatMap(this::column)
              .filter(Numerals::looksNumeric)
              .toList();
      int fewest = numbers.stream().mapToInt(String::length).min().orElseThrow();
      int most = numbers.stream().mapToInt(String::length).max().orElseThrow();
      boolean counting = countsUp(numbers);
      return values.size() > 1
          && (values.stream().allMatch(value -> wholeDigits(value) < fewest && fewest > 2)
              || (counting
                  && below.size() > 2
                  && values.stream().allMatch(value -> wholeDigits(value) > most))
              || (counting && below.size() > 2 && values.stream().allMatch(FirstRow::hasMark)));
    }

    private Stream<String> column(int column) {
      return below.stream()
          .filter(row -> column < row.cells().size())
          .map(row -> row.cells().get(column))
          .filter(cell -> !cell.isEmpty());
    }

    private static boolean countsUp(List<String> values) {
      return values.size() > 1
          && values.stream().allMatch(LABEL.asMatchPredicate())
          && IntStream.range(1, values.size())
              .allMatch(i -> Long.parseLong(values.get(i)) == Long.parseLong(values.get(0)) + i);
    }

    private static long wholeDigits(String number) {
      return number.chars().takeWhile(c -> c != '.' && c != ',').filter(Character::isDigit).count();
    }

    private static boolean hasMark(String number) {
      return number.contains(".") || number.contains(",");
    }
  }
}
