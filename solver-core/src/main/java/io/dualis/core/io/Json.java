package io.dualis.core.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON values as maps, lists, strings, Longs, Doubles and Booleans. */
public final class Json {
  /** Takes the comments, quotes and commas of hand-written files, and nests at most 64 deep. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              StreamReadFeature.STRICT_DUPLICATE_DETECTION,
              StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(64).build())
          .build();

  private Json() {}

  /** An object of names and values in turn, which keeps their order. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return fields;
  }

  /** A value on one line. A {@link Table} is an array of objects. */
  public static String write(@Nullable Object value) {
    return write(value, false);
  }

  /** A value over several indented lines. */
  public static String indent(Object value) {
    return write(value, true);
  }

  private static String write(@Nullable Object value, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, indented ? out.useDefaultPrettyPrinter() : out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes a value as the next of a longer text. */
  public static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    // Most values are cells, and ruling out an interface is slow.
    if (value instanceof String || value instanceof Number) {
      out.writeObject(value);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Table table) {
      writeRows(table, out);
    } else {
      out.writeObject(value);
    }
  }

  private static void writeRows(Table table, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (int row = 0; row < table.size(); row++) {
      out.writeStartObject();
      for (String column : table.columns()) {
        Object cell = table.cell(row, column);
        if (cell != null) {
          out.writeFieldName(column);
          write(cell, out);
        }
      }
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  /** The value in a text that Dualis wrote. */
  public static @Nullable Object read(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      return read(parser);
    } catch (IOException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** The first value in a file. */
  public static @Nullable Object read(Text text) {
    try (JsonParser parser = FACTORY.createParser(text.reader())) {
      parser.nextToken();
      return read(parser);
    } catch (IOException e) {
      throw failure(text, e);
    }
  }

  /** The value at the parser's current token. */
  public static @Nullable Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        parser.nextToken();
        map.put(key, read(parser));
      }
      return map;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(parser));
      }
      return list;
    }
    if (token == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return parser.getLongValue();
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    if (token.isNumeric()) {
      return parser.getDoubleValue();
    }
    return token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
  }

  /** What to throw when parsing a file fails. */
  public static RuntimeException failure(Text text, IOException cause) {
    return cause instanceof JsonProcessingException syntax
        ? fault(text, syntax)
        : Text.failure(text.name(), cause);
  }

  private static BadInputException fault(Text text, JsonProcessingException e) {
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
}
