package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Solves a graph of many components in one JVM and on Spark, and compares the answers. */
public final class StabilitySparkSuite implements Suite {
  private static final int EDGES_PER_COMPONENT = 500;
  private static final List<String> CLAIMS =
      List.of("nodes", "edges", "stable", "matchingValue", "fractionalValue", "matchingSize");

  private final int edges;

  /** The suite on a graph with this many edges. */
  public StabilitySparkSuite(int edges) {
    this.edges = edges;
  }

  @Override
  public String name() {
    return "stability-spark";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace().withHeap("4g")) {
      space.dualis(
          "generate stability --out g.csv --nodes %s --edges %s --components %s"
              .formatted(edges / 2, edges, edges / EDGES_PER_COMPONENT));
      compare(space, "stability g.csv", report);
      compare(space, "stabilize g.csv --by add-edges", report);
    }
  }

  private static void compare(Workspace space, String run, Report report)
      throws IOException, InterruptedException {
    Workspace.Solved local = space.solve(run);
    Workspace.Solved spread = space.solve(run + " --engine spark");
    report.line(
        "%s: %.0f in %.1f s in one JVM, %.0f in %.1f s on Spark",
        run, local.objective(), local.process(), spread.objective(), spread.process());
    boolean same =
        spread.result().verified() && claims(local.result()).equals(claims(spread.result()));
    report.holds(run + ": verified answers that agree", same);
  }

  private static List<String> claims(Result result) {
    return Stream.concat(
            Stream.of(result.status(), result.objective(), result.bound()),
            CLAIMS.stream().map(result.metrics()::get))
        .map(String::valueOf)
        .toList();
  }
}
