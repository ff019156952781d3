package io.dualis.spark.batch.input;

import io.dualis.core.run.InstanceReader;
import io.dualis.spark.batch.plan.Digest;
import io.dualis.spark.batch.plan.Run;
import io.dualis.spark.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What executors know of an order, beyond the content of each job.
 *
 * @param sideNames what the user called the file of each side table
 * @param sideFiles side tables that each job reads from their files
 * @param sharedTables side tables that were read once for all jobs
 */
public record Intake(
    String problem,
    String label,
    List<Run> runs,
    Map<String, String> sideNames,
    Map<String, Location> sideFiles,
    Map<String, SharedTable> sharedTables)
    implements Serializable {

  <I> void addSharedTables(InstanceReader<I> reader, List<@Nullable String> key) {
    sharedTables.forEach((name, table) -> reader.addTable(name, table.rowsOf(key)));
  }

  /** Starts the fingerprint of the instance with this name and key. */
  Digest digest(String name, List<@Nullable String> key) {
    Digest digest = new Digest().add(problem).add(label).add(name);
    sharedTables.forEach((table, shared) -> digest.add(table).add(shared.fingerprintOf(key)));
    return digest;
  }
}
