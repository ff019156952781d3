package io.dualis.spark.batch.input;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/** A table of any size, whose rows can be dealt to groups. */
interface TableSource {
  Shape shape();

  /** Its rows as {@link Chunks}, keyed by the given columns and without them. */
  JavaRDD<Row> chunks(int table, int[] keyColumns);

  /** The number of partitions over which it is worth spreading. */
  int partitions();
}
