package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How well a batch uses its cores: beside a plain thread pool, and on two cores beside one. */
public final class BatchCoresSuite implements Suite {
  private static final int EVEN_INSTANCES = 1000;
  private static final int EVEN_CLIENTS = 520;
  private static final int K = 20;

  /** Counts and sizes, lightest first, which is also the order of their folders' names. */
  private static final int[][] SKEWED = {{600, 100}, {60, 400}, {8, 1500}, {1, 6000}};

  @Override
  public String name() {
    return "batch-cores";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace()) {
      besidePool(space, report);
      besideOneCore(space, report);
    }
  }

  private static void besidePool(Workspace space, Report report)
      throws IOException, InterruptedException {
    generate(space, EVEN_INSTANCES, EVEN_CLIENTS, "even");
    space.run(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Workspace.ROOT.resolve("conf/jvm.options"),
            "-XX:+UseParallelGC",
            "-Xmx1g",
            "-cp",
            System.getProperty("java.class.path"),
            ThreadPool.class.getName(),
            "even",
            String.valueOf(K)));
    double pool = Double.parseDouble(Files.readString(space.folder.resolve(ThreadPool.SECONDS)));
    Workspace.Times spark = space.batch("k-median even --k " + K, EVEN_INSTANCES);
    report.line(
        "%.0f ms a run; pool %.1f s; Spark %s", 1000 * spark.runs() / EVEN_INSTANCES, pool, spark);
    report.atLeast("share of the pool's throughput", pool / spark.batch(), 0.85);
  }

  private static void besideOneCore(Workspace space, Report report)
      throws IOException, InterruptedException {
    int runs = 0;
    for (int size = 0; size < SKEWED.length; size++) {
      generate(space, SKEWED[size][0], SKEWED[size][1], "skewed/" + size);
      runs += SKEWED[size][0];
    }
    Workspace.Times one = space.onCores("0").batch("k-median skewed --k " + K, runs);
    Workspace.Times two = space.onCores("0,1").batch("k-median skewed --k " + K, runs);
    report.line("one core %s", one);
    report.line("two cores %s", two);
    report.atLeast("speed of two cores on a skewed mix", one.batch() / two.batch(), 1.7);
  }

  private static void generate(Workspace space, int count, int clients, String folder)
      throws IOException, InterruptedException {
    space.dualis(
        "generate k-median --count " + count + " --clients " + clients + " --out " + folder);
  }
}
