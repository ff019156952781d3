package io.dualis.spark.batch.output;

import io.dualis.core.api.Option;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.spi.Problem;
import io.dualis.spark.batch.output.Field.Kind;
import io.dualis.spark.batch.plan.Order;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A batch's results and solutions as flat tables. Each row starts with its key: the run, and then
 * the grouping columns, or the instance where there are none.
 */
public final class FlatLayout implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Field INSTANCE = new Field("instance", Kind.TEXT);
  private static final List<Field> DOCUMENT =
      List.of(
          new Field("problem", Kind.TEXT),
          new Field("algorithm", Kind.TEXT),
          new Field("status", Kind.TEXT),
          new Field("objective", Kind.NUMBER),
          new Field("bound", Kind.NUMBER),
          new Field("gap", Kind.NUMBER),
          new Field("proof", Kind.TEXT),
          new Field("guarantee", Kind.NUMBER),
          new Field("verified", Kind.FLAG),
          new Field("seconds", Kind.NUMBER),
          new Field("message", Kind.TEXT),
          new Field(BatchFields.REFERENCE, Kind.TEXT),
          new Field(BatchFields.REFERENCE_KIND, Kind.TEXT),
          new Field(BatchFields.EXCESS, Kind.NUMBER),
          new Field(BatchFields.SAME_VERDICT, Kind.FLAG),
          new Field("options", Kind.MAP),
          new Field("metrics", Kind.MAP));

  private final ArrayList<String> groupBy;
  private final ArrayList<Field> key = new ArrayList<>();
  private final ArrayList<Field> own = new ArrayList<>(DOCUMENT);
  private final TreeSet<String> options = new TreeSet<>();

  /** By table, the columns that any of the batch's problems gives it. */
  private final LinkedHashMap<String, List<Field>> tables = new LinkedHashMap<>();

  public FlatLayout(List<Order> orders, List<String> groupBy) {
    this.groupBy = new ArrayList<>(groupBy);
    orders.forEach(o -> o.runs().forEach(run -> options.addAll(run.options().asMap().keySet())));
    for (Problem<?, ?> problem : Catalogue.problems()) {
      if (orders.stream().anyMatch(order -> order.problem().equals(problem.name()))) {
        problem.solutionTables().forEach(this::declare);
      }
    }
    key.add(new Field(BatchFields.RUN, Kind.TEXT));
    (groupBy.isEmpty() ? key : own).add(groupBy.isEmpty() ? 1 : 0, INSTANCE);
    // SQL ignores case, so a grouping column must differ from all others by more than that.
    Set<String> taken = new HashSet<>(Set.of("solution", "certificate"));
    resultFields().forEach(field -> taken.add(lower(field.name())));
    tables.values().forEach(fields -> fields.forEach(field -> taken.add(lower(field.name()))));
    for (String column : groupBy) {
      String name = column;
      while (!taken.add(lower(name))) {
        name = "group_" + name;
      }
      key.add(new Field(name, Kind.TEXT));
    }
  }

  /** The columns of the results, which end with one for each option that the batch sets. */
  public List<Field> resultFields() {
    List<Field> fields = new ArrayList<>(key);
    fields.addAll(own);
    options.forEach(name -> fields.add(new Field("option_" + name.replace('-', '_'), Kind.TEXT)));
    return fields;
  }

  /** How many of the first columns are the key. */
  public int keyWidth() {
    return key.size();
  }

  public List<@Nullable Object> resultRow(ResultDocument document) {
    List<@Nullable Object> row = key(document);
    Map<String, @Nullable Object> summary = document.summary();
    for (Field field : own) {
      Object value = summary.get(field.name());
      row.add(field.kind() == Kind.TEXT && value != null ? Option.spell(value) : value);
    }
    options.forEach(name -> row.add(document.result().options().asMap().get(name)));
    return row;
  }

  List<String> tableNames() {
    return List.copyOf(tables.keySet());
  }

  List<Field> tableFields(String table) {
    List<Field> fields = new ArrayList<>(key);
    fields.addAll(tables.getOrDefault(table, List.of()));
    return fields;
  }

  /** The rows of a solution table by their numbers, each after the given key. */
  IntFunction<List<@Nullable Object>> tableRows(List<@Nullable Object> start, Table table) {
    int[] columns =
        tables.getOrDefault(table.name(), List.of()).stream()
            .mapToInt(field -> table.columns().indexOf(field.name()))
            .toArray();
    return index -> {
      List<@Nullable Object> cells = table.row(index);
      List<@Nullable Object> row = new ArrayList<>(start.size() + columns.length);
      row.addAll(start);
      for (int column : columns) {
        row.add(column < 0 ? null : cells.get(column));
      }
      return row;
    };
  }

  List<@Nullable Object> key(ResultDocument document) {
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(BatchFields.run(document));
    Map<?, ?> group =
        document.extras().get(BatchFields.GROUP) instanceof Map<?, ?> map ? map : Map.of();
    groupBy.forEach(column -> cells.add(group.get(column)));
    if (groupBy.isEmpty()) {
      cells.add(document.result().instance());
    }
    return cells;
  }

  private void declare(TableSchema table) {
    List<Field> fields = tables.computeIfAbsent(table.name(), name -> new ArrayList<>());
    table.columns().stream().map(Field::of).filter(f -> !fields.contains(f)).forEach(fields::add);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
