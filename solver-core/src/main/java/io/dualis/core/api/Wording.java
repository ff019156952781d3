package io.dualis.core.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The pieces that messages to users are made of. */
@Internal
public final class Wording {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 12;

  private Wording() {}

  /** A user's text in quotes, cut short if long, and safe to print on a terminal. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** The text with its control characters spelled out. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        shown.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\x%02x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** The first few items, with commas between them. */
  public static String list(Collection<String> items) {
    String first = items.stream().limit(LONGEST_LIST).collect(Collectors.joining(", "));
    int rest = items.size() - LONGEST_LIST;
    return printable(rest > 0 ? first + " and " + rest + " more" : first);
  }

  /** A count with its regular noun: "1 site", "2 sites". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A number that reads back exactly, with an exponent only when it is very large or small. */
  public static String number(Number number) {
    double size = Math.abs(number.doubleValue());
    if (number instanceof Long || (size != 0 && !(size >= 1e-6 && size < 1e15))) {
      return number.toString();
    }
    return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
  }

  /** A finite number for people to read: a decimal has at most ten digits. */
  public static String rounded(Number number) {
    return number instanceof Double decimal
        ? number(BigDecimal.valueOf(decimal).round(new MathContext(10)).doubleValue())
        : number(number);
  }

  /** The remedy for an unknown name: the likely one if there is one, else all the choices. */
  public static String suggest(String unknown, Collection<String> known) {
    return closest(unknown, known)
        .map(name -> "did you mean " + quote(name) + "?")
        .orElseGet(
            () -> known.isEmpty() ? "there are none to choose from" : "choose from " + list(known));
  }

  /** The known name that the given one is probably a slip for. */
  public static Optional<String> closest(String unknown, Collection<String> known) {
    String typed = unknown.toLowerCase(Locale.ROOT);
    String best = null;
    int fewest = 1 + Math.min(3, Math.max(1, typed.length() / 3));
    for (String name : known) {
      if (Math.abs(name.length() - typed.length()) < fewest) {
        int edits = edits(typed, name.toLowerCase(Locale.ROOT));
        if (edits < fewest && edits < name.length()) {
          best = name;
          fewest = edits;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Edit distance, in which exchanging two neighbours counts once. */
  private static int edits(String from, String to) {
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[from.length()][to.length()];
  }
}
