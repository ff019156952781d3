package io.dualis.spark.batch.input;

import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Reading;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.storage.Storage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance that is the rows of one key in a main table and its co-grouped side tables. */
final class Group implements Content {
  private static final long serialVersionUID = 1L;

  private final Shipped<Grouping> grouping;
  private final String key;

  /** The {@link PackedRows} of each table; null if they are too many to hold. */
  private final byte @Nullable [][] tables;

  private final ArrayList<String> keyedTables;

  Group(
      Shipped<Grouping> grouping,
      String key,
      byte @Nullable [][] tables,
      List<String> keyedTables) {
    this.keyedTables = new ArrayList<>(keyedTables);
    this.grouping = grouping;
    this.key = key;
    this.tables = tables;
  }

  @Override
  public List<@Nullable String> key() {
    return Chunks.decodeKey(key);
  }

  @Override
  public List<String> keyedTables() {
    return keyedTables;
  }

  /** What messages call a side table of the order with the given label. */
  static String label(String order, String table) {
    return order.isEmpty() ? table : table + " of " + order;
  }

  @Override
  public <I> Reading<I> read(InstanceReader<I> reader, Intake intake, Storage storage) {
    if (tables == null) {
      throw new OutOfMemoryError("the group's rows do not fit");
    }
    List<Shape> shapes = grouping.get().shapes();
    for (int i = 1; i < tables.length; i++) {
      reader.addTable(
          grouping.get().sideTables().get(i - 1), PackedRows.unpack(tables[i], shapes.get(i)));
    }
    if (!intake.sharedTables().isEmpty()) {
      intake.addSharedTables(reader, key());
    }
    return reader.read(PackedRows.unpack(tables[0], shapes.get(0)));
  }
}
