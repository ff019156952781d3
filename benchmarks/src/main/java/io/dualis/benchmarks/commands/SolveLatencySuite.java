package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** How long {@code solve} takes on a small file, from the launcher's start to its end. */
public final class SolveLatencySuite implements Suite {
  private static final int TRIALS = 9;

  @Override
  public String name() {
    return "solve-latency";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace()) {
      Files.createSymbolicLink(
          space.folder.resolve("examples"), Workspace.ROOT.resolve("examples"));
      for (String words :
          new String[] {
            "k-median examples/k-median/regions/ohio.csv --k 3",
            "wsp examples/wsp/purchase-order.json"
          }) {
        double[] seconds = new double[TRIALS];
        for (int trial = 0; trial < TRIALS; trial++) {
          seconds[trial] = space.dualis("solve " + words);
        }
        Arrays.sort(seconds);
        report.atMost("median seconds of solve " + words, seconds[TRIALS / 2], 1);
      }
    }
  }
}
