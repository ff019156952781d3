package io.dualis.benchmarks.stability;

import io.dualis.benchmarks.Inputs;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.stability.Stability;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.StabilityTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Analyses every public graph file with no options, and compares the greatest weight and size of a
 * matching with JGraphT's. JGraphT gets the graph as Dualis has read it.
 */
public final class StabilityFilesSuite implements Suite {
  @Override
  public String name() {
    return "stability-files";
  }

  @Override
  public void run(Path data, Report report) throws IOException {
    List<Path> files = Inputs.in(data.resolve("network/graphs"));
    int agreeing = 0;
    for (Path file : files) {
      try {
        agreeing += agrees(file, report) ? 1 : 0;
      } catch (BadInputException refusal) {
        report.line("%s: %s", file.getFileName(), refusal);
      }
    }
    report.atLeast("verified files that agree with JGraphT", agreeing, Math.max(1, files.size()));
  }

  private static boolean agrees(Path file, Report report) {
    MatchingGame game = Stability.read(file, Options.none());
    Result result = Stability.solve(game, Options.none()).result();
    Trial value = Trial.of(result, StabilityTables.MATCHING_VALUE);
    Trial size = Trial.of(result, StabilityTables.MATCHING_SIZE);
    JGraphTMatchings peer = new JGraphTMatchings(game);
    Trial largest = peer.largest();
    Trial heaviest = game.weighted() ? peer.heaviest() : largest;
    report.line(
        "%s, %d nodes, %d edges, %s: value %s (JGraphT %s), size %.0f (%.0f), stable %s, %.2f s",
        file.getFileName(),
        game.nodeCount(),
        game.edgeCount(),
        game.weighted() ? "weighted" : "unweighted",
        value.value(),
        heaviest.value(),
        size.value(),
        largest.value(),
        result.metrics().getOrDefault(StabilityTables.STABLE, "unknown"),
        result.seconds());
    return value.agreesWith(heaviest) && size.agreesWith(largest);
  }
}
