package io.dualis.core.location.algorithm.primaldual;

import io.dualis.core.api.Wording;
import io.dualis.core.location.algorithm.Obstacles;
import io.dualis.core.location.algorithm.Openings;
import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.location.algorithm.median.PriceBound;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** One {@link PriceSearch} for k-median and its rounding, from the instance to the outcome. */
public final class PrimalDualMedians {
  /** Twice {@link StarRounding#LOSS}, with room for the tolerance of the search. */
  private static final double PSEUDO_FACTOR = 2.87;

  private final LocationInstance instance;
  private final int k;
  private final Subroutine subroutine;
  private final Effort effort;

  PrimalDualMedians(LocationInstance instance, int k, Subroutine subroutine, Budget budget) {
    this.instance = instance;
    this.k = k;
    this.subroutine = subroutine;
    effort = Effort.of(budget, Effort.UNLIMITED);
  }

  /** {@link PairRounding} on {@link JainVazirani}: within 6 on metric costs. */
  public static Outcome<LocationSolution> jainVazirani(
      LocationInstance instance, int k, Budget budget) {
    PrimalDualMedians solver = new PrimalDualMedians(instance, k, Subroutine.JAIN_VAZIRANI, budget);
    return solver.solve(solver::roundInPairs);
  }

  /** {@link PairRounding} on {@link GreedyOffers}: within 4 on metric costs. */
  public static Outcome<LocationSolution> greedy(LocationInstance instance, int k, Budget budget) {
    PrimalDualMedians solver = new PrimalDualMedians(instance, k, Subroutine.GREEDY, budget);
    return solver.solve(solver::roundInPairs);
  }

  /**
   * {@link StarRounding} on {@link GreedyOffers}. The metric {@code extraSites} says how many sites
   * it opens beyond k. With any, it may cost less than k sites can, and so has no bound.
   */
  public static Outcome<LocationSolution> pseudo(
      LocationInstance instance, int k, long seed, Budget budget) {
    PrimalDualMedians solver = new PrimalDualMedians(instance, k, Subroutine.GREEDY, budget);
    return solver.solve((search, bipoint) -> solver.roundInStars(search, bipoint, seed));
  }

  Outcome<LocationSolution> solve(
      BiFunction<PriceSearch, Bipoint, Outcome<LocationSolution>> rounding) {
    return Obstacles.<LocationSolution>find(instance, k)
        .or(() -> Rankings.of(instance, effort).map(rankings -> searchAndRound(rankings, rounding)))
        .orElseGet(Openings::outOfTime);
  }

  private Outcome<LocationSolution> searchAndRound(
      Rankings rankings, BiFunction<PriceSearch, Bipoint, Outcome<LocationSolution>> rounding) {
    PriceSearch search = new PriceSearch(rankings, k, subroutine, effort);
    Optional<Bipoint> found = search.run();
    if (found.isEmpty()) {
      return effort.spent()
          ? Openings.outOfTime()
          : Outcome.unknown(
              "no opening price led to %s or fewer; --algorithm auto searches further"
                  .formatted(Wording.count(k, "site")));
    }
    Bipoint bipoint = found.get();
    Outcome<LocationSolution> outcome =
        rounding
            .apply(search, bipoint)
            .withMetric("pricesTried", search.trialCount())
            .withMetric("converged", search.converged())
            .withMetric("bipointCost", bipoint.cost());
    return search.converged() || outcome.message() != null
        ? outcome
        : outcome.withMessage(
            effort.spent()
                ? "time ran out before the opening price was found; give a longer --time-limit"
                : "the costs span too many digits for the opening price to be found");
  }

  /** With the bound, but no guarantee. */
  Outcome<LocationSolution> rounded(PriceSearch search, Bipoint bipoint) {
    return priced(Openings.medians(instance, PairRounding.round(bipoint)), search);
  }

  private Outcome<LocationSolution> roundInPairs(PriceSearch search, Bipoint bipoint) {
    Outcome<LocationSolution> outcome = rounded(search, bipoint);
    return earnsFactor(search) ? outcome.withGuarantee(2 * subroutine.factor) : outcome;
  }

  private Outcome<LocationSolution> roundInStars(PriceSearch search, Bipoint bipoint, long seed) {
    int[] sites = new StarRounding(bipoint, new SplittableRandom(seed)).round(effort);
    int extra = Math.max(0, sites.length - k);
    Outcome<LocationSolution> outcome =
        Openings.medians(instance, sites).withMetric("extraSites", extra);
    if (earnsFactor(search) && bipoint.rankings.cost(sites) <= StarRounding.LOSS * bipoint.cost()) {
      outcome.withGuarantee(PSEUDO_FACTOR);
    }
    return extra == 0
        ? priced(outcome, search)
        : outcome.withMessage(
            ("%d sites are open, %d more than k, so there is no bound; any guarantee is against the"
                    + " optimum with %s")
                .formatted(sites.length, extra, Wording.count(k, "site")));
  }

  private boolean earnsFactor(PriceSearch search) {
    return search.converged() && instance.distances().metric();
  }

  private Outcome<LocationSolution> priced(Outcome<LocationSolution> outcome, PriceSearch search) {
    return PriceBound.ofMedians(instance, k).addTo(outcome, search.prices());
  }
}
