package io.dualis.core.api;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A declared table.
 *
 * @param description one sentence for {@code dualis list}
 * @param aliases other names of the table's file or JSON key
 */
@Internal
public record TableSchema(
    String name, String description, List<Column> columns, List<String> aliases) {

  public static TableSchema of(String name, String description, Column... columns) {
    return new TableSchema(name, description, List.of(columns), List.of());
  }

  /** This table with other names that inputs may use. */
  public TableSchema alsoNamed(String... names) {
    return new TableSchema(name, description, columns, List.of(names));
  }

  /** Whether the name is this table's or one of its aliases, in any case. */
  public boolean answersTo(String given) {
    return name.equalsIgnoreCase(given) || aliases.stream().anyMatch(given::equalsIgnoreCase);
  }

  /** The table as the manual writes it: {@code sites(id, cost?)}. */
  public String signature() {
    return columns.stream()
        .map(column -> column.name() + (column.required() ? "" : "?"))
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
