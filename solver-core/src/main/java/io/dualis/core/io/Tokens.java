package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import java.io.IOException;
import java.io.Reader;

/**
 * A cursor over a text's lines and the words on them. Methods that take {@code what} name it in
 * their error: "the file ends where an edge's cost should be".
 */
public final class Tokens implements AutoCloseable {
  static final int LONGEST_LINE = 1 << 26;

  private final Text text;
  private final Reader reader;
  private final char[] buffer = new char[1 << 13];
  private int buffered;
  private int consumed;
  private boolean afterReturn;
  private String line = "";
  private long lineNumber;
  private int position;

  Tokens(Text text) {
    this.text = text;
    this.reader = text.reader();
  }

  /** Moves to the start of the next line, even a blank one; false at the end. */
  public boolean nextLine() {
    StringBuilder next = new StringBuilder();
    line = "";
    position = 0;
    while (consumed < buffered || refill()) {
      char c = buffer[consumed++];
      boolean skip = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (skip) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return begin(next);
      }
      if (next.length() == LONGEST_LINE) {
        throw text.error(lineNumber + 1, "a line may have at most " + LONGEST_LINE + " characters");
      }
      next.append(c);
    }
    return !next.isEmpty() && begin(next);
  }

  /** The whole of the current line. */
  public String line() {
    return line;
  }

  public long lineNumber() {
    return lineNumber;
  }

  /** Whether the current line has another word. */
  public boolean hasOnLine() {
    while (position < line.length() && Cells.isSpace(line.charAt(position))) {
      position++;
    }
    return position < line.length();
  }

  /** Whether there is another word, moving to its line. */
  public boolean hasMore() {
    while (!hasOnLine()) {
      if (!nextLine()) {
        return false;
      }
    }
    return true;
  }

  /** The next word, on this line or a later one. */
  public String next(String what) {
    if (!hasMore()) {
      throw error("the file ends where " + what + " should be; is it cut short?");
    }
    int start = position;
    while (position < line.length() && !Cells.isSpace(line.charAt(position))) {
      position++;
    }
    return line.substring(start, position);
  }

  /** The next word, which must be on this line. */
  public String nextOnLine(String what) {
    if (!hasOnLine()) {
      throw error("the line ends where " + what + " should be; is the file cut short?");
    }
    return next(what);
  }

  /** Refuses anything more on a line that should end after the given content. */
  public void endLine(String content) {
    if (hasOnLine()) {
      throw error(Wording.quote(restOfLine()) + " follows " + content + "; remove it");
    }
  }

  /** Ends the current line before a # that follows a space, if it has one further on. */
  public void dropRemark() {
    for (int at = Math.max(1, position); at < line.length(); at++) {
      if (line.charAt(at) == '#' && Cells.isSpace(line.charAt(at - 1))) {
        line = line.substring(0, at);
      }
    }
  }

  /** Takes what is left of the current line, without the spaces around it. */
  public String restOfLine() {
    String rest = Cells.strip(line.substring(position));
    position = line.length();
    return rest;
  }

  /** The next word as a finite number. */
  public double number(String what) {
    return number(next(what), what);
  }

  /** A word of the current line as a finite number. */
  public double number(String word, String what) {
    try {
      return NumberStyle.PLAIN.parse(word);
    } catch (NumberFormatException e) {
      throw error(what + " is " + Wording.quote(word) + " but must be " + e.getMessage());
    }
  }

  /** The next word as a whole number in a closed range. */
  public int integer(String what, int least, int most) {
    return integer(next(what), what, least, most);
  }

  /** The same for a word that must be on this line. */
  public int integerOnLine(String what, int least, int most) {
    return integer(nextOnLine(what), what, least, most);
  }

  /** A word of the current line as a whole number in a closed range. */
  public int integer(String word, String what, int least, int most) {
    double value = number(word, what);
    if (value != Math.rint(value) || value < least || value > most) {
      throw error(
          "%s is %s but must be a whole number from %s to %s"
              .formatted(what, Wording.quote(word), least, most));
    }
    return (int) value;
  }

  /** A fault on the current line. */
  public BadInputException error(String fault) {
    return text.error(Math.max(1, lineNumber), fault);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw Text.failure(text.name(), e);
    }
  }

  private boolean begin(StringBuilder next) {
    line = next.toString();
    lineNumber++;
    return true;
  }

  private boolean refill() {
    try {
      consumed = 0;
      buffered = Math.max(0, reader.read(buffer));
      return buffered > 0;
    } catch (IOException e) {
      throw Text.failure(text.name(), e);
    }
  }
}
