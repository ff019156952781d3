package io.dualis.core.workflow.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** Reads the constraints table. A field that a row's type does not use is a fault. */
final class RuleTable {
  private static final Column TYPE = Column.text("type", "kind", "constraint", "rule");
  private static final Column STEPS = Column.texts("steps", "scope", "tasks");
  private static final Column LIMIT = Column.number("limit", "k").optional();
  private static final Column TEAMS = Column.texts("teams").optional();
  private static final Column PENALTY = Column.number("penalty").optional();

  static final TableSchema SCHEMA =
      TableSchema.of(
              "constraints",
              "The rules: separation, binding, at-most, at-least or one-team.",
              TYPE,
              STEPS,
              LIMIT,
              TEAMS)
          .alsoNamed("rules");

  private static final List<String> TYPES =
      Arrays.stream(Rule.Type.values()).map(Rule.Type::label).toList();
  private static final List<String> UNSUPPORTED_TYPES =
      List.of(
          "steps-per-user",
          "some-equal",
          "some-different",
          "same-class",
          "different-class",
          "senior",
          "relation");
  private static final List<Column> UNSUPPORTED_FIELDS =
      List.of(
          Column.number("min"),
          Column.number("max"),
          Column.texts("others"),
          Column.text("attribute"),
          Column.texts("allowed"));

  private final InputTable table;
  private final Ids steps;
  private final Ids users;

  RuleTable(InputTable table, Ids steps, Ids users) {
    this.table = table;
    this.steps = steps;
    this.users = users;
  }

  void addTo(Workflow.Builder workflow) {
    int typeColumn = table.column(TYPE);
    int stepsColumn = table.column(STEPS);
    if (!table.headed() && table.width() > SCHEMA.columns().size()) {
      throw table.error("the table has " + table.width() + " columns; add a header to name them");
    }
    for (int row = 0; row < table.size(); row++) {
      Rule.Type type = type(row, typeColumn);
      if (filled(row, PENALTY).isPresent()) {
        throw table.error(row, "wsp has only hard rules; remove the penalty");
      }
      for (Column field : UNSUPPORTED_FIELDS) {
        field(row, type, field, false);
      }
      List<String> scope = table.texts(row, stepsColumn, steps::contains);
      int limit = limit(row, type);
      List<List<String>> teams = teams(row, type);
      WspTables.atRow(table, row, () -> workflow.rule(rule(type, scope, limit, teams)));
    }
  }

  private static Rule rule(
      Rule.Type type, List<String> scope, int limit, List<List<String>> teams) {
    return switch (type) {
      case SEPARATION -> Rule.separation(scope);
      case BINDING -> Rule.binding(scope);
      case AT_MOST -> Rule.atMost(limit, scope);
      case AT_LEAST -> Rule.atLeast(limit, scope);
      case ONE_TEAM -> Rule.oneTeam(scope, teams);
    };
  }

  /** Takes a type in any case, with spaces or underscores, and by its name in the text format. */
  private Rule.Type type(int row, int column) {
    String written = table.text(row, column);
    String name = written.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    for (Rule.Type type : Rule.Type.values()) {
      if (name.startsWith(type.label())
          && List.of("", "-k", "-of-duty").contains(name.substring(type.label().length()))) {
        return type;
      }
    }
    if (UNSUPPORTED_TYPES.contains(name)) {
      throw table.error(
          row,
          "the type %s is not supported yet; choose from %s"
              .formatted(Wording.quote(written), Wording.list(TYPES)));
    }
    throw table.error(row, column, "a type of rule; " + Wording.suggest(name, TYPES));
  }

  private int limit(int row, Rule.Type type) {
    return field(row, type, LIMIT, type == Rule.Type.AT_MOST || type == Rule.Type.AT_LEAST)
        .map(column -> table.integer(row, column, 1, Integer.MAX_VALUE))
        .orElse(0);
  }

  private List<List<String>> teams(int row, Rule.Type type) {
    return field(row, type, TEAMS, type == Rule.Type.ONE_TEAM)
        .map(column -> table.lists(row, column, users::contains))
        .orElse(List.of());
  }

  /** The field's column, which the row must fill if and only if its type uses the field. */
  private Optional<Integer> field(int row, Rule.Type type, Column field, boolean used) {
    Optional<Integer> column = filled(row, field);
    if (used && column.isEmpty()) {
      throw table.error(row, type.label() + " needs the field " + field.name() + "; fill it in");
    }
    if (!used && column.isPresent()) {
      throw table.error(row, column.get(), "empty, since " + type.label() + " does not use it");
    }
    return column;
  }

  private Optional<Integer> filled(int row, Column field) {
    OptionalInt column = table.find(field);
    return column.isEmpty() || table.isEmpty(row, column.getAsInt())
        ? Optional.empty()
        : Optional.of(column.getAsInt());
  }
}
