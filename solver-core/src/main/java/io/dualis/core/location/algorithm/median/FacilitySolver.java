package io.dualis.core.location.algorithm.median;

import io.dualis.core.location.algorithm.Obstacles;
import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.location.algorithm.costs.Sweep;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** One run of a search for facility location, from the instance to the outcome. */
public final class FacilitySolver {
  /** The factor of a local optimum under adds, drops and swaps (Arya et al. 2004). */
  private static final double LOCALITY_GAP = 3;

  private final LocationInstance instance;
  private final SplittableRandom random;
  private final Sweep sweep;
  private final Budget budget;
  private final ServiceCosts costs;

  private FacilitySolver(LocationInstance instance, long seed, Budget budget, Sweep sweep) {
    this.instance = instance;
    this.random = new SplittableRandom(seed);
    this.sweep = sweep;
    this.budget = budget;
    this.costs = ServiceCosts.withOpening(instance);
  }

  /** One {@link SwapSearch}, with no bound. */
  public static Outcome<LocationSolution> localSearch(
      LocationInstance instance, long seed, Budget budget) {
    return solve(instance, seed, budget, FacilitySolver::descendOnce);
  }

  /** The {@link Portfolio}. */
  public static Outcome<LocationSolution> auto(
      LocationInstance instance, long seed, Budget budget) {
    return solve(instance, seed, budget, solver -> solver.runPortfolio(false));
  }

  /** The {@link Portfolio}, branching until it has a proof or the time is up. */
  public static Outcome<LocationSolution> exact(
      LocationInstance instance, long seed, Budget budget) {
    return solve(instance, seed, budget, solver -> solver.runPortfolio(true));
  }

  /**
   * The best solution that about {@code steps} of {@link Effort} can find, or the budget's time if
   * it has a limit. Nothing is spent on a bound.
   */
  public static Outcome<LocationSolution> search(
      LocationInstance instance, long seed, Budget budget, long steps) {
    return solve(instance, seed, budget, solver -> solver.searchFor(steps));
  }

  private static Outcome<LocationSolution> solve(
      LocationInstance instance,
      long seed,
      Budget budget,
      Function<FacilitySolver, Outcome<LocationSolution>> algorithm) {
    Optional<Outcome<LocationSolution>> obstacle = Obstacles.stranded(instance);
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    try (Workers workers = Sweep.workers(budget, instance.clientCount())) {
      return algorithm.apply(new FacilitySolver(instance, seed, budget, new Sweep(workers)));
    }
  }

  private Outcome<LocationSolution> descendOnce() {
    Effort effort = Effort.of(budget, Effort.UNLIMITED);
    Assignment assignment = seeded(effort);
    SwapSearch search = new SwapSearch(assignment, sweep, instance.exact());
    boolean reached = search.converge(Shuffle.range(costs.siteCount, random), 0, effort);
    FacilitySeeding.cover(assignment, effort);
    Outcome<LocationSolution> outcome =
        MedianOutcomes.solved(instance, costs, assignment.placement())
            .withMetric("moves", search.swapCount())
            .withMetric("localOptimum", reached);
    return reached && instance.distances().metric() ? outcome.withGuarantee(LOCALITY_GAP) : outcome;
  }

  private Outcome<LocationSolution> searchFor(long steps) {
    Effort effort = Effort.of(budget, steps);
    Portfolio portfolio = new Portfolio(seeded(effort), sweep, instance.exact(), random);
    portfolio.descend(effort);
    portfolio.runWithoutBound(effort);
    return MedianOutcomes.solved(instance, costs, portfolio.best());
  }

  private Outcome<LocationSolution> runPortfolio(boolean exhaustive) {
    Effort effort = Portfolio.effort(budget, exhaustive);
    Portfolio portfolio = new Portfolio(seeded(effort), sweep, instance.exact(), random);
    portfolio.descend(effort.share(Portfolio.FIRST_DESCENT));
    portfolio.run(Double.POSITIVE_INFINITY, exhaustive, effort);
    return MedianOutcomes.bounded(
        MedianOutcomes.solved(instance, costs, portfolio.best()),
        instance,
        costs,
        portfolio,
        exhaustive);
  }

  private Assignment seeded(Effort effort) {
    int[] fixed = instance.alreadyOpen();
    Assignment assignment = new Assignment(costs, costs.siteCount, fixed.length, effort);
    FacilitySeeding.openProfitable(assignment, fixed, random, effort.share(0.5).withHeadStart());
    return assignment;
  }
}
