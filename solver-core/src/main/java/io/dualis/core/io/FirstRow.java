package io.dualis.core.io;

import io.dualis.core.api.Column;
import io.dualis.core.io.ReadOptions.Header;
import io.dualis.core.io.Records.Row;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row that is a header or data, and the rows below it that show which. */
final class FirstRow {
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
    this.below =
        below.stream().filter(other -> other.extent() > 1 || !Layout.isMarked(other)).toList();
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
                    row -> countsUp(row.cells().stream().filter(Numerals::looksNumeric).toList()));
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
