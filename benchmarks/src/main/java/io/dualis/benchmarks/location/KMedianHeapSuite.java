package io.dualis.benchmarks.location;

import io.dualis.benchmarks.ChildJvm;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.location.KMedian;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Solves pla85900, whose distance matrix would take 59 GB, in a JVM with a heap of 1 GiB. */
public final class KMedianHeapSuite implements Suite {
  @Override
  public String name() {
    return "k-median-heap";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    ChildJvm child =
        ChildJvm.run(
            1, KMedianHeapSuite.class, data.resolve("location/tsplib/pla85900.tsp").toString());
    child.lines().forEach(line -> report.line("%s", line));
    report.holds("verified answers in a 1 GiB heap", child.succeeded());
  }

  /** What the small JVM runs: the default algorithm on the given file, with k = 100. */
  public static void main(String[] args) {
    Options options = Options.none().with(KMedian.K, 100);
    Result result = KMedian.solve(KMedian.read(Path.of(args[0]), options), options).result();
    System.out.printf(
        Locale.ROOT,
        "pla85900, k = 100: objective %s, bound %s, gap %.3f%%, %.1f s%n",
        result.objective(),
        result.bound(),
        Scores.gapOf(result),
        result.seconds());
    System.exit(result.verified() ? 0 : 1);
  }
}
