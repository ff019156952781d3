package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.ChildJvm;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Clusters a million points beside MLlib, each in a new JVM with the same heap and two cores. */
public final class SparkKMeansSuite implements Suite {
  private static final String HEAP = "4g";

  @Override
  public String name() {
    return "spark-k-means";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace().withHeap(HEAP)) {
      double planted = new Blobs(1_000_000, 16, 12).write(space.folder.resolve("blobs.csv"));
      Workspace.Solved ours =
          space.solve("k-means blobs.csv --k 100 --engine spark --master local[2]");
      double peerProcess = space.run(peer(space));
      List<Double> peer =
          Files.readAllLines(space.folder.resolve("peer")).stream().map(Double::valueOf).toList();
      report.line("planted %.6e", planted);
      report.line("Dualis  %s", ours);
      report.line(
          "MLlib   %.6e in %.1f s (%.1f s in all), %.1f%% above the planted cost",
          peer.get(0), peer.get(1), peerProcess, 100 * (peer.get(0) / planted - 1));
      report.atMost("cost above the planted one, %", 100 * (ours.objective() / planted - 1), 1);
      report.atMost("share of MLlib's fitting time", ours.result().seconds() / peer.get(1), 0.5);
      report.atMost("share of MLlib's wall time", ours.process() / peerProcess, 1);
    }
  }

  private static List<String> peer(Workspace space) {
    Path conf = Workspace.ROOT.resolve("conf");
    return List.of(
        ChildJvm.JAVA,
        "@" + conf.resolve("jvm.options"),
        "@" + conf.resolve("embedded.options"),
        "-XX:+UseParallelGC",
        "-Xmx" + HEAP,
        "-Dspark.master=local[2]",
        "-Dspark.memory.fraction=0.6",
        "-Dlog4j2.configurationFile=" + conf.resolve("log4j2.properties"),
        "-cp",
        Workspace.ROOT.resolve("benchmarks/target/quick/classes")
            + ":"
            + space.folder
            + "/spark/jars/*",
        MllibFit.class.getName(),
        "blobs.csv",
        String.valueOf(Blobs.CENTRES),
        "peer");
  }
}
