package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Result;
import java.io.IOException;
import java.nio.file.Path;

/** Times the whole command on a grid with 1,000 terminals, in a heap of 2 GiB. */
public final class SteinerScaleSuite implements Suite {
  private final int nodes;

  /** The suite on a grid with this many nodes, and twice as many edges. */
  public SteinerScaleSuite(int nodes) {
    this.nodes = nodes;
  }

  @Override
  public String name() {
    return "steiner-scale";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace().withHeap("2g")) {
      space.dualis(
          "generate steiner-tree --out grid.json --terminals 1000 --hubs 200 --nodes " + nodes);
      Workspace.Solved solved = space.solve("steiner-tree grid.json --time-limit 40");
      Result result = solved.result();
      double gap = Scores.gapOf(result);
      report.line(
          "%s edges: %.0f, gap %.2f%%",
          result.metrics().getOrDefault("edges", 0), solved.objective(), gap);
      report.holds("verified trees with a bound", result.verified() && gap < 100);
      report.atMost("seconds of the whole command", solved.process(), 60);
    }
  }
}
