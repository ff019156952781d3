package io.dualis.core.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Splits a cell that holds a list. A malformed one is an {@link IllegalArgumentException}. */
final class ListCell {
  private ListCell() {}

  static List<String> items(String cell, Predicate<String> known) {
    if (known.test(cell)) {
      return List.of(cell);
    }
    if (cell.startsWith("[")) {
      return json(cell, 1).get(0);
    }
    for (char separator : new char[] {';', '|', ','}) {
      if (cell.indexOf(separator) >= 0) {
        return split(cell, separator);
      }
    }
    return split(cell, ' ');
  }

  static List<List<String>> groups(String cell, Predicate<String> known) {
    if (cell.startsWith("[")) {
      return json(cell, 2);
    }
    if (!cell.startsWith("(")) {
      return split(cell, '|').stream().map(group -> items(group, known)).toList();
    }
    List<List<String>> groups = new ArrayList<>();
    for (String part : split(cell, ')')) {
      int open = part.indexOf('(');
      if (open < 0 || open > 2 || !cell.endsWith(")")) {
        throw new IllegalArgumentException(cell);
      }
      groups.add(items(Cells.strip(part.substring(open + 1)), known));
    }
    return groups;
  }

  private static List<String> split(String cell, char separator) {
    List<String> items = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= cell.length(); at++) {
      char c = at < cell.length() ? cell.charAt(at) : separator;
      if (c == separator || (separator == ' ' && Cells.isSpace(c))) {
        items.add(Cells.strip(cell.substring(start, at)));
        start = at + 1;
      }
    }
    items.removeIf(String::isEmpty);
    return items;
  }

  /** The innermost arrays of a JSON array whose values all lie at the given depth. */
  private static List<List<String>> json(String cell, int depth) {
    List<List<String>> lists = new ArrayList<>();
    try (JsonParser parser = Json.FACTORY.createParser(cell)) {
      int level = 0;
      do {
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_ARRAY && level < depth) {
          if (++level == depth) {
            lists.add(new ArrayList<>());
          }
        } else if (token == JsonToken.END_ARRAY) {
          level--;
        } else if (level == depth && (token == JsonToken.VALUE_STRING || token.isNumeric())) {
          lists.get(lists.size() - 1).add(parser.getText());
        } else {
          throw new IllegalArgumentException(cell);
        }
      } while (level > 0);
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException(cell);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(cell, e);
    }
    return lists;
  }
}
