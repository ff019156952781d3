package io.dualis.core.workflow.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.workflow.model.Workflow;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the users table. Any column can be an attribute, and is read once a rule names it. */
final class UserTable {
  private static final Column ID = Column.text("id", "user", "user_id", "name");
  private static final Column CAPACITY = Column.number("capacity", "max_steps").optional();
  private static final Column ABSENCE =
      Column.number("absence", "absence_probability", "absence_chance").optional();

  static final TableSchema SCHEMA =
      TableSchema.of(
          "users",
          "All users: the most steps each may perform, the chance of being away, and any attributes.",
          ID,
          CAPACITY,
          ABSENCE);

  private final @Nullable InputTable table;

  /** The columns that rules name, and whether any of those rules compares numbers. */
  private final Map<Integer, Boolean> used = new TreeMap<>();

  UserTable(@Nullable InputTable table) {
    this.table = table;
  }

  void addUsers(Workflow.Builder workflow, Ids users) {
    if (table == null) {
      return;
    }
    int column = table.column(ID);
    if (!table.headed() && table.width() > 2) {
      throw table.error("the table has " + table.width() + " columns; add a header to name them");
    }
    OptionalInt capacity = table.find(CAPACITY);
    OptionalInt absence = table.find(ABSENCE);
    for (int row = 0; row < table.size(); row++) {
      String user = WspTables.newId(table, row, column, users);
      WspTables.atRow(table, row, () -> workflow.user(user));
      if (!WspTables.isOn(table, row)) {
        throw table.error(
            row,
            Wording.quote(user)
                + " is marked as not active; remove that column, and give the user the capacity 0");
      }
      if (capacity.isPresent() && !table.isEmpty(row, capacity.getAsInt())) {
        workflow.capacity(user, table.integer(row, capacity.getAsInt(), 0, Integer.MAX_VALUE));
      }
      if (absence.isPresent() && !table.isEmpty(row, absence.getAsInt())) {
        double chance = table.nonNegative(row, absence.getAsInt());
        WspTables.atRow(table, row, () -> workflow.absence(user, chance));
      }
    }
  }

  /** Notes the attribute in a cell of a rule, and returns its name as this table spells it. */
  String use(InputTable rules, int row, int column, boolean numeric) {
    if (table == null) {
      throw rules.error(row, column, "a column of the table users; give --table users=FILE");
    }
    InputTable users = table;
    String name = rules.cell(row, column);
    int found =
        (users.headed() ? users.find(Column.text(name)) : OptionalInt.empty())
            .orElseThrow(
                () ->
                    rules.error(
                        row,
                        column,
                        "a column of users; " + Wording.suggest(name, users.header())));
    used.merge(found, numeric, Boolean::logicalOr);
    return users.header().get(found);
  }

  void addAttributes(Workflow.Builder workflow) {
    if (table == null) {
      return;
    }
    int ids = table.column(ID);
    for (Map.Entry<Integer, Boolean> attribute : used.entrySet()) {
      int column = attribute.getKey();
      String name = table.header().get(column);
      if (!attribute.getValue()) {
        refuseTwoSpellings(table, column);
      }
      for (int row = 0; row < table.size(); row++) {
        if (!table.isEmpty(row, column) && attribute.getValue()) {
          workflow.attribute(table.cell(row, ids), name, table.number(row, column));
        } else if (!table.isEmpty(row, column)) {
          workflow.attribute(table.cell(row, ids), name, table.cell(row, column));
        }
      }
    }
  }

  /** Two spellings of one class would pass for two classes, and so change what the rules mean. */
  private static void refuseTwoSpellings(InputTable table, int column) {
    Map<String, Integer> firstRows = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      String value = table.cell(row, column);
      String plain =
          Normalizer.normalize(value, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .strip()
              .replaceFirst("\\.0*$", "");
      Integer first = firstRows.putIfAbsent(plain, row);
      if (first != null && !table.cell(first, column).equals(value)) {
        throw table.error(
            row,
            column,
            "spelt as on %s, %s, or plainly otherwise"
                .formatted(table.place(first), Wording.quote(table.cell(first, column))));
      }
    }
  }
}
