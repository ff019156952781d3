package io.dualis.benchmarks.stability;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.stability.Stability;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.StabilityTables;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * Races the whole checked analysis of weighted games against the matching alone by JGraphT's
 * Blossom V. Both first solve a smaller game, untimed, so that no family pays for loading classes.
 */
public final class StabilityWeightedSuite implements Suite {
  private static final int WIDE = 1_000_000;

  private final int edges;

  /** The suite on games of about this many edges. */
  public StabilityWeightedSuite(int edges) {
    this.edges = edges;
  }

  @Override
  public String name() {
    return "stability-weighted";
  }

  @Override
  public void run(Path data, Report report) {
    MatchingGame warmUp = RandomGames.geometric(edges / 10, 10, WIDE);
    Stability.solve(warmUp, Options.none());
    new JGraphTMatchings(warmUp).heaviest();

    race("degree 3, weights to 10^6", RandomGames.weighted(edges, 3, upTo(WIDE)), report);
    race("degree 10, weights to 10^6", RandomGames.weighted(edges, 10, upTo(WIDE)), report);
    race("degree 10, weights to 10", RandomGames.weighted(edges, 10, upTo(10)), report);
    // These need more than 64 bits to be exact.
    race("degree 10, doubles to 1", RandomGames.weighted(edges, 10, Random::nextDouble), report);
    race("degree 200, weights to 10^6", RandomGames.weighted(edges, 200, upTo(WIDE)), report);
    race("geometric, degree 10", RandomGames.geometric(edges, 10, WIDE), report);
  }

  private static ToDoubleFunction<Random> upTo(int heaviest) {
    return random -> 1 + random.nextInt(heaviest);
  }

  private static void race(String name, MatchingGame game, Report report) {
    Trial ours =
        Trial.of(Stability.solve(game, Options.none()).result(), StabilityTables.MATCHING_VALUE);
    Trial peer = new JGraphTMatchings(game).heaviest();
    report.line(
        "%s, %d nodes, %d edges: %.12g in %.2f s, Blossom V %.12g in %.2f s",
        name,
        game.nodeCount(),
        game.edgeCount(),
        ours.value(),
        ours.seconds(),
        peer.value(),
        peer.seconds());
    report.holds(name + ": verified values that agree", ours.agreesWith(peer));
    report.atMost(name + ": share of Blossom V's time", ours.seconds() / peer.seconds(), 1);
  }
}
