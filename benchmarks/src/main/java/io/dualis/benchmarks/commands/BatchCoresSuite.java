package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.ChildJvm;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * How well a batch uses its cores: beside a plain thread pool, and on two cores beside one. Each
 * side runs twice, in the order A, B, B, A, so that a drift in the machine's speed favours neither.
 */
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
    double pool = pool(space, report);
    double spark = 0;
    for (int turn = 0; turn < 2; turn++) {
      Workspace.Times times = space.batch("k-median even --k " + K, EVEN_INSTANCES);
      report.line("Spark %s, %.0f ms a run", times, 1000 * times.runs() / EVEN_INSTANCES);
      spark += times.batch();
    }
    pool += pool(space, report);
    report.atLeast("share of the pool's throughput", pool / spark, 0.85);
  }

  private static double pool(Workspace space, Report report)
      throws IOException, InterruptedException {
    space.run(
        List.of(
            ChildJvm.JAVA,
            "@" + Workspace.ROOT.resolve("conf/jvm.options"),
            "-XX:+UseParallelGC",
            "-Xmx1g",
            "-cp",
            System.getProperty("java.class.path"),
            ThreadPool.class.getName(),
            "even",
            String.valueOf(K)));
    double seconds = Double.parseDouble(Files.readString(space.folder.resolve(ThreadPool.SECONDS)));
    report.line("pool %.1f s", seconds);
    return seconds;
  }

  private static void besideOneCore(Workspace space, Report report)
      throws IOException, InterruptedException {
    int runs = 0;
    for (int size = 0; size < SKEWED.length; size++) {
      generate(space, SKEWED[size][0], SKEWED[size][1], "skewed/" + size);
      runs += SKEWED[size][0];
    }
    double one = 0;
    double two = 0;
    for (boolean both : List.of(false, true, true, false)) {
      Workspace.Times times =
          space.onCores(both ? "0,1" : "0").batch("k-median skewed --k " + K, runs);
      report.line(
          "%s %s; the runs took %.1f s", both ? "two cores" : "one core", times, times.runs());
      one += both ? 0 : times.batch();
      two += both ? times.batch() : 0;
    }
    report.atLeast("speed of two cores on a skewed mix", one / two, 1.7);
  }

  private static void generate(Workspace space, int count, int clients, String folder)
      throws IOException, InterruptedException {
    space.dualis(
        "generate k-median --count " + count + " --clients " + clients + " --out " + folder);
  }
}
