package io.dualis.core.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads tables from JSON: an object of named tables, or a lone table as an array or as JSON Lines.
 * A row is an object, an array, or a single value. A nested value stays JSON text in its cell.
 */
public final class JsonTables {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(64).build())
          .build();

  private static final Pattern START =
      Pattern.compile("\\s*+(\\{|\\[\\s*+([\\[\\]{\"'\\d/-]|$)|//[^\\n]*+\\s*+[{\\[/]|/\\*)");
  private static final Set<String> REMARKS = Set.of("name", "description", "comment", "$schema");

  private final Text text;
  private final JsonParser parser;

  private JsonTables(Text text, JsonParser parser) {
    this.text = text;
    this.parser = parser;
  }

  public static boolean recognises(Text text) {
    return START.matcher(text.head()).lookingAt();
  }

  /** Whether the text is an object of tables, rather than the rows of one. */
  public static boolean holdsNamedTables(Text text) {
    return parse(text, JsonTables::isObjectOfTables);
  }

  /** Reads an object whose keys name the declared tables. */
  public static Map<TableSchema, RawTable> named(Text text, List<TableSchema> schemas) {
    return parse(text, json -> json.readNamed(schemas));
  }

  /** Reads a lone table. */
  public static RawTable lone(Text text) {
    Rows rows = new Rows(text);
    forEachRow(text, rows::add);
    return rows.table();
  }

  /** Passes on each row of a lone table with its line. Cells without a name are called 1, 2, ... */
  static void forEachRow(Text text, ObjLongConsumer<Row> action) {
    parse(text, json -> json.readLone(action));
  }

  /** A row's cells by name, and whether the names are the input's own. */
  record Row(Map<String, String> cells, boolean named) {}

  /** A syntax error as a fault of the file. */
  public static BadInputException fault(Text text, JsonProcessingException e) {
    String cause =
        e.getOriginalMessage().replaceAll("(?s)(: enable `| \\(for | \\(start|, from `).*", "");
    String fault =
        e instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input")
            ? "the JSON ends early; is the file cut short?"
            : "this is not valid JSON: " + Wording.printable(cause);
    return e.getLocation() == null
        ? text.error(fault)
        : text.error(e.getLocation().getLineNr(), fault);
  }

  private interface Reading<T> {
    T from(JsonTables json) throws IOException;
  }

  private static <T> T parse(Text text, Reading<T> reading) {
    try (JsonParser parser = FACTORY.createParser(text.reader())) {
      return reading.from(new JsonTables(text, parser));
    } catch (JsonProcessingException e) {
      throw fault(text, e);
    } catch (IOException e) {
      throw Text.failure(text.name(), e);
    }
  }

  private boolean isObjectOfTables() throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return false;
    }
    boolean structured = false;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      structured |= parser.nextToken().isStructStart();
      parser.skipChildren();
    }
    return structured && parser.nextToken() == null;
  }

  private Map<TableSchema, RawTable> readNamed(List<TableSchema> schemas) throws IOException {
    Map<TableSchema, RawTable> tables = new LinkedHashMap<>();
    parser.nextToken();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      Optional<TableSchema> schema = schemas.stream().filter(s -> s.answersTo(key)).findFirst();
      JsonToken value = parser.nextToken();
      if (schema.isEmpty()) {
        skipRemark(key, schemas);
      } else if (value == JsonToken.START_ARRAY) {
        Rows rows = new Rows(text);
        readArray(rows::add);
        if (tables.put(schema.get(), rows.table()) != null) {
          throw error("the table " + schema.get().name() + " is given twice; leave one out");
        }
      } else if (value != JsonToken.VALUE_NULL) {
        throw error(Wording.quote(key) + " must be an array of rows: " + schema.get().signature());
      }
    }
    return tables;
  }

  private void skipRemark(String key, List<TableSchema> schemas) throws IOException {
    if (!REMARKS.contains(key.toLowerCase(Locale.ROOT)) && !key.startsWith("_")) {
      List<String> names = schemas.stream().map(TableSchema::name).toList();
      String remedy =
          parser.currentToken().isScalarValue()
              ? "options go on the command line or in a manifest"
              : Wording.suggest(key, names);
      throw error(Wording.quote(key) + " is not a table of this problem; " + remedy);
    }
    parser.skipChildren();
  }

  private boolean readLone(ObjLongConsumer<Row> action) throws IOException {
    boolean wrapped = parser.nextToken() == JsonToken.START_ARRAY && isOnlyValue();
    if (wrapped) {
      readArray(action);
    }
    while (!wrapped && parser.currentToken() != null) {
      readRow(action);
      parser.nextToken();
    }
    return wrapped;
  }

  /** Tells an array of rows from the first of JSON Lines that are arrays. */
  private boolean isOnlyValue() {
    return parse(
        text,
        json -> {
          json.parser.nextToken();
          json.parser.skipChildren();
          return json.parser.nextToken() == null;
        });
  }

  private void readArray(ObjLongConsumer<Row> action) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      readRow(action);
    }
  }

  private void readRow(ObjLongConsumer<Row> action) throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    JsonToken start = parser.currentToken();
    Map<String, String> cells = new LinkedHashMap<>();
    if (start.isScalarValue()) {
      cells.put("1", cell());
    }
    while (start.isStructStart() && !parser.nextToken().isStructEnd()) {
      String name = String.valueOf(cells.size() + 1);
      if (start == JsonToken.START_OBJECT) {
        name = parser.currentName();
        parser.nextToken();
      }
      cells.put(name, cell());
    }
    action.accept(new Row(cells, start == JsonToken.START_OBJECT), line);
  }

  private String cell() throws IOException {
    if (parser.currentToken().isScalarValue()) {
      return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
    }
    StringWriter copy = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(copy)) {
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

  private BadInputException error(String fault) {
    return text.error(parser.currentTokenLocation().getLineNr(), fault);
  }

  /** Gathers rows into a table whose columns are all the names that any row has. */
  private static final class Rows {
    private final Text text;
    private final Ids columns = new Ids();
    private @Nullable RawTable table;

    Rows(Text text) {
      this.text = text;
    }

    void add(Row row, long line) {
      if (table == null) {
        table = new RawTable(text.name(), List.of(), row.named(), Numerals.plain());
      }
      if (row.named() != table.headed()) {
        throw text.error(line, "some rows are objects and some are not; write them all one way");
      }
      for (String name : row.cells().keySet()) {
        if (columns.intern(name) == table.header().size()) {
          table.addColumn(name);
        }
      }
      List<String> cells = new ArrayList<>(columns.size());
      columns.names().forEach(name -> cells.add(row.cells().getOrDefault(name, "")));
      table.addRow(line, cells);
    }

    RawTable table() {
      return table == null ? new RawTable(text.name(), List.of(), true, Numerals.plain()) : table;
    }
  }
}
