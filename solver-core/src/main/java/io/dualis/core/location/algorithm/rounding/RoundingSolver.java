package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.api.BadInputException;
import io.dualis.core.location.algorithm.Obstacles;
import io.dualis.core.location.algorithm.Openings;
import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.location.algorithm.median.PriceBound;
import io.dualis.core.location.algorithm.primaldual.GreedyOffers;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One run of an LP rounding, from the instance to the outcome. */
public final class RoundingSolver {
  // A round of the relaxation takes about clients² × sites time, and more if it is very fractional.
  private static final int MOST_CLIENTS = 2000;
  private static final int MOST_SITES = 500;
  private static final int MOST_PAIRS = 250_000;

  /** The share of a time limit after which the relaxation is rounded as it is. */
  private static final double RELAXATION_SHARE = 0.9;

  /** The relative gap between the fractional cost and the bound that still counts as optimal. */
  private static final double SOLVED = 1e-7;

  private static final String IN_EXPECTATION =
      "the guarantee holds in expectation over --seed, not for each run";

  /** What a proof says of the sites that were chosen. */
  private enum Promise {
    ALWAYS,
    IN_EXPECTATION,
    CUT_SHORT,
    CLIENTS_ARE_NOT_SITES
  }

  private record Rounded(BitSet open, double factor, Promise promise) {
    static Rounded of(Choice choice, double factor, Promise ifComplete) {
      return new Rounded(choice.open(), factor, choice.complete() ? ifComplete : Promise.CUT_SHORT);
    }
  }

  private RoundingSolver() {}

  /** Facility location by {@link FilteredRounding}. */
  public static Outcome<LocationSolution> filtering(LocationInstance instance, Budget budget) {
    return facilities(
        instance,
        budget,
        (facilities, solution) ->
            Rounded.of(
                FilteredRounding.round(facilities, solution, budget),
                FilteredRounding.FACTOR,
                Promise.ALWAYS));
  }

  /** Facility location by {@link ScaledRounding} at Byrka's scale. */
  public static Outcome<LocationSolution> scaled(
      LocationInstance instance, long seed, Budget budget) {
    double scale = ScaledRounding.BYRKA_SCALE;
    return facilities(
        instance,
        budget,
        (facilities, solution) -> {
          BitSet open =
              ScaledRounding.round(facilities, solution, scale, new SplittableRandom(seed));
          return new Rounded(open, scale, Promise.IN_EXPECTATION);
        });
  }

  /** The better of {@link ScaledRounding} at Li's random scale and {@link GreedyOffers}. */
  public static Outcome<LocationSolution> li(LocationInstance instance, long seed, Budget budget) {
    return facilities(
        instance,
        budget,
        (facilities, solution) -> {
          SplittableRandom random = new SplittableRandom(seed);
          double scale = ScaledRounding.liScale(random.nextDouble());
          BitSet scaled = ScaledRounding.round(facilities, solution, scale, random);
          int[] sites = GreedyOffers.open(facilities.rankings, budget);
          if (sites.length == 0) {
            return new Rounded(scaled, ScaledRounding.LI_FACTOR, Promise.CUT_SHORT);
          }
          BitSet greedy = Facilities.setOf(sites);
          BitSet better = facilities.cost(greedy) < facilities.cost(scaled) ? greedy : scaled;
          return new Rounded(better, ScaledRounding.LI_FACTOR, Promise.IN_EXPECTATION);
        });
  }

  /** k-median by {@link ForestRounding}. */
  public static Outcome<LocationSolution> forest(LocationInstance instance, int k, Budget budget) {
    return medians(
        instance,
        k,
        budget,
        solution -> {
          Choice choice = ForestRounding.round(solution, k, budget);
          Promise promise =
              hasASiteAtEachClient(solution.rankings)
                  ? Promise.ALWAYS
                  : Promise.CLIENTS_ARE_NOT_SITES;
          return Rounded.of(choice, ForestRounding.FACTOR, promise);
        });
  }

  /** k-median by {@link BundleRounding}. */
  public static Outcome<LocationSolution> dependent(
      LocationInstance instance, int k, long seed, Budget budget) {
    return medians(
        instance,
        k,
        budget,
        solution ->
            new Rounded(
                BundleRounding.round(solution, k, new SplittableRandom(seed)),
                BundleRounding.FACTOR,
                Promise.IN_EXPECTATION));
  }

  private static Outcome<LocationSolution> facilities(
      LocationInstance instance,
      Budget budget,
      BiFunction<Facilities, FractionalSolution, Rounded> rounding) {
    refuseLarge(instance);
    Optional<Outcome<LocationSolution>> obstacle = Obstacles.stranded(instance);
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    Facilities facilities = new Facilities(Rankings.of(instance));
    Budget share = budget.share(RELAXATION_SHARE);
    LinearRelaxation relaxation = LinearRelaxation.ofFacilities(facilities, share);
    boolean late = share.exhausted();
    Rounded rounded = rounding.apply(facilities, relaxation.solution());
    Outcome<LocationSolution> outcome =
        Openings.facilities(instance, rounded.open.stream().toArray());
    return explained(
        PriceBound.ofFacilities(instance).addTo(outcome, relaxation.prices()),
        relaxation,
        late,
        rounded);
  }

  private static Outcome<LocationSolution> medians(
      LocationInstance instance,
      int k,
      Budget budget,
      Function<FractionalSolution, Rounded> rounding) {
    refuseLarge(instance);
    if (instance.alreadyOpen().length > 0) {
      throw new BadInputException(
          "rounding k-median's relaxation cannot keep given sites open; give --algorithm auto");
    }
    if (instance.distances() instanceof SparseDistances) {
      throw new BadInputException(
          "rounding k-median's relaxation cannot avoid forbidden pairs; give --algorithm auto");
    }
    Budget share = budget.share(RELAXATION_SHARE);
    LinearRelaxation relaxation = LinearRelaxation.ofMedians(Rankings.of(instance), k, share);
    boolean late = share.exhausted();
    Rounded rounded = rounding.apply(relaxation.solution());
    Outcome<LocationSolution> outcome = Openings.medians(instance, rounded.open.stream().toArray());
    return explained(
        PriceBound.ofMedians(instance, k).addTo(outcome, relaxation.prices()),
        relaxation,
        late,
        rounded);
  }

  private static boolean hasASiteAtEachClient(Rankings rankings) {
    return IntStream.range(0, rankings.instance().clientCount())
        .allMatch(client -> rankings.leastDistance(client) == 0);
  }

  private static void refuseLarge(LocationInstance instance) {
    int clients = instance.clientCount();
    int sites = instance.siteCount();
    if (clients > MOST_CLIENTS || sites > MOST_SITES || clients * sites > MOST_PAIRS) {
      throw new BadInputException(
          ("the linear program of %d clients and %d sites is too large: the limits are %d clients,"
                  + " %d sites and %d for their product; give --algorithm auto, which scales")
              .formatted(clients, sites, MOST_CLIENTS, MOST_SITES, MOST_PAIRS));
    }
  }

  /** Adds the guarantee if the bound shows that what was rounded costs no more than the optimum. */
  private static Outcome<LocationSolution> explained(
      Outcome<LocationSolution> outcome,
      LinearRelaxation relaxation,
      boolean late,
      Rounded rounded) {
    double bound = Objects.requireNonNullElse(outcome.bound(), 0).doubleValue();
    boolean solved = relaxation.cost() <= bound * (1 + SOLVED);
    outcome
        .withMetric("fractionalCost", relaxation.cost())
        .withMetric("fractionalSites", relaxation.solution().fractionalCount())
        .withMetric("rounds", relaxation.rounds());
    if (!solved) {
      return outcome.withMessage(
          "the relaxation was rounded before it was optimal: "
              + (late
                  ? "the time ran out; give a longer --time-limit"
                  : "the simplex method lost precision; --algorithm auto does not use it"));
    }
    boolean metric = relaxation.solution().rankings.instance().distances().metric();
    return switch (rounded.promise) {
      case CUT_SHORT ->
          outcome.withMessage("the rounding was cut short; give a longer --time-limit");
      case ALWAYS -> metric ? outcome.withGuarantee(rounded.factor) : outcome;
      case IN_EXPECTATION ->
          metric ? outcome.withGuarantee(rounded.factor).withMessage(IN_EXPECTATION) : outcome;
      case CLIENTS_ARE_NOT_SITES ->
          outcome.withMessage("there is no guarantee, since its proof needs a site at each client");
    };
  }
}
