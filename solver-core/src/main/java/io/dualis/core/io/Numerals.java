package io.dualis.core.io;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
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
    int marks = own & (ONLY_POINT | ONLY_COMMA);
    for (int other = 0; (own & (ONLY_POINT | ONLY_COMMA)) == 0 && other < seen.length; other++) {
      if (seen[other] != 0 && (seen[other] & WORDS) == 0 && witness.test(other)) {
        marks |= seen[other] & (ONLY_POINT | ONLY_COMMA);
      }
    }
    if (marks != 0) {
      return marks == (ONLY_POINT | ONLY_COMMA)
          ? Optional.empty()
          : Optional.of(marks == ONLY_POINT ? NumberStyle.POINT : NumberStyle.COMMA);
    }
    // Spreadsheets turn to semicolons where the comma is the decimal mark.
    boolean against = (own & (semicolons ? EITHER_WITH_POINT : EITHER_WITH_COMMA)) != 0;
    return against
        ? Optional.empty()
        : Optional.of(semicolons ? NumberStyle.COMMA : NumberStyle.POINT);
  }
}
