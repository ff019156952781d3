package io.dualis.core.location;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.location.algorithm.bottleneck.RadiusBisection;
import io.dualis.core.location.algorithm.bottleneck.ThresholdRounding;
import io.dualis.core.location.check.CapacitatedKCenterChecker;
import io.dualis.core.location.format.Terms;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import java.util.List;
import java.util.OptionalInt;

/** The declaration of {@link CapacitatedKCenter}. */
@Internal
public final class CapacitatedKCenterProblem extends LocationProblem<CapacitatedSolution> {
  @Override
  public String name() {
    return "capacitated-k-center";
  }

  @Override
  public String summary() {
    return "Open k sites that hold all demand, with the least largest weighted distance.";
  }

  @Override
  Terms terms() {
    return CapacitatedProblem.kMedian().terms();
  }

  @Override
  public List<Option<?>> options() {
    return CapacitatedProblem.kMedian().options();
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(LocationTables.PRICES, LocationTables.THRESHOLD, LocationTables.WITNESSES);
  }

  @Override
  public List<Algorithm<LocationInstance, CapacitatedSolution>> algorithms() {
    return List.of(
        new Algorithm<>(
            "auto",
            "Bisects the radii with the capacitated k-median search, whose prices give the bound.",
            (instance, options, budget) ->
                RadiusBisection.solve(rules(instance, options), options.get(Options.SEED), budget)),
        new Algorithm<>(
            "lp-rounding",
            "An et al.'s rounding on trees; within 9 among equal clients in a metric.",
            (instance, options, budget) ->
                ThresholdRounding.solve(rules(instance, options), budget)));
  }

  @Override
  public Checker<LocationInstance> checker() {
    return new CapacitatedKCenterChecker(CapacitatedKCenterProblem::rules);
  }

  private static CapacityRules rules(LocationInstance instance, Options options) {
    return new CapacityRules(
        instance,
        options.get(CapacitatedKCenter.ASSIGNMENT),
        options.get(CapacitatedKCenter.CAPACITY_SLACK),
        OptionalInt.of(options.get(CapacitatedKCenter.K)),
        options.get(CapacitatedKCenter.EXTRA_SITES));
  }
}
