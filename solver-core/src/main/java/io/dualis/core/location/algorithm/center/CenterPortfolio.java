package io.dualis.core.location.algorithm.center;

import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The algorithm {@code auto}: after a {@link FarthestFirst} traversal and {@link Recentring}, a
 * {@link RadiusSearch} and a {@link Prover} take turns of growing length. Under a time limit,
 * further threads run searches of their own, and all share the {@link Incumbent}.
 *
 * <p>The radius is never above the traversal's. Without a time limit, it ends at a proof, when both
 * have stalled, or after a fixed amount of work.
 */
final class CenterPortfolio {
  private static final long FIRST_TURN = 1 << 18;
  private static final long LONGEST_TURN = 1 << 29;

  /** Without a time limit, so many of the longest turns in a row must be fruitless to end a run. */
  private static final int IDLE_TURNS = 2;

  /** Each thread has arrays as long as the clients and sites; this limits their total length. */
  private static final long MOST_BUFFERED = 1 << 23;

  private static final int MOST_THREADS = 8;

  private final CenterTask task;
  private final Incumbent incumbent;
  private final int mostWitnesses;

  private CenterPortfolio(CenterTask task, Incumbent incumbent, int mostWitnesses) {
    this.task = task;
    this.incumbent = incumbent;
    this.mostWitnesses = mostWitnesses;
  }

  static Incumbent solve(CenterTask task, SplittableRandom random, Budget whole) {
    Allowance allowance = Allowance.of(task, whole);
    Budget budget = allowance.budget();
    Effort effort = Effort.of(budget, Allowance.DEFAULT_STEPS);
    FarthestFirst traversal = new FarthestFirst(task, task.fixed, effort);
    // Only the clock may cut the first solution short, and never the default amount of work.
    Incumbent incumbent =
        new Incumbent(traversal.open(Effort.of(budget, Effort.UNLIMITED).withHeadStart()));
    int mostWitnesses = allowance.mostWitnesses();
    incumbent.offer(traversal.witnesses(incumbent.best().radius, mostWitnesses, effort.share(0.5)));
    if (task.outliers > 0 && !incumbent.proved()) {
      incumbent.offer(
          new FarthestFirst(task, task.fixed, effort).openAtRandom(random, effort.share(0.25)));
    }
    Recentring.improve(task, incumbent, effort.share(0.5));
    if (!incumbent.proved() && !effort.spent()) {
      new CenterPortfolio(task, incumbent, mostWitnesses)
          .improve(traversal.visited(), random, budget);
    }
    return incumbent;
  }

  private void improve(int[] landmarks, SplittableRandom random, Budget budget) {
    long room = Math.max(2, MOST_BUFFERED / ((long) task.clientCount + task.siteCount));
    int threads =
        budget.timed() ? (int) Math.min(room, Math.min(MOST_THREADS, budget.threads())) : 1;
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(threads).toList();
    try (Workers workers = new Workers(threads)) {
      workers.each(
          threads,
          lane -> {
            Effort effort = Effort.of(budget.alone(incumbent::proved), Allowance.DEFAULT_STEPS);
            RadiusSearch search = new RadiusSearch(task, incumbent, randoms.get(lane), effort);
            Sketch.prime(
                task, search, incumbent.best().sites, landmarks, randoms.get(lane), effort);
            if (lane == 0) {
              takeTurns(search, effort);
            } else {
              search.run(effort);
            }
          });
    }
  }

  private void takeTurns(RadiusSearch search, Effort effort) {
    Prover prover = new Prover(task, incumbent, mostWitnesses);
    int idleTurns = 0;
    for (long turn = FIRST_TURN;
        !effort.spent() && !incumbent.proved() && (effort.timed() || idleTurns < IDLE_TURNS);
        turn = Math.min(LONGEST_TURN, 2 * turn)) {
      double radius = incumbent.best().radius;
      double bound = incumbent.witnesses().radius;
      search.run(effort.atMost(turn));
      if (!incumbent.proved()) {
        prover
            .run(search.criticalClients(), effort.atMost(turn))
            .ifPresent(sites -> search.adopt(sites, effort));
      }
      boolean moved = incumbent.best().radius < radius || incumbent.witnesses().radius > bound;
      idleTurns = moved || turn < LONGEST_TURN ? 0 : idleTurns + 1;
    }
  }
}
