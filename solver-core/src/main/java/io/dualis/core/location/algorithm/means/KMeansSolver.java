package io.dualis.core.location.algorithm.means;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Wording;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.algorithm.median.KMedianSolver;
import io.dualis.core.location.model.Clustering;
import io.dualis.core.location.model.KMeansInstances;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Space;
import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of a k-means algorithm, from the instance to the outcome. */
public final class KMeansSolver {
  // Without a time limit, auto may search for this work and so many passes over the points.
  private static final long DEFAULT_STEPS = 4_000_000_000L;
  private static final int DEFAULT_PASSES = 20;

  /** The share of a run that each of its bounds may take. */
  private static final double BOUND_SHARE = 0.2;

  /** The most work that a bound may need without a time limit. */
  private static final double BOUND_STEPS = 2e9;

  /** The same for the exact programme on a line, which replaces the search. */
  private static final double LINE_STEPS = 1e10;

  private static final double STEPS_PER_SECOND = 1e9;

  private final LocationInstance instance;
  private final int k;
  private final long seed;
  private final Budget budget;
  private final Workers workers;
  private final PointDistances clients;
  private final Space space;
  private final Places places;
  private final Points points;

  private KMeansSolver(
      LocationInstance instance, int k, long seed, Budget budget, Workers workers) {
    this.instance = instance;
    this.k = k;
    this.seed = seed;
    this.budget = budget;
    this.workers = workers;
    clients = KMeansInstances.points(instance);
    space = clients.space();
    places = new Places(instance, clients);
    points = Points.of(clients, places);
  }

  /** {@link GreedySeeding}, then {@link Lloyd}, with no bound. */
  public static Outcome<Clustering> lloyd(
      LocationInstance instance, int k, long seed, Budget budget) {
    return solve(instance, k, seed, budget, KMeansSolver::seedAndConverge);
  }

  /**
   * The local search of Kanungo et al. (2004), with the points as its candidate centres, and then
   * {@link Lloyd}. There is no bound.
   */
  public static Outcome<Clustering> swap(
      LocationInstance instance, int k, int swapSize, long seed, Budget budget) {
    return solve(instance, k, seed, budget, solver -> solver.swapAndConverge(swapSize));
  }

  /** An exact answer where that is easy, or else the {@link Multilevel} search and a bound. */
  public static Outcome<Clustering> auto(
      LocationInstance instance, int k, long seed, Budget budget) {
    return solve(instance, k, seed, budget, KMeansSolver::runPortfolio);
  }

  /**
   * At most k centres in the users' coordinates: the best that about {@code steps} of {@link
   * Effort} can find, or the budget's time if it has a limit. The search ends early when it stalls,
   * and nothing is spent on a bound.
   */
  public static double[][] search(
      LocationInstance instance, int k, long seed, Budget budget, long steps) {
    try (Workers workers = new Workers(budget.threads())) {
      return new KMeansSolver(instance, k, seed, budget, workers).searchFor(steps);
    }
  }

  private static Outcome<Clustering> solve(
      LocationInstance instance,
      int k,
      long seed,
      Budget budget,
      Function<KMeansSolver, Outcome<Clustering>> algorithm) {
    try (Workers workers = new Workers(budget.threads())) {
      KMeansSolver solver = new KMeansSolver(instance, k, seed, budget, workers);
      return solver.points.count <= k ? solver.centreOnEveryPlace() : algorithm.apply(solver);
    }
  }

  private double[][] searchFor(long steps) {
    if (points.count <= k) {
      return everyPlace();
    }
    return MeansOutcomes.unembed(
        space,
        k == 1
            ? new double[][] {new SpectralBound(points, space).centre()}
            : multilevel(budget).sketch(steps));
  }

  /** The coordinates are the clients' own, since a trip to the sphere and back would move them. */
  private double[][] everyPlace() {
    IntStream chosen =
        places.count() == 0
            ? IntStream.of(0)
            : IntStream.range(0, places.count()).map(places::client);
    return chosen.mapToObj(clients::givenClient).toArray(double[][]::new);
  }

  private Outcome<Clustering> centreOnEveryPlace() {
    Outcome<Clustering> outcome =
        Bound.ZERO.addTo(MeansOutcomes.solved(instance, clients, everyPlace(), workers));
    return places.count() == k
        ? outcome
        : outcome.withMessage(
            "k is %d but the input has only %s of positive weight"
                .formatted(k, Wording.count(places.count(), "distinct point")));
  }

  private Outcome<Clustering> seedAndConverge() {
    Effort effort = Effort.of(budget, Effort.UNLIMITED);
    return converge(
        GreedySeeding.centres(points, k, new SplittableRandom(seed), effort.share(0.5)), effort);
  }

  private Outcome<Clustering> swapAndConverge(int swapSize) {
    Outcome<LocationSolution> discrete =
        KMedianSolver.swap(
            KMeansInstances.discrete(instance), k, swapSize, seed, budget.share(0.9));
    double[][] centres =
        Arrays.stream(Objects.requireNonNull(discrete.solution()).openSites())
            .mapToObj(site -> space.embed(clients.givenSite(site)))
            .toArray(double[][]::new);
    Outcome<Clustering> outcome = converge(centres, Effort.of(budget, Effort.UNLIMITED));
    discrete.metrics().forEach(outcome::withMetric);
    if (centres.length < k) {
      outcome.withMessage(
          "time ran out with %d of the %d centres placed".formatted(centres.length, k));
    }
    boolean earned = Objects.equals(discrete.metrics().get("localOptimum"), true);
    return earned ? outcome.withGuarantee(swapFactor(swapSize)) : outcome;
  }

  /**
   * The factor of a local optimum under p-swaps among the points, rounded up to hundredths.
   *
   * <p>With q = 1 + 1/p, Kanungo et al. sum test swaps to S ≤ C + 2q (O + √(OS)), where S is the
   * local optimum, O the true one, and C the cost of the optimal clusters at the centres swapped
   * in. They swap in the means, so C = O. The best point of each cluster gives C ≤ 2 O.
   */
  private static double swapFactor(int swapSize) {
    double q = 1 + 1.0 / swapSize;
    double root = q + Math.sqrt(q * q + 2 * q + 2);
    return Math.ceil(100 * root * root) / 100;
  }

  private Outcome<Clustering> converge(double[][] start, Effort effort) {
    Lloyd lloyd = new Lloyd(points, start, workers, effort);
    boolean converged = lloyd.converge();
    return solved(lloyd.centres())
        .withMetric("rounds", lloyd.rounds())
        .withMetric("converged", converged);
  }

  private Outcome<Clustering> runPortfolio() {
    if (k == 1) {
      SpectralBound scatter = new SpectralBound(points, space);
      return bounded(solved(new double[][] {scatter.centre()}), scatter.ofOneCluster());
    }
    if (LineProgramme.steps(points, k) <= room(0.5, LINE_STEPS)) {
      LineProgramme line = new LineProgramme(points, k);
      if (line.solve(Effort.of(budget.share(0.9), Effort.UNLIMITED))) {
        return bounded(solved(line.centres()), new Bound(line.cost(), Proof.SEARCH, List.of()));
      }
    }
    return searchAndBound();
  }

  private Outcome<Clustering> searchAndBound() {
    int count = instance.clientCount();
    double room = room(BOUND_SHARE, BOUND_STEPS);
    Optional<Bound> spectral =
        SpectralBound.steps(count, points.dimensions, k) <= room
            ? Optional.of(new SpectralBound(points, space).of(k, count))
            : Optional.empty();
    boolean priced = DiscreteBound.steps(count, points.dimensions, k) <= room;

    double finishing = MeansOutcomes.steps(count, points.dimensions, k) / room(1, Effort.UNLIMITED);
    double share = Math.max(0.5, 1 - finishing - (priced ? BOUND_SHARE : 0));
    Multilevel search = multilevel(budget.share(share));
    long steps =
        DEFAULT_STEPS + DEFAULT_PASSES * CentreScan.steps(k, points.dimensions) * points.count;
    Outcome<Clustering> outcome =
        solved(search.search(steps)).withMetric("relocations", search.attempts());

    Optional<Bound> prices =
        priced ? DiscreteBound.find(instance, k, seed, budget) : Optional.empty();
    return Stream.concat(spectral.stream(), prices.stream())
        .filter(bound -> bound.value() > 0)
        .max(Comparator.comparingDouble(Bound::value))
        .map(bound -> bounded(outcome, bound))
        .orElseGet(() -> outcome.withMessage(Outcomes.NO_BOUND));
  }

  /** The steps that fit into a share of the time that is left, or else the given ones. */
  private double room(double share, double untimed) {
    return budget.timed()
        ? Math.max(1e6, share * budget.secondsLeft() * STEPS_PER_SECOND)
        : untimed;
  }

  private Multilevel multilevel(Budget time) {
    return new Multilevel(points, k, new SplittableRandom(seed), workers, time);
  }

  private Outcome<Clustering> solved(double[][] embedded) {
    return MeansOutcomes.solved(instance, clients, MeansOutcomes.unembed(space, embedded), workers);
  }

  private static Outcome<Clustering> bounded(Outcome<Clustering> outcome, Bound bound) {
    return (bound.value() < KMeansInstances.LEAST_SAFE_COST ? Bound.ZERO : bound).addTo(outcome);
  }
}
