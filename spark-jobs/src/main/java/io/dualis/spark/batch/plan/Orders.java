package io.dualis.spark.batch.plan;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.Manifest;
import io.dualis.core.run.Reference;
import io.dualis.core.run.RunOptions;
import io.dualis.core.run.TableFiles;
import io.dualis.core.spi.Problem;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns arguments and manifest rows into orders, under the options and sweep of a batch. */
public final class Orders {
  private final Options common;
  private final Sweep sweep;
  private final Map<List<Object>, Order> orders = new LinkedHashMap<>();
  private final Map<List<Object>, Integer> repeats = new HashMap<>();

  /** Starts with no orders, refusing an option that no problem has. */
  public Orders(Options common, Sweep sweep) {
    this.common = common;
    this.sweep = sweep;
    for (String option : sweep.options()) {
      RunOptions.named(everyOption(), option, "dualis");
      if (common.asMap().containsKey(option)) {
        throw new BadInputException("--" + option + " is both set and swept; leave one out");
      }
    }
  }

  /** What a name on the command line stands for. */
  public static Input input(String name, Storage storage) throws IOException {
    return name.startsWith(Input.TABLE_PREFIX)
        ? new Input.Catalogued(name.substring(Input.TABLE_PREFIX.length()))
        : new Input.Files(storage.locate(name));
  }

  /** The runs of each instance of this problem. Any that is wrong is refused. */
  public List<Run> runs(Problem<?, ?> problem) {
    return sweep.over(common, option -> true).stream()
        .map(options -> RunOptions.validated(problem, options))
        .distinct()
        .map(options -> Run.of(problem.name(), options, null, null, 0))
        .toList();
  }

  /** Adds the instances of some inputs. */
  public void add(Problem<?, ?> problem, List<Input> inputs, Map<String, Input> sideTables) {
    Order order =
        new Order(problem.name(), "", inputs, declared(problem, sideTables), runs(problem));
    orders.put(List.of(orders.size()), order);
  }

  /**
   * Adds a manifest's rows. A row's options override the batch's, and a sweep overrides both. A
   * column that no problem knows is refused, whereas a wrong row becomes a run with a fault.
   *
   * @param problem for rows that name none; may be empty
   */
  public void addManifest(
      Location file, String problem, Map<String, Input> sideTables, Storage storage)
      throws IOException {
    List<Option<?>> known = everyOption();
    for (Manifest.Entry row : Manifest.read(storage.source(file))) {
      try {
        row.options().asMap().keySet().forEach(name -> RunOptions.named(known, name, "dualis"));
      } catch (BadInputException e) {
        throw new BadInputException(row.place() + ": " + e.getMessage(), e);
      }
      String name = row.problem().isEmpty() ? problem : row.problem();
      if (row.fault() != null) {
        addRun(order(name, row, new Input.Files(file), Map.of()), common, null, row.fault());
        continue;
      }
      try {
        if (name.isEmpty()) {
          throw new BadInputException("the problem is missing; fill in the column problem");
        }
        addRow(row, Catalogue.named(name), sideTables, file, storage);
      } catch (BadInputException e) {
        Order order = order(name, row, new Input.Files(file), Map.of());
        String fault = row.place() + ": " + e.getMessage();
        addRun(order, common.withAll(row.options()), row.reference(), fault);
      }
    }
    requireUsed(sideTables.keySet());
  }

  /** A manifest's problems take the settings that they know, but each must be known to one. */
  private void requireUsed(Set<String> sideTables) {
    List<Problem<?, ?>> problems =
        Catalogue.problems().stream()
            .filter(
                problem ->
                    orders.values().stream()
                        .anyMatch(o -> o.problem().equalsIgnoreCase(problem.name())))
            .toList();
    if (!problems.isEmpty()) {
      List<TableSchema> tables = problems.stream().flatMap(p -> p.inputTables().stream()).toList();
      sideTables.forEach(name -> TableFiles.byName(name, tables));
      List<Option<?>> options = problems.stream().flatMap(p -> RunOptions.of(p).stream()).toList();
      Stream.concat(common.asMap().keySet().stream(), sweep.options().stream())
          .forEach(name -> RunOptions.named(options, name, "the manifest's problem"));
    }
  }

  public List<Order> list() {
    return List.copyOf(orders.values());
  }

  private void addRow(
      Manifest.Entry row,
      Problem<?, ?> problem,
      Map<String, Input> shared,
      Location file,
      Storage storage)
      throws IOException {
    Set<String> own = RunOptions.of(problem).stream().map(Option::name).collect(Collectors.toSet());
    Map<String, String> inherited = new HashMap<>(common.asMap());
    inherited.keySet().retainAll(own);
    List<Options> runs =
        sweep.over(Options.of(inherited).withAll(row.options()), own::contains).stream()
            .map(options -> RunOptions.validated(problem, options))
            .distinct()
            .toList();
    Map<String, Input> tables = new TreeMap<>(shared);
    tables
        .keySet()
        .removeIf(name -> problem.inputTables().stream().noneMatch(t -> t.answersTo(name)));
    tables = declared(problem, tables);
    for (Map.Entry<String, String> table : row.sideTables().entrySet()) {
      String name = TableFiles.byName(table.getKey(), problem.inputTables()).name();
      tables.put(name, relative(table.getValue(), file, storage));
    }
    Order order = order(problem.name(), row, relative(row.input(), file, storage), tables);
    runs.forEach(options -> addRun(order, options, row.reference(), null));
  }

  /** The order that rows with the same problem and inputs share, so that they share a reading. */
  private Order order(String problem, Manifest.Entry row, Input input, Map<String, Input> tables) {
    return orders.computeIfAbsent(
        List.of(problem, row.input(), input, tables),
        key -> new Order(problem, row.input(), List.of(input), tables, new ArrayList<>()));
  }

  private void addRun(
      Order order, Options options, @Nullable Reference reference, @Nullable String fault) {
    String plain = Run.of(order.problem(), options, reference, fault, 0).id();
    int repeat = repeats.merge(List.of(order.problem(), order.label(), plain), 1, Integer::sum) - 1;
    order.runs().add(Run.of(order.problem(), options, reference, fault, repeat));
  }

  private static Input relative(String name, Location file, Storage storage) throws IOException {
    return name.startsWith(Input.TABLE_PREFIX)
        ? input(name, storage)
        : new Input.Files(storage.locate(name, file));
  }

  /** Side tables under their declared names. */
  private static Map<String, Input> declared(Problem<?, ?> problem, Map<String, Input> tables) {
    Map<String, Input> declared = new TreeMap<>();
    for (Map.Entry<String, Input> table : tables.entrySet()) {
      String name = TableFiles.byName(table.getKey(), problem.inputTables()).name();
      if (declared.put(name, table.getValue()) != null) {
        throw new BadInputException("--table names " + Wording.quote(name) + " twice");
      }
    }
    return declared;
  }

  private static List<Option<?>> everyOption() {
    return Catalogue.problems().stream()
        .flatMap(p -> RunOptions.of(p).stream())
        .distinct()
        .toList();
  }
}
