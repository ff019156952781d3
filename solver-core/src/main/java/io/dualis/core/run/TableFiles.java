package io.dualis.core.run;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.RawTable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides which of a problem's tables a file holds. */
public final class TableFiles {
  private static final Pattern TABLE_FILE =
      Pattern.compile("(?i)([^.].*?)\\.(csv|tsv|txt|json|jsonl|ndjson|parquet|orc)(\\.gz)?");

  private TableFiles() {}

  /** The table that a file in an instance's folder is named after, as {@code sites.csv} is. */
  public static Optional<TableSchema> byFileName(String fileName, List<TableSchema> schemas) {
    return stem(fileName)
        .flatMap(stem -> schemas.stream().filter(schema -> schema.answersTo(stem)).findFirst());
  }

  /**
   * The table that a file with another name was probably meant to be, as {@code sites (1).xlsx} is.
   */
  public static Optional<String> meantBy(String fileName, List<TableSchema> schemas) {
    String start = fileName.toLowerCase(Locale.ROOT).replaceFirst("(?s)\\P{L}.*", "");
    return schemas.stream()
        .filter(schema -> schema.answersTo(start))
        .map(TableSchema::name)
        .findFirst()
        .or(() -> stem(fileName).flatMap(stem -> Wording.closest(stem, names(schemas))));
  }

  /** The table that the user named with {@code --table}. */
  public static TableSchema byName(String name, List<TableSchema> schemas) {
    return schemas.stream()
        .filter(schema -> schema.answersTo(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--table names %s, which this problem does not have; %s"
                        .formatted(Wording.quote(name), Wording.suggest(name, names(schemas)))));
  }

  /**
   * What a lone table is: the problem's first, unless its header has all the required columns of
   * another, and those are at least two, more than the first one's, and not all among its own. If
   * the first is given already, it may be the one such table that is still missing.
   */
  static TableSchema byHeader(RawTable raw, List<TableSchema> schemas, InputTables given) {
    TableSchema best = schemas.get(0);
    long most = 1;
    for (TableSchema schema : schemas) {
      InputTable table = new InputTable(raw, schema);
      long required = schema.columns().stream().filter(column -> column.required()).count();
      if (table.headed()
          && required > most
          && !given.has(schema)
          && (given.has(schemas.get(0)) || !declaresAllOf(schemas.get(0), schema))
          && schema.columns().stream().allMatch(c -> !c.required() || table.find(c).isPresent())) {
        best = schema;
        most = required;
      }
    }
    return given.has(best) ? missing(raw, schemas, given).orElse(best) : best;
  }

  /** Whether a table may have all the columns that another must have. */
  private static boolean declaresAllOf(TableSchema table, TableSchema other) {
    List<String> names = table.columns().stream().map(Column::name).toList();
    return other.columns().stream()
        .filter(Column::required)
        .allMatch(c -> names.contains(c.name()));
  }

  /** The only missing table that relates columns, if the rows are a square or name part of it. */
  private static Optional<TableSchema> missing(
      RawTable raw, List<TableSchema> schemas, InputTables given) {
    List<TableSchema> missing =
        schemas.stream()
            .filter(schema -> !given.has(schema))
            .filter(schema -> schema.columns().stream().filter(Column::required).count() > 1)
            .toList();
    if (missing.size() != 1) {
      return Optional.empty();
    }
    InputTable table = new InputTable(raw, missing.get(0));
    boolean square = table.width() == table.size() || table.width() == table.size() + 1;
    long own = namedColumns(table, missing.get(0));
    long first = namedColumns(table, schemas.get(0));
    return own > first || (square && first == 0) ? Optional.of(missing.get(0)) : Optional.empty();
  }

  /** How many of a schema's columns the header names after its first, which may hold any ids. */
  private static long namedColumns(InputTable table, TableSchema schema) {
    return schema.columns().stream()
        .filter(column -> table.headed() && table.find(column).orElse(0) > 0)
        .count();
  }

  /** The name without its ending, if that is the ending of a table's file. */
  public static Optional<String> stem(String fileName) {
    Matcher matcher = TABLE_FILE.matcher(fileName);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  static List<String> names(List<TableSchema> schemas) {
    return schemas.stream().map(TableSchema::name).toList();
  }
}
