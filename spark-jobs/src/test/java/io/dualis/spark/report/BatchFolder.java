package io.dualis.spark.report;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.run.ResultDocument;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.plan.Digest;
import io.dualis.spark.testing.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a batch's folder from made-up results, which is faster than solving them. */
final class BatchFolder {
  private BatchFolder() {}

  static Result.Builder run(
      String problem,
      String instance,
      String algorithm,
      Map<String, String> options,
      Number objective,
      Number bound) {
    return Result.builder(instance, problem, algorithm, Options.of(options))
        .status(
            objective == null
                ? Status.ERROR
                : objective.equals(bound) ? Status.OPTIMAL : Status.FEASIBLE)
        .objective(objective)
        .bound(bound)
        .seconds(0.5);
  }

  static Path write(Path folder, Stream<Result.Builder> results) throws IOException {
    Output.write(folder.resolve("_dualis/batch.json"), "{\"formatVersion\":1}");
    Output.write(folder.resolve("summary.json"), "{}");
    int[] count = {0};
    Stream<String> lines =
        results
            .map(Result.Builder::build)
            .map(
                result ->
                    new ResultDocument(
                            result, Map.of("run", instanceId(result) + "r" + count[0]++ + "x"))
                        .toJson());
    Files.write(Output.write(piece(folder), ""), (Iterable<String>) lines::iterator);
    return folder;
  }

  static Path piece(Path folder) {
    return folder.resolve("results/dualis-1-00000-0-0.json");
  }

  /** The metric {@code sides} stands for side tables. */
  private static String instanceId(Result result) {
    return new Digest()
        .add(result.instance())
        .add(String.valueOf(result.metrics().get("sides")))
        .hex(Job.ID_DIGITS);
  }
}
