package io.dualis.core.stability.split;

import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.split.Division;
import io.dualis.core.stability.model.StabilityTables;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What changes in a part's tables when they join those of the others.
 *
 * @param setsBefore the odd sets of earlier parts
 * @param allocated whether the whole has an allocation
 * @param lastNumber the greatest number in an id {@code new-N} so far, if nodes are added
 * @param bridge an added edge to another part
 * @param spare a node that earned nothing, and is now at the end of such an edge
 */
record Stitch(
    long setsBefore,
    boolean allocated,
    @Nullable BigInteger lastNumber,
    List<String> bridge,
    @Nullable String spare)
    implements Division.Amendment {

  @Override
  public List<Table> apply(List<Table> tables) {
    Map<Object, String> renamed = new HashMap<>();
    for (Table table : tables) {
      if (lastNumber != null && table.schema().equals(StabilityTables.NODES)) {
        for (int row = 0; row < table.size(); row++) {
          renamed.put(
              table.text(row, "id"),
              StabilityTables.NEW_NODE + lastNumber.add(BigInteger.valueOf(row + 1L)));
        }
      }
    }
    return tables.stream().map(table -> amended(table, renamed)).toList();
  }

  private Table amended(Table table, Map<Object, String> renamed) {
    TableSchema schema = table.schema();
    boolean earnings = schema.equals(StabilityTables.ALLOCATION);
    boolean numbered = table.columns().contains("set");
    if (!earnings && !numbered && renamed.isEmpty() && bridge.isEmpty()) {
      return table;
    }
    Table.Builder amended = Table.builder(schema);
    for (int row = 0; row < table.size() && (allocated || !earnings); row++) {
      @Nullable Object[] cells = table.row(row).toArray();
      for (int column = 0; column < cells.length; column++) {
        cells[column] = amended(table.columns().get(column), cells[column], renamed);
      }
      if (earnings && Objects.equals(cells[0], spare)) {
        cells[1] = 0.5;
      }
      amended.add(cells);
    }
    addBridge(schema, amended);
    return amended.build();
  }

  private @Nullable Object amended(
      String column, @Nullable Object cell, Map<Object, String> renamed) {
    if (cell instanceof Long set && (column.equals("set") || column.equals("parent"))) {
      return set + setsBefore;
    }
    return cell instanceof String id && !renamed.isEmpty() ? renamed.getOrDefault(id, id) : cell;
  }

  private void addBridge(TableSchema schema, Table.Builder table) {
    if (!bridge.isEmpty() && schema.equals(StabilityTables.EDGES)) {
      table.add(bridge.get(0), bridge.get(1), null);
    } else if (!bridge.isEmpty() && schema.equals(StabilityTables.MATCHING)) {
      table.add(bridge.get(0), bridge.get(1));
    }
  }
}
