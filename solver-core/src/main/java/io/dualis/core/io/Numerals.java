package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a file's cells show about how it writes numbers. "1,5" can only have a decimal comma, but
 * "1,500" reads both ways, so it follows its column, and failing that the file's other columns.
 */
public final class Numerals implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int ONLY_POINT = 1;
  private static final int ONLY_COMMA = 2;
  private static final int EITHER_WITH_POINT = 4;
  private static final int EITHER_WITH_COMMA = 8;
  private static final int WORDS = 16;
  private static final int GROUPED = 32;
  private static final int DECIDED = ONLY_POINT | ONLY_COMMA;

  private final @Nullable NumberStyle fixed;
  private final boolean semicolons;
  private int[] seen = new int[0];

  Numerals(@Nullable NumberStyle fixed, boolean semicolons) {
    this.fixed = fixed;
    this.semicolons = semicolons;
  }

  /** For typed sources, whose numbers are spelled by a program. */
  public static Numerals plain() {
    return new Numerals(NumberStyle.PLAIN, false);
  }

  /** Whether the cell is a number in some style, or a failed one such as NaN. */
  static boolean looksNumeric(String cell) {
    return NumberStyle.POINT.accepts(cell)
        || NumberStyle.COMMA.accepts(cell)
        || NumberStyle.isNotFinite(cell);
  }

  /** The same evidence for a table of the given columns alone. */
  public Numerals select(int[] columns) {
    Numerals selected = new Numerals(fixed, semicolons);
    selected.seen = Arrays.stream(columns).map(c -> c < seen.length ? seen[c] : 0).toArray();
    return selected;
  }

  /**
   * The evidence of a table in several files, once this file's is added.
   *
   * @param earlier that of the files before, if any
   * @param positions where this file's columns stand in the table
   */
  public Numerals placedIn(@Nullable Numerals earlier, int[] positions) {
    Numerals before = earlier == null ? new Numerals(fixed, semicolons) : earlier;
    if (before.fixed != fixed) {
      throw new BadInputException(
          "a table cannot be partly CSV and partly JSON; convert some files");
    }
    Numerals joined = new Numerals(fixed, semicolons || before.semicolons);
    int width = Arrays.stream(positions).max().orElse(0) + 1;
    joined.seen = Arrays.copyOf(before.seen, Math.max(width, before.seen.length));
    for (int column = 0; column < Math.min(seen.length, positions.length); column++) {
      int own = seen[column];
      // Files may be saved differently, so what each would mean alone counts as evidence.
      Optional<NumberStyle> alone = style(column, other -> true);
      if ((own & (EITHER_WITH_POINT | EITHER_WITH_COMMA)) != 0 && alone.isPresent()) {
        own |= alone.get() == NumberStyle.POINT ? ONLY_POINT : ONLY_COMMA;
      }
      joined.seen[positions[column]] |= own;
    }
    return joined;
  }

  /** How the first columns are read, as a text that changes when that does. */
  public String describe(int columns) {
    return IntStream.range(0, columns)
        .mapToObj(column -> style(column, other -> true).map(NumberStyle::name).orElse("?"))
        .collect(Collectors.joining(" "));
  }

  void see(int column, String cell) {
    if (fixed != null || cell.isEmpty()) {
      return;
    }
    if (column >= seen.length) {
      seen = Arrays.copyOf(seen, 2 * column + 1);
    }
    boolean hasComma = cell.indexOf(',') >= 0;
    if (!hasComma && (cell.indexOf('.') < 0 || (seen[column] & ONLY_POINT) != 0)) {
      return;
    }
    boolean point = NumberStyle.POINT.accepts(cell);
    boolean comma = NumberStyle.COMMA.accepts(cell);
    if (point && comma) {
      seen[column] |= hasComma ? EITHER_WITH_COMMA : EITHER_WITH_POINT;
    } else {
      seen[column] |= point ? ONLY_POINT : comma ? ONLY_COMMA : WORDS;
      seen[column] |= (point && hasComma) || (comma && cell.indexOf('.') >= 0) ? GROUPED : 0;
    }
  }

  /**
   * The style of a column, or empty if its cells that read both ways cannot be settled.
   *
   * @param witness which columns may hold numbers, as opposed to ids or lists
   */
  Optional<NumberStyle> style(int column, IntPredicate witness) {
    if (fixed != null) {
      return Optional.of(fixed);
    }
    int own = column < seen.length ? seen[column] : 0;
    int marks = marks(own, witness);
    // Spreadsheets turn to semicolons where the comma is the decimal mark.
    int usual = semicolons ? ONLY_COMMA : ONLY_POINT;
    int withUsualMark = semicolons ? EITHER_WITH_COMMA : EITHER_WITH_POINT;
    int withOtherMark = semicolons ? EITHER_WITH_POINT : EITHER_WITH_COMMA;
    boolean doubtful =
        marks == 0
            ? (own & withOtherMark) != 0
            // To read the usual mark as one of thousands, its column must show it being that.
            : marks == DECIDED
                || (marks != usual && (own & withUsualMark) != 0 && (own & GROUPED) == 0);
    int chosen = marks == 0 ? usual : marks;
    return doubtful
        ? Optional.empty()
        : Optional.of(chosen == ONLY_POINT ? NumberStyle.POINT : NumberStyle.COMMA);
  }

  /** The decimal marks that a column shows, or else those that the witnesses show. */
  private int marks(int own, IntPredicate witness) {
    int marks = own & DECIDED;
    for (int other = 0; (own & DECIDED) == 0 && other < seen.length; other++) {
      if (seen[other] != 0 && (seen[other] & WORDS) == 0 && witness.test(other)) {
        marks |= seen[other] & DECIDED;
      }
    }
    return marks;
  }
}
