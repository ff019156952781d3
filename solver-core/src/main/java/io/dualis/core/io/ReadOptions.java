package io.dualis.core.io;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** The options that settle what a file leaves ambiguous. */
public final class ReadOptions {
  /** The mark between a number's whole part and its fraction. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** What stands between the fields of a row. When two fit a file equally, the first wins. */
  public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    PIPE('|'),
    COMMA(','),
    SPACE(' ');

    final char symbol;

    Delimiter(char symbol) {
      this.symbol = symbol;
    }
  }

  /** Whether a table's first row names its columns. */
  public enum Header {
    YES,
    NO
  }

  public static final Option<Charset> ENCODING =
      Option.of(
              "encoding",
              "NAME",
              "The encoding of files that are not Unicode, such as windows-1250.",
              ReadOptions::charset)
          .shapingInstance();

  public static final Option<Delimiter> DELIMITER =
      Option.choice("delimiter", Delimiter.class, "What separates fields; otherwise detected.")
          .shapingInstance();

  public static final Option<Decimal> DECIMAL =
      Option.choice("decimal", Decimal.class, "The decimal mark; otherwise detected.")
          .shapingInstance();

  public static final Option<Header> HEADER =
      Option.choice("header", Header.class, "Whether tables have a header; otherwise detected.")
          .shapingInstance();

  /** These options and {@code --format}. */
  public static final List<Option<?>> ALL =
      List.of(Options.FORMAT, ENCODING, DELIMITER, DECIMAL, HEADER);

  private ReadOptions() {}

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("an encoding such as utf-8 or windows-1252", e);
    }
  }
}
