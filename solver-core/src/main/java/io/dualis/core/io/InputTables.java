package io.dualis.core.io;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The tables of one instance. It remembers which were asked for, so that none is ignored. */
public final class InputTables {
  private final String origin;
  private final Map<String, InputTable> tables = new LinkedHashMap<>();
  private final UnreadColumns unreadColumns = new UnreadColumns();
  private final Set<String> unused = new LinkedHashSet<>();

  /** Starts with no tables, for the instance of this name. */
  public InputTables(String origin) {
    this.origin = origin;
  }

  public void add(TableSchema schema, RawTable table) {
    InputTable bound = new InputTable(table, schema);
    TotalRow.refuse(new InputTable(table, schema));
    if (tables.put(schema.name(), bound) != null) {
      throw error("the table " + schema.name() + " is given twice; leave one out");
    }
    unused.add(schema.name());
  }

  /** Whether the table is there, which does not count as using it. */
  public boolean has(TableSchema schema) {
    return tables.containsKey(schema.name());
  }

  public Optional<InputTable> find(TableSchema schema) {
    unused.remove(schema.name());
    return Optional.ofNullable(tables.get(schema.name()));
  }

  /** A table that must be there. */
  public InputTable get(TableSchema schema) {
    return find(schema)
        .orElseThrow(
            () ->
                error(
                    "the table %s is missing; give --table %s=FILE"
                        .formatted(schema.signature(), schema.name())));
  }

  /**
   * For a reader that has finished: puts the columns that it did not read in the result, and
   * refuses any whose name is nearly that of a missing one.
   */
  public void reportUnreadColumns() {
    tables.forEach(
        (name, table) -> {
          if (!unused.contains(name)) {
            unreadColumns.add(name, table);
          }
        });
  }

  /** The columns that were reported as unread. */
  public UnreadColumns unreadColumns() {
    return unreadColumns;
  }

  /** Refuses the tables that the reader did not ask for. */
  public void requireAllUsed() {
    if (!unused.isEmpty()) {
      throw error("an input of this kind cannot be combined with " + Wording.list(unused));
    }
  }

  /** A fault of the instance as a whole. */
  public BadInputException error(String fault) {
    return new BadInputException(Wording.printable(origin) + ": " + fault);
  }
}
