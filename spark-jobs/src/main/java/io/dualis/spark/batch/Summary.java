package io.dualis.spark.batch;

import io.dualis.core.api.Status;
import io.dualis.core.io.Json;
import io.dualis.core.run.ResultDocument;
import io.dualis.spark.batch.output.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a batch went.
 *
 * @param resumed the runs whose results an earlier job had committed
 * @param unmatchedGroups keys that only side tables have
 * @param solving the time of the stage that solves
 */
public record Summary(
    Tally tally,
    long instances,
    long resumed,
    long unmatchedGroups,
    Instant started,
    Duration solving,
    Instant finished) {

  /** The content of summary.json. */
  public String toJson(Map<String, Object> settings, String sparkVersion) {
    Map<String, @Nullable Object> versions = new LinkedHashMap<>();
    versions.put("dualis", Summary.class.getPackage().getImplementationVersion());
    versions.put("spark", sparkVersion);
    versions.put("java", Runtime.version().toString());
    Map<String, Object> counts = new LinkedHashMap<>();
    for (Status status : Status.values()) {
      counts.put(status.label(), tally.runs(status));
    }
    Map<String, Object> seconds = new LinkedHashMap<>();
    seconds.put("total", seconds(Duration.between(started, finished)));
    seconds.put("solving", seconds(solving));
    seconds.put("runs", Math.rint(1000 * tally.seconds()) / 1000);

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("formatVersion", ResultDocument.FORMAT_VERSION);
    fields.put("versions", versions);
    fields.putAll(settings);
    fields.put("instances", instances);
    fields.put("runs", tally.runs());
    fields.put("resumed", resumed);
    fields.put("unmatchedGroups", unmatchedGroups);
    fields.put("counts", counts);
    fields.put("meanGap", mean(tally.gap()));
    fields.put("meanExcess", mean(tally.excess()));
    fields.put("wrongVerdicts", tally.wrongVerdict().count() - tally.wrongVerdict().notAboveZero());
    fields.put("started", started.toString());
    fields.put("finished", finished.toString());
    fields.put("seconds", seconds);
    return Json.indent(fields);
  }

  private static @Nullable Double mean(Tally.Figure figure) {
    return figure.mean().stream().boxed().findAny().orElse(null);
  }

  private static double seconds(Duration duration) {
    return (double) duration.toMillis() / 1000;
  }
}
