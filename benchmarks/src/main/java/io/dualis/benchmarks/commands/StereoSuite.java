package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times the whole command on the Tsukuba pair with 16 labels, in a heap of 1 GiB. */
public final class StereoSuite implements Suite {
  @Override
  public String name() {
    return "stereo";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace()) {
      Files.copy(
          data.resolve("network/labeling/tsukuba-imL.png"), space.folder.resolve("left.png"));
      Files.copy(
          data.resolve("network/labeling/tsukuba-imR.png"), space.folder.resolve("right.png"));
      for (String metric : List.of("linear", "potts")) {
        Workspace.Solved solved =
            space.solve(
                "metric-labeling left.png --table right=right.png --labels 16 --metric " + metric);
        report.atMost(
            metric + ": certified gap, %",
            Scores.gapOf(solved.result()),
            metric.equals("linear") ? 0 : 2);
        report.atMost(metric + ": seconds of the whole command", solved.process(), 30);
      }
    }
  }
}
