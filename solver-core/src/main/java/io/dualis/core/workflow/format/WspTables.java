package io.dualis.core.workflow.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.OptionalInt;

/**
 * Reads a workflow from its tables. Where {@code steps} or {@code users} is given it is the whole
 * list, and any other id is a fault; otherwise the ids are those in the authorisations.
 */
public final class WspTables {
  private static final Column USER = Column.text("user", "user_id", "employee", "person");
  private static final Column STEP = Column.text("step", "step_id", "task", "activity");
  private static final Column STEP_LIST = Column.texts("steps", "tasks");
  private static final Column COST = Column.number("cost").optional();
  private static final Column STEP_ID = Column.text("id", "step", "step_id", "task", "name");
  private static final Column USER_ID = Column.text("id", "user", "user_id", "name");
  private static final Column CAPACITY = Column.number("capacity", "max_steps").optional();

  private static final TableSchema AUTHORISATIONS =
      TableSchema.of("authorisations", "Who may perform which step.", USER, STEP)
          .alsoNamed("authorizations");
  private static final TableSchema STEPS =
      TableSchema.of("steps", "All steps; otherwise those in the authorisations.", STEP_ID);
  private static final TableSchema USERS =
      TableSchema.of("users", "All users, and the most steps each may perform.", USER_ID, CAPACITY);
  private static final TableSchema DONE =
      TableSchema.of(
          "done", "The finished steps of a running case; not supported yet.", STEP, USER);

  /** The input tables. */
  public static final List<TableSchema> SCHEMAS =
      List.of(AUTHORISATIONS, RuleTable.SCHEMA, STEPS, USERS, DONE);

  private final Workflow.Builder workflow = Workflow.builder();
  private final Ids steps = new Ids();
  private final Ids users = new Ids();

  private WspTables() {}

  /** Builds the workflow. */
  public static Workflow read(InputTables tables) {
    return new WspTables().readAll(tables);
  }

  private Workflow readAll(InputTables tables) {
    tables.find(DONE).ifPresent(WspTables::refuseDone);
    tables.find(STEPS).ifPresent(this::readSteps);
    tables.find(USERS).ifPresent(this::readUsers);
    readAuthorisations(tables.get(AUTHORISATIONS), tables.has(STEPS), tables.has(USERS));
    tables
        .find(RuleTable.SCHEMA)
        .ifPresent(table -> new RuleTable(table, steps, users).addTo(workflow));
    if (steps.size() == 0) {
      throw tables.error("the workflow has no steps; list some in the authorisations");
    }
    return workflow.build();
  }

  private static void refuseDone(InputTable table) {
    if (table.size() > 0) {
      throw table.error(
          "the table done is not supported yet; authorise only the user who did each finished step");
    }
  }

  private void readSteps(InputTable table) {
    int column = table.column(STEP_ID);
    for (int row = 0; row < table.size(); row++) {
      String step = newId(table, row, column, steps);
      atRow(table, row, () -> workflow.step(step));
    }
  }

  private void readUsers(InputTable table) {
    int column = table.column(USER_ID);
    OptionalInt capacity = table.find(CAPACITY);
    for (int row = 0; row < table.size(); row++) {
      String user = newId(table, row, column, users);
      atRow(table, row, () -> workflow.user(user));
      if (capacity.isPresent() && !table.isEmpty(row, capacity.getAsInt())) {
        workflow.capacity(user, table.integer(row, capacity.getAsInt(), 0, Integer.MAX_VALUE));
      }
    }
  }

  private void readAuthorisations(InputTable table, boolean stepsListed, boolean usersListed) {
    int userColumn = table.column(USER);
    OptionalInt listColumn =
        table.find(STEP).isEmpty() ? table.find(STEP_LIST) : OptionalInt.empty();
    int stepColumn = listColumn.orElseGet(() -> table.column(STEP));
    if (!table.headed() && table.width() > 2) {
      throw table.error("the table has " + table.width() + " columns; add a header: user, step");
    }
    OptionalInt cost = table.find(COST);
    for (int row = 0; row < table.size(); row++) {
      if (cost.isPresent() && !table.isEmpty(row, cost.getAsInt())) {
        throw table.error(row, "wsp has no costs of authorisations; remove the column cost");
      }
      String user = table.text(row, userColumn);
      List<String> granted =
          listColumn.isPresent() || table.cell(row, stepColumn).startsWith("[\"")
              ? table.texts(row, stepColumn, steps::contains)
              : List.of(table.text(row, stepColumn));
      atRow(
          table,
          row,
          () -> {
            admit(user, users, usersListed, USERS);
            granted.forEach(step -> admit(step, steps, stepsListed, STEPS));
            workflow.authorise(user, granted.toArray(String[]::new));
          });
    }
  }

  /** Takes note of an id, which may be new only if its table was not given. */
  private static void admit(String id, Ids ids, boolean listed, TableSchema list) {
    if (listed && !ids.contains(id)) {
      throw new BadInputException(
          "%s is not in the table %s; add it there, or %s"
              .formatted(Wording.quote(id), list.name(), Wording.suggest(id, ids.names())));
    }
    ids.intern(id);
  }

  private static String newId(InputTable table, int row, int column, Ids ids) {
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
