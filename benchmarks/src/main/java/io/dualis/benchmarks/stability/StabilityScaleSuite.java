package io.dualis.benchmarks.stability;

import io.dualis.benchmarks.ChildJvm;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.stability.Stability;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.StabilityTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Races the whole checked analysis of a sparse random graph, in a new JVM with a small heap,
 * against the matching alone by JGraphT's sparse Edmonds. Then analyses a graph of ten times the
 * size.
 */
public final class StabilityScaleSuite implements Suite {
  private static final int HEAP_GIB = 1;
  private static final int TENFOLD_HEAP_GIB = 8;

  private final int nodes;

  /** The suite on a graph with this many nodes, and half as many more edges. */
  public StabilityScaleSuite(int nodes) {
    this.nodes = nodes;
  }

  @Override
  public String name() {
    return "stability-scale";
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    Trial ours = analyse(nodes, HEAP_GIB, report);
    analyse(10 * nodes, TENFOLD_HEAP_GIB, report);
    Trial peer = new JGraphTMatchings(game(nodes)).largest();
    report.line("%d nodes: JGraphT matches %.0f in %.2f s", nodes, peer.value(), peer.seconds());
    report.holds("verified values that agree", ours.agreesWith(peer));
    report.atMost("share of JGraphT's time", ours.seconds() / peer.seconds(), 0.1);
  }

  private static Trial analyse(int nodes, int heapGiB, Report report)
      throws IOException, InterruptedException {
    ChildJvm child = ChildJvm.run(heapGiB, StabilityScaleSuite.class, Integer.toString(nodes));
    List<String> lines = child.lines();
    Trial trial = new Trial(Double.NaN, Double.NaN);
    if (child.succeeded()) {
      trial =
          new Trial(
              Double.parseDouble(lines.get(lines.size() - 2)),
              Double.parseDouble(lines.get(lines.size() - 1)));
      report.line("%d nodes: Dualis matches %.0f in %.2f s", nodes, trial.value(), trial.seconds());
    } else {
      lines.forEach(line -> report.line("%s", line));
    }
    report.holds(
        "verified answers on " + nodes + " nodes in a " + heapGiB + " GiB heap", child.succeeded());
    return trial;
  }

  private static MatchingGame game(int nodes) {
    return RandomGames.unweighted(nodes, nodes + nodes / 2);
  }

  /** What the small JVM runs. Takes the number of nodes, and prints the value and the seconds. */
  public static void main(String[] args) {
    Result result = Stability.solve(game(Integer.parseInt(args[0])), Options.none()).result();
    Trial trial = Trial.of(result, StabilityTables.MATCHING_VALUE);
    if (Double.isNaN(trial.value())) {
      System.out.println(result.status() + ": " + result.message());
      System.exit(1);
    }
    System.out.println(trial.value());
    System.out.println(trial.seconds());
  }
}
