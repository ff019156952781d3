package io.dualis.core.location.algorithm.primaldual;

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
import java.util.function.Function;

/** One run of a primal-dual algorithm for facility location, from the instance to the outcome. */
public final class PrimalDualFacilities {
  private static final double JAIN_VAZIRANI_FACTOR = 3;
  private static final double GREEDY_FACTOR = 1.61;

  private final LocationInstance instance;
  private final Effort effort;
  private final double[] opening;

  private PrimalDualFacilities(LocationInstance instance, Budget budget) {
    this.instance = instance;
    effort = Effort.of(budget, Effort.UNLIMITED);
    opening = Openings.extraCosts(instance, instance::openingCost);
  }

  /** {@link JainVazirani}, with its dual as the bound. */
  public static Outcome<LocationSolution> jainVazirani(LocationInstance instance, Budget budget) {
    PrimalDualFacilities solver = new PrimalDualFacilities(instance, budget);
    return solver.solve(solver::ascendAndPrune);
  }

  /** {@link GreedyOffers}, with its dual as the bound, scaled down until it is feasible. */
  public static Outcome<LocationSolution> greedy(LocationInstance instance, Budget budget) {
    PrimalDualFacilities solver = new PrimalDualFacilities(instance, budget);
    return solver.solve(solver::ascendAndScale);
  }

  private Outcome<LocationSolution> solve(
      Function<Rankings, Optional<Outcome<LocationSolution>>> algorithm) {
    return Obstacles.<LocationSolution>stranded(instance)
        .or(() -> Rankings.of(instance, effort).flatMap(algorithm))
        .orElseGet(Openings::outOfTime);
  }

  private Optional<Outcome<LocationSolution>> ascendAndPrune(Rankings rankings) {
    return JainVazirani.run(rankings, opening, effort)
        .map(purchase -> outcome(purchase, 1, JAIN_VAZIRANI_FACTOR));
  }

  private Optional<Outcome<LocationSolution>> ascendAndScale(Rankings rankings) {
    return GreedyOffers.run(rankings, opening, effort)
        .map(
            purchase -> {
              double scale = GreedyOffers.feasibleScale(rankings, opening, purchase.levels);
              return outcome(purchase, scale, GREEDY_FACTOR).withMetric("dualScale", scale);
            });
  }

  private Outcome<LocationSolution> outcome(Purchase purchase, double scale, double factor) {
    Outcome<LocationSolution> outcome =
        PriceBound.ofFacilities(instance)
            .addTo(Openings.facilities(instance, purchase.sites), purchase.prices(scale));
    return instance.distances().metric() ? outcome.withGuarantee(factor) : outcome;
  }
}
