package io.dualis.core.location;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.TableSchema;
import io.dualis.core.location.algorithm.median.KMedianSolver;
import io.dualis.core.location.check.KMedianChecker;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import java.util.List;
import java.util.stream.Stream;

/** The declaration of {@link KMedian}. */
@Internal
public final class KMedianProblem extends LocationProblem<LocationSolution> {
  private static final String SWAP = "swap";

  @Override
  public String name() {
    return "k-median";
  }

  @Override
  public String summary() {
    return "Open k sites with the least total weighted distance from the clients.";
  }

  @Override
  public List<Option<?>> options() {
    return withReadingOptions(KMedian.K, KMedian.SWAP_SIZE, KMedian.SUBROUTINE);
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(LocationTables.PRICES);
  }

  @Override
  public List<Algorithm<LocationInstance, LocationSolution>> algorithms() {
    return Stream.of(searches(), CombinatorialAlgorithms.kMedian(), RoundingAlgorithms.kMedian())
        .flatMap(List::stream)
        .map(algorithm -> IdleOptions.refusing(KMedian.SWAP_SIZE, SWAP, algorithm))
        .map(
            algorithm ->
                IdleOptions.refusing(
                    KMedian.SUBROUTINE, CombinatorialAlgorithms.PRIMAL_DUAL, algorithm))
        .toList();
  }

  private static List<Algorithm<LocationInstance, LocationSolution>> searches() {
    return List.of(
        new Algorithm<>(
            "auto",
            "Perturbed swaps and recombination, guided and bounded by Lagrangian prices.",
            (instance, options, budget) ->
                KMedianSolver.auto(
                    instance, options.get(KMedian.K), options.get(Options.SEED), budget)),
        new Algorithm<>(
            SWAP,
            "One local search by swaps of up to p sites; within 3 + 2/p on metric costs, no bound.",
            (instance, options, budget) ->
                KMedianSolver.swap(
                    instance,
                    options.get(KMedian.K),
                    options.get(KMedian.SWAP_SIZE),
                    options.get(Options.SEED),
                    budget)),
        new Algorithm<>(
            "exact",
            "Branch and bound on the Lagrangian bound, until it has a proof or the time is up.",
            (instance, options, budget) ->
                KMedianSolver.exact(
                    instance, options.get(KMedian.K), options.get(Options.SEED), budget)));
  }

  @Override
  public Checker<LocationInstance> checker() {
    return new KMedianChecker(KMedian.K);
  }

  @Override
  public boolean keepsLimits(Result result) {
    return !(result.metrics().get(CapacityRules.EXTRA_SITES) instanceof Number extra
        && extra.longValue() > 0);
  }
}
