package io.dualis.core.io;

import java.text.Normalizer;
import java.util.Locale;

/** The tidying that is applied to every cell and column name. */
public final class Cells {
  private static final char ZERO_WIDTH_SPACE = 0x200B;

  private Cells() {}

  /** Whether this is a space of any kind, the no-break and invisible ones included. */
  static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == ZERO_WIDTH_SPACE));
  }

  static String strip(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** What a column name is matched by: its letters and digits, without a unit in brackets. */
  public static String key(String name) {
    String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if ((c == '(' || c == '[') && !key.isEmpty()) {
        break;
      }
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }
}
