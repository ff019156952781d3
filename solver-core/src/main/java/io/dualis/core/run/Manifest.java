package io.dualis.core.run;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.DelimitedRows;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.Source;
import io.dualis.core.io.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A table of runs: an input, its problem, its options, and perhaps a value to compare with. */
public final class Manifest {
  private static final Column INPUT = Column.text("input", "instance", "file", "path");
  private static final Column PROBLEM = Column.text("problem").optional();
  private static final Column REFERENCE = Column.text("reference").optional();
  private static final Column KIND = Column.text("reference_kind").optional();
  private static final TableSchema SCHEMA =
      TableSchema.of("manifest", "One run a row.", INPUT, PROBLEM, REFERENCE, KIND);
  private static final String TABLE_PREFIX = "table:";

  /**
   * A row. Paths are as written, relative to the manifest.
   *
   * @param place the file and line, for messages
   * @param problem empty if the row leaves it to the command line
   * @param sideTables files by table name, from columns called {@code table:NAME}
   * @param fault why the row cannot be read, with its place
   */
  public record Entry(
      String place,
      String input,
      String problem,
      Options options,
      Map<String, String> sideTables,
      @Nullable Reference reference,
      @Nullable String fault) {}

  private final String name;
  private final InputTable table;

  private Manifest(String name, InputTable table) {
    this.name = name;
    this.table = table;
  }

  /** Reads the rows. Whether their problems and options exist is for the caller to check. */
  public static List<Entry> read(Source file) {
    Text text = Text.of(file, Options.none());
    try (DelimitedRows rows = new DelimitedRows(text, List.of(SCHEMA), Options.none())) {
      Manifest manifest = new Manifest(file.name(), new InputTable(rows.toTable(text), SCHEMA));
      if (!rows.headed() || manifest.table.size() == 0) {
        throw text.error(
            "a manifest needs a header, such as input,problem,k, and a row for each run");
      }
      List<Entry> entries = new ArrayList<>();
      List<OptionalInt> fixed = SCHEMA.columns().stream().map(manifest.table::find).toList();
      for (int row = 0; row < manifest.table.size(); row++) {
        entries.add(manifest.entryOrFault(row, fixed));
      }
      return entries;
    }
  }

  private Entry entryOrFault(int row, List<OptionalInt> fixed) {
    String input = table.cell(row, table.column(INPUT));
    try {
      return entry(row, fixed);
    } catch (BadInputException e) {
      String place = name + ", " + table.place(row);
      return new Entry(
          place,
          input.isEmpty() ? place : input,
          cell(row, PROBLEM),
          Options.none(),
          Map.of(),
          null,
          e.getMessage());
    }
  }

  private Entry entry(int row, List<OptionalInt> fixed) {
    Map<String, String> options = new TreeMap<>();
    Map<String, String> sideTables = new TreeMap<>();
    for (int column = 0; column < table.width(); column++) {
      String header = table.header().get(column).toLowerCase(Locale.ROOT);
      if (fixed.contains(OptionalInt.of(column))
          || table.isEmpty(row, column)
          || table.isRowLabel(column)) {
        continue;
      }
      String earlier =
          header.startsWith(TABLE_PREFIX)
              ? sideTables.put(
                  header.substring(TABLE_PREFIX.length()).strip(), table.cell(row, column))
              : options.put(optionName(header), optionValue(row, column));
      if (earlier != null) {
        throw table.error(row, "two columns set " + header + "; remove one");
      }
    }
    return new Entry(
        name + ", " + table.place(row),
        table.text(row, table.column(INPUT)),
        cell(row, PROBLEM),
        Options.of(options),
        sideTables,
        reference(row),
        null);
  }

  private static String optionName(String header) {
    return header.replaceFirst("^--", "").replace('_', '-').replace(' ', '-');
  }

  /**
   * A time limit or a cost may have a decimal comma, whereas a list of columns keeps its commas.
   */
  private String optionValue(int row, int column) {
    String cell = table.cell(row, column);
    boolean list = optionName(table.header().get(column)).equalsIgnoreCase("columns");
    return !list && cell.matches("-?[\\d.]*,[\\d.]+")
        ? String.valueOf(table.number(row, column))
        : cell;
  }

  private @Nullable Reference reference(int row) {
    String value = cell(row, REFERENCE).toLowerCase(Locale.ROOT);
    if (value.isEmpty()) {
      return null;
    }
    return Reference.VERDICTS.contains(value)
        ? new Reference(value, cell(row, KIND))
        : Reference.of(table.number(row, table.column(REFERENCE)), cell(row, KIND));
  }

  private String cell(int row, Column column) {
    OptionalInt found = table.find(column);
    return found.isPresent() ? table.cell(row, found.getAsInt()) : "";
  }
}
