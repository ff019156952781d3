package io.dualis.core.io;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The rows of a JSON array, or of JSON Lines. A row is an object, an array, or a single value; a
 * nested value stays JSON text in its cell.
 */
final class JsonRows implements RowCursor {
  private final Text text;
  private final JsonParser parser;
  private final Ids columns = new Ids();
  private List<String> cells = List.of();
  private boolean headed = true;
  private long line;

  /** Reads the values that follow the parser's position, up to the end of their array or file. */
  JsonRows(Text text, JsonParser parser) {
    this.text = text;
    this.parser = parser;
  }

  /** Opens a file that is one table. */
  static JsonRows lone(Text text) {
    try (JsonParser scout = Json.FACTORY.createParser(text.reader())) {
      boolean oneArray =
          scout.nextToken() == JsonToken.START_ARRAY && scout.skipChildren().nextToken() == null;
      JsonParser parser = Json.FACTORY.createParser(text.reader());
      if (oneArray) {
        parser.nextToken();
      }
      return new JsonRows(text, parser);
    } catch (IOException e) {
      throw Json.failure(text, e);
    }
  }

  @Override
  public boolean next() {
    try {
      JsonToken start = parser.nextToken();
      if (start == null || start == JsonToken.END_ARRAY) {
        return false;
      }
      boolean first = line == 0;
      line = parser.currentTokenLocation().getLineNr();
      if (!first && headed != (start == JsonToken.START_OBJECT)) {
        throw text.error(line, "some rows are objects and some are not; write them all one way");
      }
      headed = start == JsonToken.START_OBJECT;
      readRow(start);
      return true;
    } catch (IOException e) {
      throw Json.failure(text, e);
    }
  }

  private void readRow(JsonToken start) throws IOException {
    cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    if (start.isScalarValue()) {
      put("1");
      return;
    }
    for (int position = 1; !parser.nextToken().isStructEnd(); position++) {
      String name = headed ? parser.currentName() : String.valueOf(position);
      if (headed) {
        parser.nextToken();
      }
      put(name);
    }
  }

  private void put(String name) throws IOException {
    int column = columns.intern(name);
    if (column == cells.size()) {
      cells.add("");
    }
    if (parser.currentToken() != JsonToken.VALUE_NULL) {
      cells.set(column, parser.currentToken().isScalarValue() ? parser.getText() : nested());
    }
  }

  /** Copies a structure with its numbers as written, since they may be ids. */
  private String nested() throws IOException {
    StringWriter copy = new StringWriter();
    try (JsonGenerator generator = Json.FACTORY.createGenerator(copy)) {
      int depth = 0;
      do {
        JsonToken token = depth == 0 ? parser.currentToken() : parser.nextToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (token.isNumeric()) {
          generator.writeNumber(parser.getText());
        } else {
          generator.copyCurrentEvent(parser);
        }
      } while (depth > 0);
    }
    return copy.toString();
  }

  @Override
  public List<String> names() {
    return columns.names();
  }

  @Override
  public boolean headed() {
    return headed;
  }

  @Override
  public Numerals numerals() {
    return Numerals.plain();
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public List<String> cells() {
    return cells;
  }

  @Override
  public Optional<String> fault() {
    return Optional.empty();
  }

  @Override
  public void close() {
    try {
      parser.close();
    } catch (IOException e) {
      throw Json.failure(text, e);
    }
  }
}
