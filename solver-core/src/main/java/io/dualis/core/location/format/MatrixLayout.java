package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether a table is a {@link CostMatrix}, and which of its cells are labels. */
final class MatrixLayout {
  private static final Pattern ZERO = Pattern.compile("[-+]?(0+[.,]?0*|[.,]0+)([eE][-+]?\\d+)?");
  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.,]+([eE][-+]?\\d+)?");

  /** A smaller square of numbers is more likely to be points than a matrix with a cost diagonal. */
  private static final int LEAST_AMBIGUOUS_SIZE = 4;

  final InputTable table;

  /** 1 if the first row holds labels that were not taken for a header, as numbers are not. */
  final int firstRow;

  /** 1 if the first column holds labels. */
  final int firstColumn;

  private MatrixLayout(InputTable table, int firstRow, int firstColumn) {
    this.table = table;
    this.firstRow = firstRow;
    this.firstColumn = firstColumn;
  }

  /** The matrix in a table that is known to hold one. */
  static MatrixLayout of(InputTable table, Parties parties) {
    if (table.size() == 0 || table.width() == 0) {
      throw table.error("the matrix is empty; add a row for each client");
    }
    return evident(table).orElseGet(() -> byWords(table).withNumberedRows(parties));
  }

  static boolean hasOneSetOfLabels(InputTable table) {
    return new MatrixLayout(table, 0, 1).labelsAgree();
  }

  static boolean hasRowLabels(InputTable table) {
    return byWords(table).firstColumn == 1;
  }

  /** Whether the columns are named for the given sites, or for the rows. */
  static boolean namesItsSites(InputTable table, Optional<InputTable> sites) {
    if (!table.headed() || table.size() == 0 || AxisNames.arePresent(table)) {
      return false;
    }
    MatrixLayout matrix = byWords(table);
    return matrix.labelsAgree()
        || sites
            .filter(given -> given.width() > 0 && given.size() == matrix.columns())
            .filter(
                given ->
                    new Labels(given, 0)
                        .cells()
                        .allMatch(Set.copyOf(matrix.columnLabels())::contains))
            .isPresent();
  }

  static boolean isEvident(InputTable table) {
    return evident(table).isPresent();
  }

  /** Settles whether a first column of numbers under an unknown name is labels or a site. */
  private MatrixLayout withNumberedRows(Parties parties) {
    if (!table.headed() || table.width() < 2 || table.isRowLabel(0) || !table.isNumeric(0)) {
      return this;
    }
    String corner = table.header().get(0);
    if (parties.sites().filter(Places::hasIds).isPresent()) {
      boolean site =
          parties.siteIds().contains(corner) || parties.siteIds().size() == table.width();
      return new MatrixLayout(table, 0, site ? 0 : 1);
    }
    Labels labels = new Labels(table, 0);
    if (firstColumn == 1 || !labels.whole() || labels.repeat()) {
      return this;
    }
    if (looksLikeIds(labels, parties)) {
      throw table.error(
          0,
          ("%s under %s could be a client's id or a distance; call the column id, or if it is a"
                  + " site, put a column of ids before it or give --table sites=FILE")
              .formatted(Wording.quote(table.cell(0, 0)), Wording.quote(corner)));
    }
    return this;
  }

  private boolean looksLikeIds(Labels labels, Parties parties) {
    return parties.clients().filter(Places::hasIds).isPresent()
        ? labels.cells().allMatch(parties.clientIds()::contains)
        : (rows() > 1 && labels.countUp()) || (rows() > 2 && labels.ascend()) || dwarfsTheRest();
  }

  /** Whether the first column has more digits in every row than any distance, as postcodes do. */
  private boolean dwarfsTheRest() {
    int digits = new Labels(table, 0).cells().mapToInt(String::length).min().orElseThrow();
    return digits > 2
        && IntStream.range(1, table.width())
            .boxed()
            .flatMap(column -> new Labels(table, column).cells())
            .allMatch(cell -> cell.chars().takeWhile(Character::isDigit).count() < digits);
  }

  /** The matrix in a table of clients, unless that holds points. */
  static Optional<MatrixLayout> inClients(InputTable table, Options options) {
    boolean points =
        options.find(LocationOptions.COLUMNS).isPresent()
            || Stream.of(LocationSchemas.LATITUDE, LocationSchemas.WEIGHT, LocationSchemas.VECTOR)
                .anyMatch(column -> table.find(column).isPresent());
    if (points || table.size() < 2) {
      return Optional.empty();
    }
    boolean measured = options.find(LocationOptions.METRIC).isPresent();
    boolean planar =
        (table.find(LocationSchemas.X).isPresent() || AxisNames.arePresent(table))
            && table.width() <= 4;
    Optional<MatrixLayout> matrix =
        evident(table).filter(found -> found.labelsAgree() || !(measured || planar));
    if (matrix.isEmpty() && !measured && !planar && looksLikeMatrix(table)) {
      throw table.error(
          "this looks like a matrix, but it is not square with zeros on its diagonal; check that it"
              + " is whole, then give --format matrix, or --metric euclidean if they are points");
    }
    return matrix;
  }

  /** A square whose rows and columns have the same labels, or whose diagonal is zero. */
  private static Optional<MatrixLayout> evident(InputTable table) {
    MatrixLayout worded = byWords(table);
    return Stream.of(
            Optional.of(worded).filter(MatrixLayout::labelsAgree),
            Optional.of(new MatrixLayout(table, 0, 1)).filter(MatrixLayout::labelsAgree),
            Optional.of(worded).filter(MatrixLayout::hasZeroDiagonal),
            Optional.of(new MatrixLayout(table, 1, 0))
                .filter(matrix -> !table.headed() && table.width() > 2 && matrix.hasZeroDiagonal()))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Takes for labels what is not a number, or is headed as an id. */
  private static MatrixLayout byWords(InputTable table) {
    boolean corner = !NUMBER.matcher(table.cell(0, 0)).matches();
    if (table.headed()) {
      boolean ids =
          table.isRowLabel(0)
              || table.find(LocationSchemas.CLIENT_ID).orElse(-1) == 0
              || table.find(LocationSchemas.PAIR_CLIENT).orElse(-1) == 0
              || cornerNamesIds(table);
      return new MatrixLayout(table, 0, ids || !table.isNumeric(0) ? 1 : 0);
    }
    boolean both = corner && new MatrixLayout(table, 1, 1).labelsAgree();
    return new MatrixLayout(table, both ? 1 : 0, both || !table.isNumeric(0) ? 1 : 0);
  }

  /** Whether the first name, and no other, is a word above numbered sites or speaks of ids. */
  private static boolean cornerNamesIds(InputTable table) {
    List<Integer> numbered =
        Headings.matching(table, words -> words.stream().allMatch(NUMBER.asMatchPredicate()));
    return (table.width() > 1 && numbered.size() == table.width() - 1 && !numbered.contains(0))
        || (Headings.namesIds(table, 0)
            && IntStream.range(1, table.width()).noneMatch(c -> Headings.namesIds(table, c)));
  }

  /** A square without names, or the top of a matrix that was cut short. */
  private static boolean looksLikeMatrix(InputTable table) {
    MatrixLayout matrix = byWords(table);
    if (matrix.rows() < matrix.columns() && matrix.rows() > 1) {
      boolean labelled = table.headed() && matrix.firstColumn == 1;
      return labelled
          ? matrix.columnLabels().containsAll(matrix.rowLabels())
          : matrix.diagonalIsZero() && matrix.isZeroOnlyThere();
    }
    return !table.headed()
        && matrix.rows() == matrix.columns()
        && matrix.rows() >= LEAST_AMBIGUOUS_SIZE;
  }

  int rows() {
    return table.size() - firstRow;
  }

  int columns() {
    return table.width() - firstColumn;
  }

  List<String> rowLabels() {
    return firstColumn == 0
        ? List.of()
        : IntStream.range(firstRow, table.size()).mapToObj(row -> table.cell(row, 0)).toList();
  }

  List<String> columnLabels() {
    if (firstRow == 1) {
      return IntStream.range(firstColumn, table.width()).mapToObj(c -> table.cell(0, c)).toList();
    }
    return table.headed() ? table.header().subList(firstColumn, table.width()) : List.of();
  }

  private boolean labelsAgree() {
    return rows() == columns()
        && !rowLabels().isEmpty()
        && new HashSet<>(rowLabels()).equals(new HashSet<>(columnLabels()));
  }

  private boolean hasZeroDiagonal() {
    return rows() == columns() && diagonalIsZero();
  }

  private boolean diagonalIsZero() {
    return IntStream.range(0, rows()).allMatch(i -> isZero(i, i));
  }

  private boolean isZeroOnlyThere() {
    return IntStream.range(1, columns()).noneMatch(column -> isZero(0, column));
  }

  private boolean isZero(int row, int column) {
    return ZERO.matcher(table.cell(firstRow + row, firstColumn + column)).matches();
  }
}
