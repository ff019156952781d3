package io.dualis.core.run;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.DelimitedRows;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.JsonTables;
import io.dualis.core.io.Pixels;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.Source;
import io.dualis.core.io.Text;
import io.dualis.core.io.UnreadColumns;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads an instance from a benchmark file, a JSON file, a table with side tables, or a folder. */
public final class InstanceReader<I> {
  private static final String CSV = "csv";
  private static final String JSON = "json";

  private final Problem<I, ?> problem;
  private final List<TableSchema> schemas;
  private final Options options;
  private final String name;
  private final InputTables tables;
  private final Map<String, Object> notes = new LinkedHashMap<>();

  /** Starts on the instance of this name, heeding only the options that shape instances. */
  public InstanceReader(Problem<I, ?> problem, String name, Options options) {
    this.problem = problem;
    this.schemas = problem.inputTables();
    this.options = RunOptions.shaping(problem, options);
    this.name = name;
    this.tables = new InputTables(name);
  }

  /** Reads a file or folder. */
  public static <I> Reading<I> read(Problem<I, ?> problem, Source input, Options options) {
    return read(problem, input, Map.of(), options);
  }

  /** Reads a file or folder, with side tables by name. */
  public static <I> Reading<I> read(
      Problem<I, ?> problem, Source input, Map<String, Source> sideTables, Options options) {
    InstanceReader<I> reader = new InstanceReader<>(problem, input.name(), options);
    sideTables.forEach(reader::addTable);
    return reader.read(input);
  }

  /** Adds a side table from a file. */
  public void addTable(String table, Source file) {
    addTable(TableFiles.byName(table, schemas), file);
  }

  /** Adds a side table that is already in rows. */
  public void addTable(String table, RawTable rows) {
    tables.add(TableFiles.byName(table, schemas), rows);
  }

  /** Reads the instance from the tables added so far. */
  public Reading<I> read() {
    return finish(problem.read(tables, options));
  }

  /** Reads the instance from its main table and the side tables added so far. */
  public Reading<I> read(RawTable rows) {
    tables.add(TableFiles.byHeader(rows, schemas, tables), rows);
    return read();
  }

  /** Reads the instance from a file or folder and the side tables added so far. */
  public Reading<I> read(Source input) {
    Optional<List<Source>> children = children(input);
    if (children.isPresent()) {
      addFolder(children.get());
      return read();
    }
    Optional<TableSchema> picture =
        schemas.stream().filter(schema -> Pixels.suits(input, schema)).findFirst();
    if (picture.isPresent()) {
      addTable(picture.get(), input);
      return read();
    }
    Text text = open(input);
    String format = formatOf(text);
    for (Format<I> own : problem.formats()) {
      if (own.name().equals(format)) {
        notes.put("format", format);
        return finish(own.read(text, tables, options));
      }
    }
    if (format.equals(JSON) && JsonTables.holdsNamedTables(text)) {
      JsonTables.named(text, schemas).forEach(tables::add);
      return read();
    }
    return read(format.equals(JSON) ? JsonTables.lone(text) : delimited(text, schemas));
  }

  /** The values of {@code --format}. */
  static List<String> formatNames(Problem<?, ?> problem) {
    List<String> names = new ArrayList<>(List.of(CSV, JSON));
    problem.formats().forEach(format -> names.add(format.name()));
    return names;
  }

  /** The format that was given, or else the one that a text shows. */
  public String formatOf(Text text) {
    Optional<String> given =
        options.find(Options.FORMAT).map(format -> format.toLowerCase(Locale.ROOT));
    if (given.isPresent() && !given.get().equals(JSON)) {
      return given.get();
    }
    boolean json = given.isPresent() || JsonTables.recognises(text);
    return problem.formats().stream()
        .filter(format -> format.isJson() == json && format.recognises(text))
        .map(Format::name)
        .findFirst()
        .orElse(json ? JSON : CSV);
  }

  private static Optional<List<Source>> children(Source input) {
    try {
      return input.children();
    } catch (IOException e) {
      throw Text.failure(input.name(), e);
    }
  }

  private static void refuseColumnar(String folder, List<Source> files) {
    if (files.stream()
        .anyMatch(file -> file.fileName().matches("(?i).*\\.(parquet|parq|pq|orc)"))) {
      throw new BadInputException(
          Wording.printable(folder)
              + " holds Parquet or ORC files, which need `dualis batch` or --engine spark");
    }
  }

  private void addFolder(List<Source> files) {
    boolean any = false;
    List<String> others = new ArrayList<>();
    for (Source file : files) {
      Optional<TableSchema> schema = TableFiles.byFileName(file.fileName(), schemas);
      if (schema.isPresent()) {
        addTable(schema.get(), file);
        any = true;
      } else if (!file.fileName().matches("[._~].*")) {
        others.add(file.fileName());
      }
    }
    if (!any) {
      refuseColumnar(name, files);
      throw tables.error(
          "a folder is one instance if it holds files such as %s.csv; to solve each file in it, use"
                  .formatted(schemas.get(0).name())
              + " `dualis batch`");
    }
    others.forEach(this::refuseMisspelt);
    if (!others.isEmpty()) {
      notes.put("ignoredFiles", Wording.list(others));
    }
  }

  private void refuseMisspelt(String fileName) {
    Optional<String> meant =
        TableFiles.meantBy(fileName, schemas.stream().filter(s -> !tables.has(s)).toList());
    if (meant.isPresent()) {
      throw tables.error(
          "%s is not named after a table; save it as %s.csv, or move it away"
              .formatted(Wording.quote(fileName), meant.get()));
    }
  }

  private void addTable(TableSchema schema, Source file) {
    if (Pixels.suits(file, schema)) {
      tables.add(schema, Pixels.table(file));
      return;
    }
    Optional<List<Source>> parts = children(file);
    if (parts.isPresent()) {
      refuseColumnar(file.name(), parts.get());
      throw new BadInputException(
          Wording.printable(file.name())
              + " is a folder; give one file, as a table in parts needs `dualis batch` or --engine spark");
    }
    Text text = open(file);
    if (!JsonTables.recognises(text)) {
      tables.add(schema, delimited(text, List.of(schema)));
    } else if (JsonTables.holdsNamedTables(text)) {
      JsonTables.named(text, List.of(schema)).forEach(tables::add);
    } else {
      tables.add(schema, JsonTables.lone(text));
    }
  }

  private Text open(Source file) {
    Text text = Text.of(file, options);
    if (text.head().isBlank()) {
      throw new BadInputException(Wording.printable(file.name()) + ": the file is empty");
    }
    text.assumedEncoding().ifPresent(charset -> notes.put("assumedEncoding", charset.name()));
    return text;
  }

  private RawTable delimited(Text text, List<TableSchema> expected) {
    try (DelimitedRows rows = new DelimitedRows(text, expected, options)) {
      if (rows.titles() > 0) {
        notes.merge("titleRows", rows.titles(), (a, b) -> (Integer) a + (Integer) b);
      }
      return rows.toTable(text);
    }
  }

  private Reading<I> finish(I instance) {
    tables.requireAllUsed();
    UnreadColumns unread = tables.unreadColumns();
    if (!unread.names().isEmpty()) {
      notes.put("ignoredColumns", Wording.list(unread.names()));
    }
    unread.warning().ifPresent(warning -> notes.put(UnreadColumns.WARNING, warning));
    return new Reading<>(name, instance, notes);
  }
}
