package io.dualis.core.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Json;
import io.dualis.core.io.Text;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads result documents. One that is JSON but not a well-formed result is a {@link Rejection}. */
public final class ResultReader {
  private final JsonParser parser;
  private final boolean wantsCertificate;
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private List<Table> solution = List.of();
  private List<Table> certificate = List.of();

  private ResultReader(JsonParser parser, boolean wantsCertificate) {
    this.parser = parser;
    this.wantsCertificate = wantsCertificate;
  }

  /**
   * Passes on each document of a file.
   *
   * @param problems the problem of a given name; the name is empty if the tables come before it
   */
  public static void forEach(
      Text text, Function<String, Problem<?, ?>> problems, Consumer<ResultDocument> action) {
    try (JsonParser parser = Json.FACTORY.createParser(text.reader())) {
      while (parser.nextToken() != null) {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
          throw text.error("this is not a result; `dualis solve --json` writes one");
        }
        action.accept(new ResultReader(parser, true).read(problems));
      }
    } catch (IOException e) {
      throw Json.failure(text, e);
    }
  }

  /** Reads a line that Dualis wrote, and its tables too unless {@code problems} is null. */
  public static ResultDocument line(
      String line, @Nullable Function<String, Problem<?, ?>> problems) {
    return line(line, problems, true);
  }

  /** Reads a line that Dualis wrote up to its certificate, which comes last. */
  public static ResultDocument withoutCertificate(
      String line, Function<String, Problem<?, ?>> problems) {
    return line(line, problems, false);
  }

  private static ResultDocument line(
      String line, @Nullable Function<String, Problem<?, ?>> problems, boolean wantsCertificate) {
    try (JsonParser parser = Json.FACTORY.createParser(line)) {
      parser.nextToken();
      return new ResultReader(parser, wantsCertificate).read(problems);
    } catch (IOException e) {
      throw new Rejection("the document is not valid JSON", e);
    }
  }

  private ResultDocument read(@Nullable Function<String, Problem<?, ?>> problems)
      throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      boolean isSolution = name.equals("solution");
      if (!isSolution && !name.equals("certificate")) {
        fields.put(name, Json.read(parser));
        requireKnownVersion();
      } else if (problems == null || !(isSolution || wantsCertificate)) {
        break;
      } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
        String problem = fields.get("problem") instanceof String given ? given : "";
        if (isSolution) {
          solution = tables(() -> problems.apply(problem).solutionTables());
        } else {
          certificate = tables(() -> problems.apply(problem).certificateTables());
        }
      }
    }
    return new ResultDocument(result(), fields);
  }

  private void requireKnownVersion() {
    if (fields.get("formatVersion") instanceof Long version
        && version > ResultDocument.FORMAT_VERSION) {
      throw new BadInputException(
          "the result has format version " + version + ", which needs a newer Dualis");
    }
  }

  private Result result() {
    required("formatVersion", Long.class);
    Map<String, String> options = new LinkedHashMap<>();
    entries("options").forEach((name, value) -> options.put(name, Option.spell(value)));
    Number guarantee = number("guarantee");
    Number seconds = number("seconds");
    String proof = take("proof", String.class);
    return Result.builder(
            required("instance", String.class),
            required("problem", String.class),
            required("algorithm", String.class),
            Options.of(options))
        .status(constant(Status.values(), "status", required("status", String.class)))
        .objective(number("objective"))
        .bound(number("bound"))
        .proof(proof == null ? null : constant(Proof.values(), "proof", proof))
        .guarantee(guarantee == null ? null : guarantee.doubleValue())
        .verified(Boolean.TRUE.equals(take("verified", Boolean.class)))
        .seconds(seconds == null ? 0 : seconds.doubleValue())
        .message(take("message", String.class))
        .metrics(entries("metrics"))
        .solution(solution)
        .certificate(certificate)
        .build();
  }

  private List<Table> tables(Supplier<List<TableSchema>> schemas) throws IOException {
    List<Table> tables = new ArrayList<>();
    expect(JsonToken.START_OBJECT, "the solution and certificate must be objects of tables");
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      TableSchema schema =
          schemas.get().stream()
              .filter(known -> known.name().equals(name))
              .findFirst()
              .orElseThrow(() -> new Rejection("this problem has no table " + Wording.quote(name)));
      parser.nextToken();
      expect(JsonToken.START_ARRAY, name + " must be an array of rows");
      Table.Builder table = Table.builder(schema);
      List<String> columns = schema.columns().stream().map(Column::name).toList();
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        addRow(columns, table);
      }
      expect(JsonToken.END_ARRAY, "the rows of " + name + " must be objects");
      tables.add(table.build());
    }
    return tables;
  }

  private void addRow(List<String> columns, Table.Builder table) throws IOException {
    @Nullable Object[] cells = new Object[columns.size()];
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      int column = columns.indexOf(parser.currentName());
      parser.nextToken();
      Object cell = Json.read(parser);
      if (column >= 0) {
        cells[column] = cell;
      }
    }
    try {
      table.add(cells);
    } catch (IllegalArgumentException e) {
      throw new Rejection(String.valueOf(e.getMessage()), e);
    }
  }

  private void expect(JsonToken token, String fault) {
    if (parser.currentToken() != token) {
      throw new Rejection(fault);
    }
  }

  private Map<String, Object> entries(String name) {
    Map<String, Object> entries = new LinkedHashMap<>();
    Map<?, ?> given = take(name, Map.class);
    if (given != null) {
      given.forEach((key, value) -> entries.compute((String) key, (k, absent) -> value));
    }
    return entries;
  }

  private @Nullable Number number(String name) {
    Number number = take(name, Number.class);
    if (number != null && !Double.isFinite(number.doubleValue())) {
      throw new Rejection("the field " + name + " cannot be " + number);
    }
    return number;
  }

  private <T> T required(String name, Class<T> type) {
    T value = take(name, type);
    if (value == null) {
      throw new Rejection("the field " + name + " is missing");
    }
    return value;
  }

  private <T> @Nullable T take(String name, Class<T> type) {
    Object value = fields.remove(name);
    if (value != null && !type.isInstance(value)) {
      throw new Rejection("the field " + name + " cannot be " + Wording.quote(value.toString()));
    }
    return type.cast(value);
  }

  private static <E extends Enum<E>> E constant(E[] constants, String name, String word) {
    for (E constant : constants) {
      if (Option.spell(constant).equals(word)) {
        return constant;
      }
    }
    throw new Rejection("the field " + name + " cannot be " + Wording.quote(word));
  }
}
