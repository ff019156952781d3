package io.dualis.spark.testing;

import java.nio.file.Path;
import java.util.UUID;
import org.apache.spark.sql.SparkSession;

/** One session for all tests. It uses Kryo, since the packaged tests cover Java's serializer. */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession session() {
    Path warehouse = Shell.ROOT.resolve("spark-jobs/target/warehouse-" + UUID.randomUUID());
    return SparkSession.getDefaultSession()
        .getOrElse(
            () ->
                SparkSession.builder()
                    .master("local[2,3]")
                    .config("spark.driver.host", "127.0.0.1")
                    .config("spark.driver.bindAddress", "127.0.0.1")
                    .config("spark.ui.enabled", false)
                    .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                    .config("spark.sql.warehouse.dir", warehouse.toString())
                    .config("spark.sql.shuffle.partitions", 3)
                    .config("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName())
                    .getOrCreate());
  }
}
