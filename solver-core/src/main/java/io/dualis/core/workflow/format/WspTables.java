package io.dualis.core.workflow.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * Reads a workflow from its tables. Where {@code steps} or {@code users} is given it is the whole
 * list, and any other id is a fault; otherwise the ids are those in the authorisations and roles.
 */
public final class WspTables {
  private static final Pattern ARRAY = Pattern.compile("(?s)\\[[\"\\d].*\\]");
  private static final Column USER = Column.text("user", "user_id", "employee", "person");
  private static final Column STEP =
      Column.text("step", "step_id", "task", "activity", "permission");
  private static final Column STEP_LIST = Column.texts("steps", "tasks");
  private static final Column ROLE = Column.text("role", "role_id");
  private static final Column COST = Column.number("cost").optional();
  private static final Column ALLOWED =
      Column.text(
              "allowed", "authorised", "authorized", "granted", "permitted", "active", "enabled")
          .optional();
  private static final Column STEP_ID = Column.text("id", "step", "step_id", "task", "name");

  private static final TableSchema AUTHORISATIONS =
      TableSchema.of("authorisations", "Who may perform which step.", USER, STEP, COST, ALLOWED)
          .alsoNamed("authorizations");
  private static final TableSchema ROLES =
      TableSchema.of(
          "roles", "Who has which role; with grants, another way to authorise.", USER, ROLE);
  private static final TableSchema GRANTS =
      TableSchema.of("grants", "Which role may perform which step.", ROLE, STEP, COST, ALLOWED);
  private static final TableSchema STEPS =
      TableSchema.of("steps", "All steps; otherwise those that someone may perform.", STEP_ID);
  private static final TableSchema DONE =
      TableSchema.of("done", "The finished steps of a running case.", STEP, USER);

  /** The input tables. */
  public static final List<TableSchema> SCHEMAS =
      List.of(AUTHORISATIONS, RuleTable.SCHEMA, STEPS, UserTable.SCHEMA, DONE, ROLES, GRANTS);

  private final InputTables tables;
  private final Workflow.Builder workflow;
  private final Ids steps = new Ids();
  private final Ids users = new Ids();

  private WspTables(InputTables tables, Workflow.Builder workflow) {
    this.tables = tables;
    this.workflow = workflow;
  }

  /** Builds the workflow. */
  public static Workflow read(InputTables tables) {
    return new WspTables(tables, Workflow.builder()).readAll();
  }

  /** Adds the side tables of rules and finished steps to what a text file has given. */
  static Workflow extend(Workflow.Builder base, InputTables tables) {
    Workflow known = base.build();
    if (!tables.has(RuleTable.SCHEMA) && !tables.has(DONE)) {
      return known;
    }
    WspTables reader = new WspTables(tables, base);
    known.steps().forEach(reader.steps::intern);
    known.users().forEach(reader.users::intern);
    return reader.finish(new UserTable(null));
  }

  private Workflow readAll() {
    UserTable userTable = new UserTable(tables.find(UserTable.SCHEMA).orElse(null));
    tables.find(STEPS).ifPresent(this::readSteps);
    userTable.addUsers(workflow, users);
    boolean byRole = tables.has(ROLES) || tables.has(GRANTS);
    if (!byRole || tables.has(AUTHORISATIONS)) {
      readAuthorisations(tables.get(AUTHORISATIONS));
    }
    if (byRole) {
      readRoles(tables.get(ROLES), tables.get(GRANTS));
    }
    if (steps.size() == 0) {
      throw tables.error("the workflow has no steps; list some in the authorisations");
    }
    return finish(userTable);
  }

  private Workflow finish(UserTable userTable) {
    tables.find(DONE).ifPresent(this::readDone);
    tables
        .find(RuleTable.SCHEMA)
        .ifPresent(table -> new RuleTable(table, steps, users, userTable).addTo(workflow));
    userTable.addAttributes(workflow);
    tables.reportUnreadColumns();
    try {
      return workflow.build();
    } catch (BadInputException e) {
      throw tables.error(String.valueOf(e.getMessage()));
    }
  }

  private void readSteps(InputTable table) {
    int column = table.column(STEP_ID);
    for (int row = 0; row < table.size(); row++) {
      String step = newId(table, row, column, steps);
      atRow(table, row, () -> workflow.step(step));
    }
  }

  private void readAuthorisations(InputTable table) {
    forEachGrant(
        table, USER, (user, granted, cost) -> workflow.authoriseAt(cost, admitUser(user), granted));
  }

  private void readRoles(InputTable roles, InputTable grants) {
    Map<String, List<String>> holders = new HashMap<>();
    int userColumn = roles.column(USER);
    int roleColumn = roles.column(ROLE);
    for (int row = 0; row < roles.size(); row++) {
      List<String> held = isOn(roles, row) ? ids(roles, row, roleColumn, new Ids()) : List.of();
      for (String user : ids(roles, row, userColumn, users)) {
        held.forEach(role -> holders.computeIfAbsent(role, unheld -> new ArrayList<>()).add(user));
        atRow(roles, row, () -> admitUser(user));
      }
    }
    forEachGrant(
        grants,
        ROLE,
        (role, granted, cost) ->
            holdersOf(role, holders).forEach(user -> workflow.authoriseAt(cost, user, granted)));
  }

  private static List<String> holdersOf(String role, Map<String, List<String>> holders) {
    Optional<String> twin =
        holders.containsKey(role)
            ? Optional.empty()
            : holders.keySet().stream().filter(role::equalsIgnoreCase).findAny();
    if (twin.isPresent()) {
      throw new BadInputException(
          "the role %s is spelt %s in the table roles; spell them alike"
              .formatted(Wording.quote(role), Wording.quote(twin.get())));
    }
    return holders.getOrDefault(role, List.of());
  }

  /** A cell's id, or its ids if it is a JSON array or has semicolons. */
  private static List<String> ids(InputTable table, int row, int column, Ids known) {
    String cell = table.text(row, column);
    boolean several = cell.contains(";") || (cell.startsWith("[") && ARRAY.matcher(cell).matches());
    return several ? table.texts(row, column, known::contains) : List.of(cell);
  }

  /** Whether a row counts: it does unless the table has a column that says no. */
  static boolean isOn(InputTable table, int row) {
    OptionalInt column = table.headed() ? table.find(ALLOWED) : OptionalInt.empty();
    if (column.isPresent() && table.isEmpty(row, column.getAsInt())) {
      throw table.error(row, column.getAsInt(), "yes or no");
    }
    return column.isEmpty() || table.flag(row, column.getAsInt());
  }

  private void readDone(InputTable table) {
    for (int row = 0; row < table.size(); row++) {
      String step = table.text(row, table.column(STEP));
      String user = table.text(row, table.column(USER));
      atRow(table, row, () -> workflow.done(step, user));
    }
  }

  private interface Grant {
    void add(String holder, String[] steps, double cost);
  }

  /** Reads a table that lets users or roles perform steps, one or several in a row. */
  private void forEachGrant(InputTable table, Column holder, Grant grant) {
    int holderColumn = table.column(holder);
    OptionalInt listColumn =
        table.find(STEP).isEmpty() ? table.find(STEP_LIST) : OptionalInt.empty();
    int stepColumn = listColumn.orElseGet(() -> table.column(STEP));
    if (!table.headed() && table.width() > 2) {
      throw table.error(
          "the table has " + table.width() + " columns; add a header: " + holder.name() + ", step");
    }
    OptionalInt costs = table.find(COST);

    for (int row = 0; row < table.size(); row++) {
      boolean priced = costs.isPresent() && !table.isEmpty(row, costs.getAsInt());
      double cost = priced ? table.nonNegative(row, costs.getAsInt()) : 0;
      List<String> holders = ids(table, row, holderColumn, users);
      boolean allowed = isOn(table, row);
      List<String> granted =
          listColumn.isPresent()
              ? table.texts(row, stepColumn, steps::contains)
              : ids(table, row, stepColumn, steps);
      atRow(
          table,
          row,
          () -> {
            granted.forEach(step -> workflow.step(admit(step, steps, STEPS)));
            String[] kept = allowed ? granted.toArray(String[]::new) : new String[0];
            holders.forEach(id -> grant.add(id, kept, cost));
          });
    }
  }

  private String admitUser(String user) {
    workflow.user(admit(user, users, UserTable.SCHEMA));
    return user;
  }

  /** Takes note of an id, which may be new only if its table was not given. */
  private String admit(String id, Ids ids, TableSchema list) {
    if (tables.has(list) && !ids.contains(id)) {
      throw new BadInputException(
          "%s is not in the table %s; add it there, or %s"
              .formatted(Wording.quote(id), list.name(), Wording.suggest(id, ids.names())));
    }
    ids.intern(id);
    return id;
  }

  static String newId(InputTable table, int row, int column, Ids ids) {
    String id = table.text(row, column);
    if (ids.contains(id)) {
      throw table.error(
          row,
          "%s is already on %s; list it once"
              .formatted(Wording.quote(id), table.place(ids.indexOf(id))));
    }
    ids.intern(id);
    return id;
  }

  /** Changes the workflow, and puts any fault that the model finds down to the row. */
  static void atRow(InputTable table, int row, Runnable change) {
    try {
      change.run();
    } catch (BadInputException e) {
      throw table.error(row, String.valueOf(e.getMessage()));
    }
  }
}
