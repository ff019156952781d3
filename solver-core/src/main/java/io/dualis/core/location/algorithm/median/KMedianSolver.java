package io.dualis.core.location.algorithm.median;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Wording;
import io.dualis.core.location.algorithm.Obstacles;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.location.algorithm.costs.Sweep;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One run of a k-median algorithm, from the instance to the outcome. */
public final class KMedianSolver {
  /** The most work on swaps of several sites without a time limit. */
  private static final long EXCHANGE_STEPS = 100_000_000_000L;

  private final LocationInstance instance;
  private final int requestedK;
  private final int k;
  private final int[] fixed;
  private final SplittableRandom random;
  private final Sweep sweep;
  private final Budget budget;
  private final ServiceCosts costs;

  private KMedianSolver(LocationInstance instance, int k, long seed, Budget budget, Sweep sweep) {
    this.instance = instance;
    this.requestedK = k;
    this.k = Math.min(k, instance.siteCount());
    this.fixed = instance.alreadyOpen();
    this.random = new SplittableRandom(seed);
    this.sweep = sweep;
    this.budget = budget;
    this.costs = ServiceCosts.of(instance);
  }

  /**
   * One {@link SwapSearch} from a random start, by up to {@code swapSize} sites at once. No bound.
   */
  public static Outcome<LocationSolution> swap(
      LocationInstance instance, int k, int swapSize, long seed, Budget budget) {
    return solve(instance, k, seed, budget, solver -> solver.descendOnce(swapSize));
  }

  /** The {@link Portfolio}. */
  public static Outcome<LocationSolution> auto(
      LocationInstance instance, int k, long seed, Budget budget) {
    return solve(instance, k, seed, budget, solver -> solver.runPortfolio(false));
  }

  /** The {@link Portfolio}, branching until it has a proof or the time is up. */
  public static Outcome<LocationSolution> exact(
      LocationInstance instance, int k, long seed, Budget budget) {
    return solve(instance, k, seed, budget, solver -> solver.runPortfolio(true));
  }

  /**
   * The best solution that about {@code steps} of {@link Effort} can find, or the budget's time if
   * it has a limit. Nothing is spent on a bound.
   */
  public static Outcome<LocationSolution> search(
      LocationInstance instance, int k, long seed, Budget budget, long steps) {
    return solve(instance, k, seed, budget, solver -> solver.searchFor(steps));
  }

  private static Outcome<LocationSolution> solve(
      LocationInstance instance,
      int k,
      long seed,
      Budget budget,
      Function<KMedianSolver, Outcome<LocationSolution>> algorithm) {
    Optional<Outcome<LocationSolution>> obstacle = Obstacles.find(instance, k);
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    try (Workers workers = Sweep.workers(budget, instance.clientCount())) {
      return algorithm.apply(new KMedianSolver(instance, k, seed, budget, new Sweep(workers)));
    }
  }

  private Outcome<LocationSolution> descendOnce(int swapSize) {
    Effort effort = Effort.of(budget, Effort.UNLIMITED);
    Assignment assignment = seeded(costs, effort);
    SwapSearch search = new SwapSearch(assignment, sweep, instance.exact());
    int reached = descend(search, swapSize, effort);
    Placement placement = assignment.placement();
    if (placement.unservedCount() > 0) {
      return unserved(placement, "--algorithm auto searches further");
    }
    Outcome<LocationSolution> outcome =
        solved(placement)
            .withMetric("swaps", search.swapCount())
            .withMetric("localOptimum", reached == swapSize);
    if (0 < reached && reached < swapSize) {
      outcome.withMessage(
          "the search got only as far as --swap-size %d; give a longer --time-limit"
              .formatted(reached));
    }
    boolean earned = reached > 0 && instance.distances().metric() && fixed.length == 0;
    return earned ? outcome.withGuarantee(3 + 2.0 / reached) : outcome;
  }

  /** The largest size of swap, up to the given one, for which it came to a local optimum. */
  private int descend(SwapSearch search, int swapSize, Effort effort) {
    int[] sites = Shuffle.range(costs.siteCount, random);
    if (!search.converge(sites, 0, effort)) {
      return 0;
    }
    Effort exchanges = effort.timed() ? effort : effort.atMost(EXCHANGE_STEPS);
    int largest = Math.min(swapSize, Math.min(k - fixed.length, costs.siteCount - k));
    for (int size = 2; size <= largest; size++) {
      if (!search.convergeWithExchanges(size, sites, exchanges)) {
        return size - 1;
      }
    }
    return swapSize;
  }

  private Outcome<LocationSolution> searchFor(long steps) {
    Effort effort = Effort.of(budget, steps);
    Portfolio portfolio = new Portfolio(seeded(costs, effort), sweep, instance.exact(), random);
    portfolio.descend(effort);
    portfolio.runWithoutBound(effort);
    Placement best = portfolio.best();
    return best.unservedCount() > 0 ? unserved(best, "a larger k may help") : solved(best);
  }

  private Outcome<LocationSolution> runPortfolio(boolean exhaustive) {
    Effort effort = Portfolio.effort(budget, exhaustive);
    Portfolio portfolio = new Portfolio(seeded(costs, effort), sweep, instance.exact(), random);
    portfolio.descend(effort.share(Portfolio.FIRST_DESCENT));
    if (instance.distances() instanceof SparseDistances pairs
        && portfolio.best().unservedCount() > 0) {
      ServiceCosts coverage = ServiceCosts.coverage(pairs);
      Portfolio cover = new Portfolio(seeded(coverage, effort), sweep, true, random);
      cover.descend(effort);
      cover.run(1, exhaustive, effort);
      if (cover.best().unservedCount() > 0) {
        return uncovered(coverage, cover);
      }
      portfolio.offer(cover.best().sites);
      portfolio.descend(effort.share(Portfolio.FIRST_DESCENT));
      if (portfolio.best().unservedCount() > 0) {
        return unserved(portfolio.best(), "a longer --time-limit may help");
      }
    }
    portfolio.run(Double.POSITIVE_INFINITY, exhaustive, effort);
    return MedianOutcomes.bounded(solved(portfolio.best()), instance, costs, portfolio, exhaustive);
  }

  private Assignment seeded(ServiceCosts over, Effort effort) {
    Assignment assignment = new Assignment(over, k, fixed.length, effort);
    // Only the clock may cut the first solution short, and never the default amount of work.
    Seeding.fill(assignment, fixed, random, effort.withHeadStart());
    return assignment;
  }

  private Outcome<LocationSolution> solved(Placement placement) {
    Outcome<LocationSolution> outcome = MedianOutcomes.solved(instance, costs, placement);
    if (placement.sites.length < k) {
      return outcome.withMessage(
          "time ran out with %d of the %d sites open".formatted(placement.sites.length, k));
    }
    if (requestedK > k) {
      return outcome.withMessage(
          "k is %d but the input has only %s, so every site is open"
              .formatted(requestedK, Wording.count(k, "site")));
    }
    return outcome;
  }

  /** The verdict of a search for any cover at all that found none. */
  private Outcome<LocationSolution> uncovered(ServiceCosts coverage, Portfolio cover) {
    String cause =
        "no choice of %s can serve every client; the best one found leaves out %s"
            .formatted(Wording.count(k, "site"), unservedClients(cover.best()));
    Optional<LagrangianBound> bound = cover.bound().filter(found -> found.value() > 0);
    if (bound.isPresent()) {
      return Outcome.<LocationSolution>infeasible(Proof.CERTIFICATE, cause)
          .withCertificate(MedianOutcomes.prices(instance, coverage, bound.get()));
    }
    return cover.tree().filter(BranchAndBound::finished).isPresent()
        ? Outcome.infeasible(Proof.SEARCH, cause)
        : unserved(cover.best(), "a larger k or a longer --time-limit may help");
  }

  private Outcome<LocationSolution> unserved(Placement placement, String remedy) {
    return Outcome.unknown(
        "the best choice of sites found cannot serve "
            + unservedClients(placement)
            + "; "
            + remedy);
  }

  private String unservedClients(Placement placement) {
    return Outcomes.clients(
        instance,
        IntStream.range(0, costs.clientCount)
            .filter(client -> placement.siteOf[client] == Assignment.NONE)
            .map(costs::original)
            .toArray());
  }
}
