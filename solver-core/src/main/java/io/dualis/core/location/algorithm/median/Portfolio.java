package io.dualis.core.location.algorithm.median;

import io.dualis.core.location.algorithm.costs.Sweep;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Tolerance;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a solution and its bound in turns, until they meet or the effort is spent.
 *
 * <p>The {@link LagrangianBound} rises first, and guides the {@link Exploration}. Once it has
 * converged, {@link BranchAndBound} takes its turns.
 *
 * <p>The guarantee of a run is its bound. Its cost is set by the {@link Effort}, and only an
 * exhaustive run may take exponential time.
 */
final class Portfolio {
  /** The share of a run that its first descent may take, so that a bound has room. */
  static final double FIRST_DESCENT = 0.2;

  /** The most work that a heuristic does without a time limit. */
  private static final long DEFAULT_STEPS = 25_000_000_000L;

  /** Without a time limit, a heuristic ends after this many fruitless rounds. */
  private static final int IDLE_ROUNDS = 12;

  /** With a time limit, the bound tries again after this many fruitless rounds. */
  private static final int FIRST_REHEAT = 4;

  /** While the bound rises, exploring gets one part in this many of the work. */
  private static final int EXPLORE_ONE_IN = 3;

  /** A round of exploring may always have this much work. */
  private static final long LEAST_EXPLORING = 1 << 27;

  /** The least work of a turn at branching. It lets small instances finish. */
  private static final long LEAST_BRANCHING = 1 << 24;

  /** A bound is attempted only if there is room to price every site this often. */
  private static final int FEWEST_PRICINGS = 4;

  /** A fractional bound this close to the cost meets it, with room left for rounding errors. */
  private static final double SLACK = Tolerance.RELATIVE / 1.5;

  private final Incumbent incumbent;
  private final Exploration exploration;
  private final Sweep sweep;
  private final SplittableRandom random;
  private @Nullable LagrangianBound bound;
  private @Nullable BranchAndBound tree;
  private long exploringSteps;
  private int rounds;

  /** Takes over an assignment whose sites have been opened. */
  Portfolio(Assignment assignment, Sweep sweep, boolean exact, SplittableRandom random) {
    this.sweep = sweep;
    this.random = random;
    incumbent = new Incumbent(assignment, sweep, exact, random);
    exploration = new Exploration(incumbent, sweep, random);
  }

  /** The effort of a whole run. */
  static Effort effort(Budget budget, boolean exhaustive) {
    return Effort.of(budget, exhaustive ? Effort.UNLIMITED : DEFAULT_STEPS);
  }

  Placement best() {
    return incumbent.best();
  }

  /** The bound that has a certificate, unless the instance was too large for one. */
  Optional<LagrangianBound> bound() {
    return Optional.ofNullable(bound);
  }

  /** The search by branching, if the run got that far. */
  Optional<BranchAndBound> tree() {
    return Optional.ofNullable(tree);
  }

  /** Whether the certificate alone proves the best solution optimal. */
  boolean isCertified() {
    return bound != null && reaches(bound, incumbent.cost());
  }

  int rounds() {
    return rounds;
  }

  /** Brings the best solution to a local optimum over all sites, if the effort allows. */
  void descend(Effort effort) {
    exploration.descend(effort);
  }

  /** Continues from other sites, unless they are worse. */
  void offer(int[] sites) {
    incumbent.offer(sites);
  }

  /** Explores until that stops paying, or the effort is spent. */
  void runWithoutBound(Effort effort) {
    int idle = 0;
    while (incumbent.mayImprove() && !effort.spent() && (effort.timed() || idle < IDLE_ROUNDS)) {
      rounds++;
      double before = incumbent.cost();
      exploration.descend(effort);
      exploration.perturb(effort);
      idle = incumbent.cost() < before ? 0 : idle + 1;
    }
  }

  /**
   * Searches until the best solution is proved optimal, or the bound reaches {@code enough}.
   *
   * @param exhaustive whether to go on branching however long that takes
   */
  void run(double enough, boolean exhaustive, Effort whole) {
    if (incumbent.cost() == 0 || whole.spent() || !incumbent.assignment().isFull()) {
      return;
    }
    LagrangianBound prices = new LagrangianBound(incumbent.assignment(), incumbent.exact, sweep);
    double checking = prices.stepsToCheck();
    double pricing = prices.stepsToPrice(random, whole);
    double left = whole.left();
    if (checking + FEWEST_PRICINGS * pricing > Math.max(left, 1 << 20)) {
      runWithoutBound(whole);
      return;
    }
    bound = prices;
    Effort effort = checking < left ? whole.share(1 - checking / left) : whole;
    ascend(prices, enough, effort);
    closeGap(prices, enough, exhaustive, effort);
  }

  /** Raises the bound until it converges, and explores on the way. */
  private void ascend(LagrangianBound prices, double enough, Effort effort) {
    long start = effort.done() - EXPLORE_ONE_IN * exploringSteps;
    while (!prices.converged() && isOpen(prices, enough, effort)) {
      prices.improve(incumbent.best(), Math.min(enough, incumbent.cost()), random, effort);
      boolean due = EXPLORE_ONE_IN * exploringSteps < effort.done() - start;
      if (++rounds > 2 && due && isOpen(prices, enough, effort)) {
        // On a large instance, a whole round could take all that the bound still needs.
        explore(prices, effort.atMost(Math.max(LEAST_EXPLORING, (effort.done() - start) / 2)));
      }
    }
  }

  /** Explores and branches in turns. The longer exploring is fruitless, the more a proof gets. */
  private void closeGap(LagrangianBound prices, double enough, boolean exhaustive, Effort effort) {
    int mostIdle = exhaustive || effort.timed() ? Integer.MAX_VALUE : IDLE_ROUNDS;
    int idle = 0;
    while (idle < mostIdle && isOpen(prices, enough, effort)) {
      rounds++;
      double before = incumbent.cost();
      long steps = Math.max(LEAST_BRANCHING, explore(prices, effort) / 2);
      if (!isOpen(prices, enough, effort)) {
        return;
      }
      if (tree == null) {
        tree = new BranchAndBound(incumbent, prices, enough);
      }
      tree.search(exhaustive ? steps * (1 + idle) : steps, effort);
      if (tree.finished() || (tree.tooLarge() && exhaustive && !effort.timed())) {
        return;
      }
      idle = incumbent.cost() < before ? 0 : idle + 1;
      if (!exhaustive && isReheatDue(idle, effort)) {
        prices.reheat();
        ascend(prices, enough, effort);
      }
    }
  }

  /** Spare time goes to the certificate, each time the run of fruitless rounds has doubled. */
  private static boolean isReheatDue(int idle, Effort effort) {
    return effort.timed() && idle >= FIRST_REHEAT && Integer.bitCount(idle) == 1;
  }

  /** Whether the certificate leaves a gap, and there is effort left to narrow it. */
  private boolean isOpen(LagrangianBound prices, double enough, Effort effort) {
    return !reaches(prices, Math.min(enough, incumbent.cost())) && !effort.spent();
  }

  private boolean reaches(LagrangianBound prices, double goal) {
    double slack = incumbent.exact ? 0 : SLACK * prices.value();
    return prices.value() + slack >= goal;
  }

  /** Runs a round of exploration, and returns its work. */
  private long explore(LagrangianBound prices, Effort effort) {
    long start = effort.done();
    if (incumbent.mayImprove()) {
      exploration.follow(prices, effort);
      incumbent.polish(effort.atMost(effort.done() - start));
    }
    exploringSteps += effort.done() - start;
    return effort.done() - start;
  }
}
