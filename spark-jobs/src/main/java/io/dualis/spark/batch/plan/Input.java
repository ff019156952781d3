package io.dualis.spark.batch.plan;

import io.dualis.spark.storage.Location;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Where instances, or one of their tables, come from. */
public sealed interface Input {
  /** What marks a catalogue table on the command line. */
  String TABLE_PREFIX = "table:";

  /** What messages call it. */
  String name();

  /** A file, folder or glob. */
  record Files(Location location) implements Input {
    @Override
    public String name() {
      return location.name();
    }
  }

  /** A table in the session's catalogue. */
  record Catalogued(String name) implements Input {}

  /** A caller's rows. */
  record Frame(String name, Dataset<Row> rows) implements Input {}
}
