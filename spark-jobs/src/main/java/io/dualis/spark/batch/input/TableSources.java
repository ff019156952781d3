package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.ReadOptions;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.input.Finder.Found;
import io.dualis.spark.batch.plan.Input;
import io.dualis.spark.batch.plan.Order;
import io.dualis.spark.storage.Storage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/** Opens an order's inputs as tables. */
final class TableSources {
  private final Cluster cluster;
  private final Order order;
  private final List<String> filesRead;

  /** Starts on an order, and will note in {@code filesRead} the files behind its Datasets. */
  TableSources(Cluster cluster, Order order, List<String> filesRead) {
    this.cluster = cluster;
    this.order = order;
    this.filesRead = filesRead;
  }

  /** Every file of some inputs, once each. */
  List<Found> list(List<Input> inputs, Set<String> excluded) {
    List<Finder> finders = new ArrayList<>();
    for (Input input : inputs) {
      if (!(input instanceof Input.Files files)) {
        throw new BadInputException(
            "the table "
                + Wording.quote(input.name())
                + " must be the only input; join them first");
      }
      finders.add(new Finder(0, order.problem(), files.location(), excluded));
    }
    Shipped<Storage> storage = cluster.shippedStorage();
    Map<Path, Found> distinct = new LinkedHashMap<>();
    for (Found found :
        cluster.spread(finders).flatMap(f -> f.files(storage.get()).iterator()).collect()) {
      if (found.fault() != null) {
        throw new BadInputException(found.fault());
      }
      distinct.putIfAbsent(found.location().path(), found);
      filesRead.add(found.location().uri().toString());
    }
    return List.copyOf(distinct.values());
  }

  TableSource open(Input input) {
    if (input instanceof Input.Frame frame) {
      filesRead.addAll(List.of(frame.rows().inputFiles()));
      return new FrameTable(frame.name(), frame.rows(), false);
    }
    if (input instanceof Input.Catalogued) {
      Dataset<Row> rows = load(input.name(), () -> cluster.session().table(input.name()));
      // A view may join files, and then no row has one file to be ordered by.
      boolean stored = rows.queryExecution().optimizedPlan().children().isEmpty();
      return new FrameTable(input.name(), rows, stored);
    }
    return open(list(List.of(input), Set.of()));
  }

  /** The table that some files make up together. */
  TableSource open(List<Found> files) {
    Found first = files.get(0);
    Optional<String> format = FileKinds.columnar(first.location().fileName());
    for (Found file : files) {
      if (!FileKinds.columnar(file.location().fileName()).equals(format)) {
        throw new BadInputException(
            Wording.printable(first.location().name() + " and " + file.location().name())
                + " are in different formats, and cannot make one table");
      }
    }
    if (format.isEmpty()) {
      Options options = readOptions();
      return new TextTable(
          cluster,
          files.stream()
              .map(f -> new TextFile(f.location(), partition(f), order.problem(), options))
              .toList());
    }
    String[] roots =
        files.stream()
            .map(file -> file.root().path().toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
            .distinct()
            .toArray(String[]::new);
    String name = first.root().name();
    Dataset<Row> rows =
        load(
            name,
            () ->
                cluster
                    .session()
                    .read()
                    .format(format.get())
                    .option("mergeSchema", true)
                    .load(roots));
    if (rows.inputFiles().length < files.size()) {
      throw new BadInputException(
          Wording.printable(name)
              + ": Spark passes over some of its files, as it does empty ones, those in subfolders"
              + " not called name=value, and names that start with _ or a dot; move or rename them");
    }
    return new FrameTable(name, rows, true);
  }

  private Dataset<Row> load(String name, Supplier<Dataset<Row>> reading) {
    try {
      Dataset<Row> rows = reading.get();
      filesRead.addAll(List.of(rows.inputFiles()));
      return rows;
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      if (e instanceof SparkThrowable) {
        Throwable root = e;
        while (root.getCause() != null) {
          root = root.getCause();
        }
        String cause = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
        throw new BadInputException(Wording.printable(name + " cannot be read: " + cause), e);
      }
      throw e;
    }
  }

  /** The columns that the folders between a file and its input stand for. */
  private static Map<String, String> partition(Found file) {
    Map<String, String> columns = new LinkedHashMap<>();
    Path folder = file.location().path().getParent();
    for (;
        folder != null && folder.depth() > file.root().path().depth();
        folder = folder.getParent()) {
      String[] pair = folder.getName().split("=", 2);
      if (pair.length == 2 && !pair[1].equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME())) {
        columns.put(
            ExternalCatalogUtils.unescapePathName(pair[0]),
            ExternalCatalogUtils.unescapePathName(pair[1]));
      }
    }
    return columns;
  }

  /** A table is parsed once for all runs, so they must agree on how. */
  private Options readOptions() {
    Map<String, String> chosen = new HashMap<>();
    for (Option<?> option : ReadOptions.ALL) {
      List<String> values =
          order.runs().stream()
              .map(run -> run.options().asMap().getOrDefault(option.name(), ""))
              .distinct()
              .toList();
      if (values.size() > 1) {
        throw new BadInputException(option + " must be the same for all runs on one table");
      }
      values.stream().filter(value -> !value.isEmpty()).forEach(v -> chosen.put(option.name(), v));
    }
    return Options.of(chosen);
  }
}
