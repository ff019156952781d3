package io.dualis.spark.batch.plan;

import java.util.List;
import java.util.Map;

/**
 * A problem, its inputs, and the runs to make on each instance that they hold.
 *
 * @param label tells a manifest's orders apart where their inputs overlap; otherwise empty
 */
public record Order(
    String problem,
    String label,
    List<Input> inputs,
    Map<String, Input> sideTables,
    List<Run> runs) {}
