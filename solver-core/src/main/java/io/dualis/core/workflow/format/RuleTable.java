package io.dualis.core.workflow.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Reads the constraints table. A field that a row's type does not use is a fault. */
final class RuleTable {
  private static final Column TYPE = Column.text("type", "kind", "constraint", "rule");
  private static final Column STEPS = Column.texts("steps", "scope", "tasks");
  private static final Column LIMIT = Column.number("limit", "k").optional();
  private static final Column TEAMS = Column.texts("teams").optional();
  private static final Column MIN = Column.number("min").optional();
  private static final Column MAX = Column.number("max").optional();
  private static final Column OTHERS = Column.texts("others").optional();
  private static final Column ATTRIBUTE = Column.text("attribute").optional();
  private static final Column ALLOWED = Column.texts("allowed").optional();
  private static final Column PENALTY = Column.number("penalty").optional();
  private static final Column ID = Column.text("id", "name").optional();

  static final TableSchema SCHEMA =
      TableSchema.of(
              "constraints",
              "The rules: " + String.join(", ", types()) + ".",
              TYPE,
              STEPS,
              LIMIT,
              TEAMS,
              MIN,
              MAX,
              OTHERS,
              ATTRIBUTE,
              ALLOWED,
              PENALTY,
              ID)
          .alsoNamed("rules");

  private final InputTable table;
  private final Ids steps;
  private final Ids users;
  private final UserTable userTable;

  RuleTable(InputTable table, Ids steps, Ids users, UserTable userTable) {
    this.table = table;
    this.steps = steps;
    this.users = users;
    this.userTable = userTable;
  }

  void addTo(Workflow.Builder workflow) {
    if (!table.headed() && table.width() > 4) {
      throw table.error("the table has " + table.width() + " columns; add a header to name them");
    }
    for (int row = 0; row < table.size(); row++) {
      Row fields = new Row(row);
      Supplier<Rule> plain = fields.rule();
      fields.refuseUnused();
      OptionalInt penalty = fields.filled(PENALTY);
      double price = penalty.isPresent() ? table.nonNegative(row, penalty.getAsInt()) : 0;
      OptionalInt id = fields.filled(ID);
      String name = id.isPresent() ? table.cell(row, id.getAsInt()) : "";
      WspTables.atRow(
          table,
          row,
          () -> {
            Rule rule = plain.get().named(name);
            workflow.rule(penalty.isPresent() ? rule.withPenalty(price) : rule);
          });
    }
  }

  private static List<String> types() {
    return Arrays.stream(Rule.Type.values()).map(Rule.Type::label).toList();
  }

  /** One row, which remembers the fields that its type has asked for. */
  private final class Row {
    private final int row;
    private final Rule.Type type;
    private final List<String> scope;
    private final List<Column> unused =
        new ArrayList<>(List.of(LIMIT, TEAMS, MIN, MAX, OTHERS, ATTRIBUTE, ALLOWED));

    Row(int row) {
      this.row = row;
      type = type(table.column(TYPE));
      scope = table.texts(row, table.column(STEPS), steps::contains);
    }

    /** Reads the fields now, and leaves to the supplier the faults that the model finds. */
    Supplier<Rule> rule() {
      return switch (type) {
        case SEPARATION -> () -> Rule.separation(scope);
        case BINDING -> () -> Rule.binding(scope);
        case AT_MOST, AT_LEAST -> {
          int limit = table.integer(row, needed(LIMIT), 1, Integer.MAX_VALUE);
          yield () ->
              type == Rule.Type.AT_MOST ? Rule.atMost(limit, scope) : Rule.atLeast(limit, scope);
        }
        case STEPS_PER_USER -> {
          int max =
              filled(MAX).isPresent() || filled(MIN).isEmpty() ? count(MAX) : Integer.MAX_VALUE;
          int min = filled(MIN).isPresent() ? count(MIN) : 1;
          yield () ->
              Rule.stepsPerUser(
                  min, max == Integer.MAX_VALUE ? Math.max(min, scope.size()) : max, scope);
        }
        case SOME_EQUAL, SOME_DIFFERENT -> {
          List<String> others = table.texts(row, needed(OTHERS), steps::contains);
          yield () ->
              type == Rule.Type.SOME_EQUAL
                  ? Rule.someEqual(scope, others)
                  : Rule.someDifferent(scope, others);
        }
        case SAME_CLASS, DIFFERENT_CLASS, SENIOR -> onAttribute();
        case ONE_TEAM, RELATION -> {
          boolean teams = type == Rule.Type.ONE_TEAM;
          List<List<String>> lists =
              table.lists(row, needed(teams ? TEAMS : ALLOWED), users::contains);
          yield () -> teams ? Rule.oneTeam(scope, lists) : Rule.relation(scope, lists);
        }
      };
    }

    private Supplier<Rule> onAttribute() {
      boolean senior = type == Rule.Type.SENIOR;
      String attribute = userTable.use(table, row, needed(ATTRIBUTE), senior);
      if (!senior) {
        return () ->
            type == Rule.Type.SAME_CLASS
                ? Rule.sameClass(attribute, scope)
                : Rule.differentClass(attribute, scope);
      }
      if (scope.size() != 2) {
        throw table.error(row, table.column(STEPS), "two steps, the junior's first");
      }
      return () -> Rule.senior(attribute, scope.get(0), scope.get(1));
    }

    void refuseUnused() {
      for (Column field : unused) {
        if (filled(field).isPresent()) {
          throw table.error(
              row, filled(field).getAsInt(), "empty, since " + type.label() + " does not use it");
        }
      }
    }

    OptionalInt filled(Column field) {
      OptionalInt column = table.find(field);
      return column.isPresent() && table.isEmpty(row, column.getAsInt())
          ? OptionalInt.empty()
          : column;
    }

    private int count(Column field) {
      return table.integer(row, needed(field), 0, Integer.MAX_VALUE);
    }

    private int needed(Column field) {
      unused.remove(field);
      return filled(field)
          .orElseThrow(
              () ->
                  table.error(
                      row, type.label() + " needs the field " + field.name() + "; fill it in"));
    }

    /** Takes a type in any case, with spaces or underscores, and by its name in the text format. */
    private Rule.Type type(int column) {
      String name =
          table
              .text(row, column)
              .strip()
              .toLowerCase(Locale.ROOT)
              .replace('_', '-')
              .replace(' ', '-');
      for (Rule.Type known : Rule.Type.values()) {
        if (name.startsWith(known.label())
            && List.of("", "-k", "-of-duty").contains(name.substring(known.label().length()))) {
          return known;
        }
      }
      throw table.error(row, column, "a type of rule; " + Wording.suggest(name, types()));
    }
  }
}
