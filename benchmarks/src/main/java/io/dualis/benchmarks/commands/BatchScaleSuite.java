package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Whether ten times the groups take at most ten times the time, in one JVM of 1 GiB. */
public final class BatchScaleSuite implements Suite {
  private static final int ROWS_PER_GROUP = 8;

  @Override
  public String name() {
    return "batch-scale";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace()) {
      double small = measure(space, 100_000, report);
      double large = measure(space, 1_000_000, report);
      report.atMost("time for ten times the instances, start-up aside", large / small, 10);
    }
  }

  private static double measure(Workspace space, int groups, Report report)
      throws IOException, InterruptedException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(space.folder.resolve("points.csv"))) {
      out.write("region,x,y,weight\n");
      // No two rows of a group are neighbours, which is the hardest order to group.
      for (int row = 0; row < groups * ROWS_PER_GROUP; row++) {
        out.write("r" + row % groups + "," + random.nextInt(1000) + "," + random.nextInt(1000));
        out.write("," + random.nextInt(1, 10) + "\n");
      }
    }
    Workspace.Times times = space.batch("k-median points.csv --group-by region --k 2", groups);
    report.line("%,d instances: %s", groups, times);
    return times.batch();
  }
}
