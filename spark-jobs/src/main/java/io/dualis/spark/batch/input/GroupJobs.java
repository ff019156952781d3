package io.dualis.spark.batch.input;

import static org.apache.spark.sql.functions.col;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.plan.Digest;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Makes a job of each group of a table's rows. The rows are sorted by key rather than gathered in a
 * map, so no more than one group at a time is in memory.
 */
final class GroupJobs implements Iterator<Job> {
  /** Parsed and solved, an instance takes many times the bytes of its rows. */
  private static final int HEAP_SHARE = 12;

  private final int order;
  private final Intake intake;
  private final Shipped<Grouping> grouping;
  private final List<String> shapeFingerprints;
  private final Iterator<Row> chunks;
  private @Nullable Row chunk;

  /** An ungrouped table is an instance even if it has no rows. */
  private boolean owesWholeTable;

  private GroupJobs(int order, Intake intake, Shipped<Grouping> grouping, Iterator<Row> chunks) {
    this.order = order;
    this.intake = intake;
    this.grouping = grouping;
    this.shapeFingerprints = grouping.get().shapes().stream().map(Shape::fingerprint).toList();
    this.chunks = chunks;
    this.chunk = chunks.hasNext() ? chunks.next() : null;
    this.owesWholeTable = grouping.get().columns().isEmpty();
  }

  /**
   * The jobs of a main table. A key that only side tables have gives a job without runs.
   *
   * @param sideTables those that have all the grouping columns
   */
  static JavaRDD<Job> of(
      Cluster cluster,
      int order,
      Shipped<List<Intake>> intakes,
      String prefix,
      List<String> columns,
      TableSource main,
      Map<String, TableSource> sideTables) {
    List<TableSource> tables = new ArrayList<>(List.of(main));
    tables.addAll(sideTables.values());
    List<Shape> shapes = new ArrayList<>();
    List<JavaRDD<Row>> chunks = new ArrayList<>();
    for (TableSource table : tables) {
      Shape shape = table.shape();
      int[] key = columns.stream().mapToInt(column -> keyColumn(shape, column)).toArray();
      chunks.add(table.chunks(shapes.size(), key));
      shapes.add(shape.select(shape.others(key)));
    }
    Shipped<Grouping> grouping =
        cluster.ship(new Grouping(prefix, columns, List.copyOf(sideTables.keySet()), shapes));
    int partitions = tables.stream().mapToInt(TableSource::partitions).sum();
    JavaRDD<Row> sorted =
        cluster
            .session()
            .createDataFrame(cluster.union(chunks), Chunks.SCHEMA)
            .repartition(columns.isEmpty() ? 1 : Math.max(partitions, cluster.cores()), col("key"))
            .sortWithinPartitions("key", "table", "file", "block", "position")
            .javaRDD();
    return (sorted.getNumPartitions() == 0 ? cluster.spread(List.<Row>of()) : sorted)
        .mapPartitions(rows -> new GroupJobs(order, intakes.get().get(order), grouping, rows));
  }

  /** The position of a grouping column, which must be there. */
  static int keyColumn(Shape shape, String column) {
    int position = shape.position(column);
    if (position < 0) {
      throw new BadInputException(
          "%s: --group-by names %s, which is not a column; %s"
              .formatted(
                  Wording.printable(shape.origins().get(0)),
                  Wording.quote(column),
                  Wording.suggest(column, shape.names())));
    }
    return position;
  }

  @Override
  public boolean hasNext() {
    return chunk != null || owesWholeTable;
  }

  @Override
  public Job next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    String key = chunk == null ? Chunks.encodeKey(List.of()) : chunk.getString(Chunks.KEY);
    boolean isInstance = owesWholeTable || (chunk != null && chunk.getInt(Chunks.TABLE) == 0);
    int runs = isInstance ? intake.runs().size() : 0;
    owesWholeTable = false;
    List<@Nullable String> values = Chunks.decodeKey(key);
    String name = name(values);
    Digest digest = intake.digest(name, values).add(key);
    grouping.get().sideTables().forEach(digest::add);
    long room = Math.min(Runtime.getRuntime().maxMemory() / HEAP_SHARE, 1 << 30);
    long bytes = 0;
    byte[][] tables = new byte[shapeFingerprints.size()][];
    for (int table = 0; table < tables.length; table++) {
      digest.add(shapeFingerprints.get(table));
      ByteArrayOutputStream rows = new ByteArrayOutputStream();
      while (chunk != null
          && chunk.getInt(Chunks.TABLE) == table
          && chunk.getString(Chunks.KEY).equals(key)) {
        byte[] more = (byte[]) chunk.get(Chunks.ROWS);
        PackedRows.digest(more, digest);
        bytes += more.length;
        rows.writeBytes(bytes <= room ? more : new byte[0]);
        chunk = chunks.hasNext() ? chunks.next() : null;
      }
      tables[table] = rows.toByteArray();
    }
    Group group =
        new Group(
            grouping, key, bytes <= room ? tables : null, keyedTables(tables, values, isInstance));
    return Job.of(order, digest.hex(Job.ID_DIGITS), name, bytes, group, runs);
  }

  private List<String> keyedTables(
      byte[][] tables, List<@Nullable String> key, boolean isInstance) {
    List<String> names = new ArrayList<>();
    for (int table = 1; table < tables.length && !key.isEmpty(); table++) {
      if (tables[table].length > 0) {
        names.add(grouping.get().sideTables().get(table - 1));
      }
    }
    intake
        .sharedTables()
        .forEach(
            (name, shared) -> {
              if (isInstance && shared.isKeyed() && !shared.fingerprintOf(key).isEmpty()) {
                names.add(name);
              }
            });
    names.replaceAll(name -> Group.label(intake.label(), name));
    return names;
  }

  private String name(List<@Nullable String> values) {
    String prefix = grouping.get().prefix();
    StringJoiner name =
        prefix.isEmpty() ? new StringJoiner(", ") : new StringJoiner(", ", prefix + "[", "]");
    for (int i = 0; i < values.size(); i++) {
      name.add(
          grouping.get().columns().get(i) + "=" + Objects.requireNonNullElse(values.get(i), ""));
    }
    return name.setEmptyValue(prefix).toString();
  }
}
