package io.dualis.core.location;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.location.algorithm.capacity.CapacitySolver;
import io.dualis.core.location.check.CapacitatedChecker;
import io.dualis.core.location.format.Terms;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The declarations of {@link CapacitatedFacilityLocation} and {@link CapacitatedKMedian}. */
@Internal
public final class CapacitatedProblem extends LocationProblem<CapacitatedSolution> {
  /** Whether k limits the sites, rather than their opening costs. */
  private final boolean counted;

  private CapacitatedProblem(boolean counted) {
    this.counted = counted;
  }

  public static CapacitatedProblem facilityLocation() {
    return new CapacitatedProblem(false);
  }

  public static CapacitatedProblem kMedian() {
    return new CapacitatedProblem(true);
  }

  @Override
  public String name() {
    return counted ? "capacitated-k-median" : "capacitated-facility-location";
  }

  @Override
  public String summary() {
    return counted
        ? "Open k sites that hold all demand, with the least total weighted distance."
        : "Open sites that hold all demand, with the least opening costs and weighted distances.";
  }

  @Override
  Terms terms() {
    return new Terms(!counted, true);
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>();
    if (counted) {
      options.addAll(List.of(CapacitatedKMedian.K, CapacitatedKMedian.EXTRA_SITES));
    }
    options.add(CapacitatedFacilityLocation.ASSIGNMENT);
    options.add(CapacitatedFacilityLocation.CAPACITY_SLACK);
    options.addAll(terms().options());
    return options;
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(LocationTables.PRICES);
  }

  @Override
  public List<Algorithm<LocationInstance, CapacitatedSolution>> algorithms() {
    return List.of(
        new Algorithm<>(
            "auto",
            "Local search over min-cost flows, guided and bounded by Lagrangian prices; branching.",
            (instance, options, budget) ->
                CapacitySolver.auto(rules(instance, options), options.get(Options.SEED), budget)),
        new Algorithm<>(
            "local-search",
            counted
                ? "One local search that swaps sites; no bound."
                : "One local search; within 3 for equal capacities, else 9, on metric costs.",
            (instance, options, budget) ->
                CapacitySolver.localSearch(
                    rules(instance, options), options.get(Options.SEED), budget)));
  }

  @Override
  public Checker<LocationInstance> checker() {
    return new CapacitatedChecker(this::rules);
  }

  private CapacityRules rules(LocationInstance instance, Options options) {
    return new CapacityRules(
        instance,
        options.get(CapacitatedFacilityLocation.ASSIGNMENT),
        options.get(CapacitatedFacilityLocation.CAPACITY_SLACK),
        counted ? OptionalInt.of(options.get(CapacitatedKMedian.K)) : OptionalInt.empty(),
        counted ? options.get(CapacitatedKMedian.EXTRA_SITES) : 0);
  }
}
