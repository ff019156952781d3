package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.search.CrewRounds;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.spi.Effort;
import java.util.SplittableRandom;

/**
 * Improves a plan by rounds of re-routing on the crew, and for fixed costs by branching between
 * them.
 */
public final class PairSearch {
  private static final int SWEEPS_PER_TASK = 20;

  private final PairInstance instance;
  private final Ledger.Tariff tariff;
  private final SplittableRandom random;
  private Plan best;
  private double bound;

  /** Starts from a plan that serves all it must. */
  public PairSearch(PairInstance instance, Ledger.Tariff tariff, Plan first, long seed) {
    this.instance = instance;
    this.tariff = tariff;

    best = first;
    random = new SplittableRandom(seed);
  }

  /** Goes on until the bound is met or the effort is spent. */
  public void improve(Budget budget, Effort effort) {
    EdgeBranching branching =
        tariff.open() instanceof FixedCosts ? new EdgeBranching(instance, bound) : null;
    CrewRounds rounds = new CrewRounds(budget, effort, SWEEPS_PER_TASK * instance.costs().sweep());
    try (Crew.Shift<Rerouting.Task, Plan> shift =
        budget.crew().begin(new Rerouting.Work(instance, tariff))) {
      while (!isSettled() && !effort.spent()) {
        long steps = rounds.steps();
        if (branching != null) {
          best = branching.run(best, effort.atMost(steps / 2));
          raise(branching.bound());
        }
        if (!isSettled()) {
          rounds
              .run(shift, task -> new Rerouting.Task(best, random.nextLong(), steps))
              .forEach(this::offer);
        }
      }
    }
  }

  /** Removes what the best plan does not need. */
  public void trim(Effort effort) {
    best = new Routing(instance, tariff, effort).following(best).trimmed().plan().orCheaper(best);
  }

  public void offer(Plan plan) {
    best = best.orCheaper(plan);
  }

  /** Takes a bound on the designs that are cheaper than the best plan. */
  public void raise(double other) {
    bound = Math.max(bound, Math.min(other, best.cost));
  }

  public boolean isSettled() {
    return instance.costs().settles(bound, best.cost);
  }

  public Plan best() {
    return best;
  }

  public double bound() {
    return bound;
  }
}
