package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.cluster.Streams;
import io.dualis.spark.batch.input.Finder.Found;
import io.dualis.spark.batch.plan.Input;
import io.dualis.spark.batch.plan.Order;
import io.dualis.spark.storage.Listing;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The jobs of a batch: a file or folder each, or a group of a table's rows. */
public final class Jobs {
  private final Cluster cluster;
  private final List<Order> orders;
  private final List<String> groupBy;
  private final Set<String> excluded;
  private final List<String> filesRead = new ArrayList<>();
  private final Map<Location, Boolean> plainFiles = new HashMap<>();
  private final List<Finder> finders = new ArrayList<>();
  private final List<Grouped> grouped = new ArrayList<>();
  private final List<Job> faulty = new ArrayList<>();
  private final Set<String> sharedByAll = new TreeSet<>();
  private final Set<String> partlyKeyed = new TreeSet<>();
  private final Shipped<List<Intake>> intakes;
  private final JavaRDD<Job> all;

  private record Grouped(
      int order, String prefix, TableSource main, Map<String, TableSource> sides) {}

  /**
   * Lists and opens the inputs.
   *
   * @param excluded canonical paths that a folder or glob must not yield
   */
  public Jobs(Cluster cluster, List<Order> orders, List<String> groupBy, Set<String> excluded)
      throws IOException {
    this.cluster = cluster;
    this.orders = orders;
    this.groupBy = groupBy;
    this.excluded = excluded;
    List<Intake> prepared = new ArrayList<>();
    for (int i = 0; i < orders.size(); i++) {
      prepared.add(prepare(i, orders.get(i)));
    }
    intakes = cluster.ship(prepared);
    List<JavaRDD<Job>> parts = new ArrayList<>();
    if (!finders.isEmpty()) {
      parts.add(fileJobs());
    }
    for (Grouped table : grouped) {
      parts.add(
          GroupJobs.of(
              cluster,
              table.order(),
              intakes,
              table.prefix(),
              groupBy,
              table.main(),
              table.sides()));
    }
    if (!faulty.isEmpty() || parts.isEmpty()) {
      parts.add(cluster.context().parallelize(faulty, 1));
    }
    all = cluster.union(parts);
  }

  public JavaRDD<Job> all() {
    return all;
  }

  /** What executors need to know of each order. */
  public Shipped<List<Intake>> intakes() {
    return intakes;
  }

  /** The files of the inputs that are tables, and any other that links to an excluded path. */
  public List<String> filesRead() {
    return filesRead;
  }

  /** The side tables of a grouped batch that have no grouping column, or no rows. */
  public Set<String> sharedByAll() {
    return sharedByAll;
  }

  /**
   * Refuses a side table none of whose keys is a group's, which is far more likely a difference in
   * spelling than an intention.
   *
   * @param seen the tables of which some key has rows
   * @param matched those of which some instance has rows
   */
  public void requireMatches(Set<String> seen, Set<String> matched) {
    Set<String> unmatched = new TreeSet<>(seen);
    unmatched.addAll(partlyKeyed);
    unmatched.removeAll(matched);
    if (!unmatched.isEmpty()) {
      throw new BadInputException(
          "no key of the table %s is one of the main table; keys are compared as text, so spell them alike"
              .formatted(Wording.list(unmatched)));
    }
  }

  /** Opens an order. If it is a manifest's and cannot be opened, its runs become errors. */
  private Intake prepare(int index, Order order) throws IOException {
    Map<String, String> sideNames = new TreeMap<>();
    order.sideTables().forEach((table, input) -> sideNames.put(table, input.name()));
    Intake intake =
        new Intake(
            order.problem(),
            order.label(),
            order.runs(),
            sideNames,
            new TreeMap<>(),
            new TreeMap<>());
    try {
      if (order.runs().stream().allMatch(run -> run.fault() != null)) {
        throw new BadInputException(String.valueOf(order.runs().get(0).fault()));
      }
      TableSources sources = new TableSources(cluster, order, filesRead);
      if (groupBy.isEmpty()) {
        prepareWhole(index, order, intake, sources);
      } else {
        prepareGrouped(index, order, intake, sources);
      }
    } catch (BadInputException e) {
      if (order.label().isEmpty()) {
        throw e;
      }
      faulty.add(FileJobs.faulty(index, intake, order.label(), String.valueOf(e.getMessage())));
    }
    return intake;
  }

  private void prepareWhole(int index, Order order, Intake intake, TableSources sources)
      throws IOException {
    for (Map.Entry<String, Input> side : order.sideTables().entrySet()) {
      if (side.getValue() instanceof Input.Files files && isPlainFile(files.location())) {
        intake.sideFiles().put(side.getKey(), files.location());
      } else {
        intake
            .sharedTables()
            .put(side.getKey(), new SharedTable(sources.open(side.getValue()), groupBy));
      }
    }
    Set<String> notInstances = notInstances(order);
    for (Input input : order.inputs()) {
      if (input instanceof Input.Files files) {
        finders.add(new Finder(index, order.problem(), files.location(), notInstances));
      } else {
        addWholeTable(index, input, sources, intake);
      }
    }
  }

  private void addWholeTable(int index, Input input, TableSources sources, Intake intake)
      throws IOException {
    Map<String, TableSource> sides = new TreeMap<>();
    intake
        .sideFiles()
        .forEach((name, file) -> sides.put(name, sources.open(new Input.Files(file))));
    TableSource main = sources.openMain(List.of(input), notInstances(orders.get(index)), sides);
    if (input instanceof Input.Files) {
      sources.probe(main);
      sides.values().forEach(sources::probe);
    }
    grouped.add(new Grouped(index, input.name(), main, sides));
  }

  private void prepareGrouped(int index, Order order, Intake intake, TableSources sources)
      throws IOException {
    Map<String, TableSource> sides = new TreeMap<>();
    order.sideTables().forEach((name, input) -> sides.put(name, sources.open(input)));
    TableSource main = sources.openMain(order.inputs(), notInstances(order), sides);
    sides.forEach(
        (name, side) -> {
          if (groupBy.stream().anyMatch(column -> side.shape().position(column) < 0)) {
            SharedTable shared = new SharedTable(side, groupBy);
            intake.sharedTables().put(name, shared);
            (shared.isKeyed() ? partlyKeyed : sharedByAll).add(Group.label(order.label(), name));
          }
        });
    sides.keySet().removeAll(intake.sharedTables().keySet());
    groupBy.forEach(column -> GroupJobs.keyColumn(main.shape(), column));
    grouped.add(new Grouped(index, order.label(), main, sides));
  }

  /** Lists on the executors, once for each file however many inputs name it. */
  private JavaRDD<Job> fileJobs() throws IOException {
    Shipped<Storage> storage = cluster.shippedStorage();
    Shipped<List<Intake>> known = intakes;
    JavaRDD<Found> found =
        cluster
            .spread(finders)
            .flatMap(finder -> finder.instances(storage.get()).iterator())
            .mapToPair(one -> new Tuple2<>(one.order() + " " + one.location().path(), one))
            .reduceByKey(
                (a, b) -> a.location().name().compareTo(b.location().name()) <= 0 ? a : b,
                2 * cluster.cores())
            .values();
    Set<String> written = excluded;
    for (Found table :
        found
            .filter(one -> one.isTable() || Storage.isUnder(one.location().uri(), written))
            .collect()) {
      filesRead.add(table.location().uri().toString());
      if (!table.isTable()) {
        continue;
      }
      Intake intake = known.get().get(table.order());
      try {
        TableSources sources = new TableSources(cluster, orders.get(table.order()), filesRead);
        addWholeTable(table.order(), new Input.Files(table.location()), sources, intake);
      } catch (BadInputException e) {
        String fault = String.valueOf(e.getMessage());
        faulty.add(FileJobs.faulty(table.order(), intake, table.location().name(), fault));
      }
    }
    return found
        .filter(one -> !one.isTable())
        .mapPartitions(
            files ->
                Streams.of(files).map(new FileJobs(known.get(), storage.get())::of).iterator());
  }

  private Set<String> notInstances(Order order) throws IOException {
    Set<String> paths = new HashSet<>(excluded);
    for (Input side : order.sideTables().values()) {
      if (side instanceof Input.Files files) {
        Listing listing = new Listing(cluster.storage(), Set.of());
        for (Listing.Entry root : listing.matches(files.location())) {
          for (Listing.Entry file : listing.leaves(root, entries -> false)) {
            paths.add(Storage.canonical(file.location().uri()));
          }
        }
      }
    }
    return paths;
  }

  private boolean isPlainFile(Location location) throws IOException {
    if (!plainFiles.containsKey(location)) {
      boolean file =
          cluster.storage().status(location.path()).filter(FileStatus::isFile).isPresent();
      plainFiles.put(location, file && FileKinds.columnar(location.fileName()).isEmpty());
    }
    return plainFiles.getOrDefault(location, false);
  }
}
