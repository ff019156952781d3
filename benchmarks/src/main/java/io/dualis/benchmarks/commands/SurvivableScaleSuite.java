package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times the whole commands on a large survivable network and on many radios, in a heap of 1 GiB.
 */
public final class SurvivableScaleSuite implements Suite {
  private static final int NODES = 2000;
  private static final int EDGES = 10_000;
  private static final int PAIRS = 100;

  @Override
  public String name() {
    return "survivable-scale";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    try (Workspace space = new Workspace()) {
      writeNetwork(Files.createDirectory(space.folder.resolve("network")));
      space.dualis("generate network-activation --out radios.json --nodes 500");
      for (String connectivity : List.of("edge", "node")) {
        measure(space, "survivable-network network --connectivity " + connectivity, report);
      }
      measure(
          space,
          "network-activation radios.json --connectivity node --levels 25,50,100,150,200,300,450,600",
          report);
    }
  }

  private static void measure(Workspace space, String run, Report report)
      throws IOException, InterruptedException {
    Workspace.Solved solved = space.solve(run);
    Result result = solved.result();
    report.line("%s: %.0f, gap %.1f%%", run, solved.objective(), Scores.gapOf(result));
    report.holds("verified designs", result.verified());
    report.atMost("seconds of the whole command", solved.process(), 60);
  }

  /** Each node has edges to five random others, and a cost. */
  private static void writeNetwork(Path folder) throws IOException {
    Random random = new Random(1);
    IntFunction<String> ends =
        node -> node + "," + (node + 1 + random.nextInt(NODES - 1)) % NODES + ",";
    write(folder.resolve("nodes.csv"), "id,cost", NODES, node -> node + "," + random.nextInt(50));
    write(
        folder.resolve("edges.csv"),
        "src,dst,cost",
        EDGES,
        edge -> ends.apply(edge % NODES) + (1 + random.nextInt(100)));
    write(
        folder.resolve("pairs.csv"),
        "src,dst,requirement",
        PAIRS,
        pair -> ends.apply(random.nextInt(NODES)) + (1 + pair % 3));
  }

  private static void write(Path file, String header, int rows, IntFunction<String> row)
      throws IOException {
    Files.write(
        file, Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }
}
