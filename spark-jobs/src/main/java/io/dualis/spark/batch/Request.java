package io.dualis.spark.batch;

import io.dualis.core.api.Option;
import io.dualis.spark.batch.output.OutFormat;
import io.dualis.spark.batch.plan.Order;
import io.dualis.spark.storage.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a batch is asked to solve.
 *
 * @param manifests the files that orders came from, which are no instances
 * @param settings how it was asked, for the summary
 */
public record Request(
    List<Order> orders,
    List<String> groupBy,
    List<Location> manifests,
    Map<String, Object> settings) {

  /** The settings that every caller has, to which it may add. */
  public static Map<String, Object> settings(
      String problem,
      List<String> groupBy,
      Map<String, String> options,
      Map<String, String> sweep,
      OutFormat format) {
    Map<String, Object> settings = new LinkedHashMap<>();
    if (!problem.isEmpty()) {
      settings.put("problem", problem);
    }
    settings.put("groupBy", groupBy);
    settings.put("options", options);
    settings.put("sweep", sweep);
    settings.put("outFormat", Option.spell(format));
    return settings;
  }
}
