package io.dualis.core.location;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.location.algorithm.means.KMeansSolver;
import io.dualis.core.location.check.KMeansChecker;
import io.dualis.core.location.model.Clustering;
import io.dualis.core.location.model.KMeansTables;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The declaration of {@link KMeans}. */
@Internal
public final class KMeansProblem extends LocationProblem<Clustering> {
  private static final String SWAP = "swap";

  @Override
  public String name() {
    return "k-means";
  }

  @Override
  public String summary() {
    return "Place k centres with the least total weighted squared distance from the points.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        KMeans.K, KMeans.SWAP_SIZE, KMedian.METRIC, KMedian.ID, KMedian.WEIGHT, KMedian.COLUMNS);
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(LocationTables.CENTERS, LocationTables.ASSIGNMENT);
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(LocationTables.PRICES, KMeansTables.LEVEL, KMeansTables.COMPONENTS);
  }

  /** Leaves out what plays no part: the sites, and the rounding in a TSPLIB header. */
  @Override
  public Map<String, Object> describe(LocationInstance instance) {
    Map<String, Object> facts = new LinkedHashMap<>(super.describe(instance));
    facts.remove("sites");
    facts.remove("rounding");
    return facts;
  }

  @Override
  public List<Algorithm<LocationInstance, Clustering>> algorithms() {
    return Stream.concat(searches().stream(), Stream.of(CombinatorialAlgorithms.kMeans()))
        .map(algorithm -> IdleOptions.refusing(KMeans.SWAP_SIZE, SWAP, algorithm))
        .toList();
  }

  private static List<Algorithm<LocationInstance, Clustering>> searches() {
    return List.of(
        new Algorithm<>(
            "auto",
            "Annealed relocation of centres with Hartigan's moves, and a bound where affordable.",
            (instance, options, budget) ->
                KMeansSolver.auto(
                    instance, options.get(KMeans.K), options.get(Options.SEED), budget)),
        new Algorithm<>(
            "lloyd",
            "Greedy k-means++ seeding, then Lloyd's algorithm with Hamerly's bounds; no bound.",
            (instance, options, budget) ->
                KMeansSolver.lloyd(
                    instance, options.get(KMeans.K), options.get(Options.SEED), budget)),
        new Algorithm<>(
            SWAP,
            "Swaps among the points (Kanungo et al.), then Lloyd; within 26.65, with no bound.",
            (instance, options, budget) ->
                KMeansSolver.swap(
                    instance,
                    options.get(KMeans.K),
                    options.get(KMeans.SWAP_SIZE),
                    options.get(Options.SEED),
                    budget)));
  }

  @Override
  public Checker<LocationInstance> checker() {
    return new KMeansChecker(KMeans.K);
  }
}
