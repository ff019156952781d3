package io.dualis.core.location.algorithm.means;

import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The search of {@code auto}: {@link Annealing} on a coarse summary of the points, where moves are
 * cheap, then on a finer one and on the points themselves, and {@link Lloyd} at the end.
 *
 * <p>With a time limit, each thread anneals on its own, and the best of them starts the next level.
 *
 * <p>It guarantees no factor. It ends with its effort or, without a time limit, when it stalls.
 */
final class Multilevel {
  private static final int CELLS_PER_CLUSTER = 32;
  private static final int FEWEST_CELLS = 1024;

  /** A summary has so many times the cells of the one before. */
  private static final int REFINEMENT = 6;

  private static final int MOST_SUMMARIES = 2;

  /** Without a time limit, a level ends after this many idle cycles in a row. */
  private static final int PATIENCE = 2;

  // The shares of what is left that the phases may use.
  private static final double LEVEL_SHARE = 0.5;
  private static final double FULL_LEVEL_SHARE = 0.95;
  private static final double SUMMARY_SHARE = 0.4;
  private static final double SEEDING_SHARE = 0.4;

  /** With more points than this in the average cluster, moving single ones gains nothing. */
  private static final int LARGE_CLUSTER = 2000;

  /** Above this, clusters have so many neighbours that Lloyd's rounds descend faster at first. */
  private static final int LOW_DIMENSION = 4;

  /** Each thread has its own partition; this limits their total size. */
  private static final int MOST_HELD = 1 << 24;

  private final Points points;
  private final int k;
  private final SplittableRandom random;
  private final Workers workers;
  private final Budget budget;
  private long attempts;

  /** Needs more points than k, and a k of at least 2. */
  Multilevel(Points points, int k, SplittableRandom random, Workers workers, Budget budget) {
    this.points = points;
    this.k = k;
    this.random = random;
    this.workers = workers;
    this.budget = budget;
  }

  /** The number of relocations tried. */
  long attempts() {
    return attempts;
  }

  /** The best centres for the given work, or for all the time if there is a limit. */
  double[][] search(long steps) {
    Effort effort = Effort.of(budget, steps);
    List<Points> levels = summaries(MOST_SUMMARIES, effort);
    if (levels.isEmpty() || points.count / k <= LARGE_CLUSTER) {
      levels.add(points);
    }
    return searchLevels(levels, budget.timed() ? Integer.MAX_VALUE : PATIENCE, effort);
  }

  /** Good centres soon: it anneals the coarsest level alone, and only until a cycle is idle. */
  double[][] sketch(long steps) {
    Effort effort = Effort.of(budget, steps);
    List<Points> levels = summaries(1, effort);
    return searchLevels(levels.isEmpty() ? List.of(points) : levels, 1, effort);
  }

  /** From coarse to fine. A summary must halve the points to be worth having. */
  private List<Points> summaries(int most, Effort effort) {
    List<Points> summaries = new ArrayList<>();
    long size = Math.max(FEWEST_CELLS, (long) CELLS_PER_CLUSTER * k);
    if (2 * size <= points.count) {
      Effort cutting = effort.untilTimeIsUp().share(SUMMARY_SHARE);
      Bisection bisection = new Bisection(points);
      for (; 2 * size <= points.count && summaries.size() < most; size *= REFINEMENT) {
        summaries.add(bisection.summary((int) size, cutting));
      }
      summaries.removeIf(summary -> summary.count <= k);
    }
    return summaries;
  }

  private double[][] searchLevels(List<Points> levels, int patience, Effort effort) {
    double[][] centres =
        GreedySeeding.centres(levels.get(0), k, random, effort.share(SEEDING_SHARE));
    for (int level = 0; level < levels.size() && !effort.spent(); level++) {
      double share = levels.get(level).count == points.count ? FULL_LEVEL_SHARE : LEVEL_SHARE;
      centres = anneal(levels.get(level), centres, patience, share, effort);
    }
    if (effort.timed() && effort.spent()) {
      return centres;
    }
    Lloyd lloyd = new Lloyd(points, centres, workers, effort);
    lloyd.converge();
    return lloyd.centres();
  }

  /** The cluster of each point, from which a level starts. */
  private int[] assign(Points level, double[][] centres, Effort effort) {
    Lloyd lloyd = new Lloyd(level, centres, workers, effort);
    if (level.dimensions > LOW_DIMENSION) {
      lloyd.converge();
    }
    return lloyd.owners();
  }

  private double[][] anneal(
      Points level, double[][] centres, int patience, double share, Effort effort) {
    int[] start = assign(level, centres, effort);
    int threads = Math.min(workers.count(), Math.max(1, MOST_HELD / level.count));
    int chains = budget.timed() ? threads : 1;
    Budget time = budget.share(share);
    long steps = (long) (share * effort.left());
    List<Effort> efforts = Stream.generate(() -> Effort.of(time, steps)).limit(chains).toList();
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(chains).toList();
    Annealing[] results = new Annealing[chains];
    workers.each(
        chains,
        chain -> {
          results[chain] = new Annealing(level, k, start, randoms.get(chain), efforts.get(chain));
          results[chain].run(patience);
        });
    effort.add(efforts.get(0).done());
    attempts += Arrays.stream(results).mapToLong(Annealing::attempts).sum();
    return Arrays.stream(results)
        .min(Comparator.comparingDouble(Annealing::cost))
        .orElseThrow()
        .centres();
  }
}
