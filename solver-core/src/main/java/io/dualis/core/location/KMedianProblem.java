package io.dualis.core.location;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.location.algorithm.KMedianSolver;
import io.dualis.core.location.check.KMedianChecker;
import io.dualis.core.location.format.LocationReader;
import io.dualis.core.location.format.LocationSchemas;
import io.dualis.core.location.generate.ClusteredPoints;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The declaration of {@link KMedian}. */
@Internal
public final class KMedianProblem implements Problem<LocationInstance, LocationSolution> {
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
    return List.of(
        KMedian.K, KMedian.METRIC, KMedian.ROUNDING, KMedian.ID, KMedian.WEIGHT, KMedian.COLUMNS);
  }

  @Override
  public List<TableSchema> inputTables() {
    return List.of(LocationSchemas.CLIENTS, LocationSchemas.SITES, LocationSchemas.COSTS);
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(LocationTables.OPEN, LocationTables.ASSIGNMENT);
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(LocationTables.PRICES);
  }

  @Override
  public List<Format<LocationInstance>> formats() {
    return LocationReader.FORMATS;
  }

  @Override
  public LocationInstance read(InputTables tables, Options options) {
    return LocationReader.read(tables, options);
  }

  @Override
  public Map<String, Object> describe(LocationInstance instance) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("clients", instance.clientCount());
    facts.put("sites", instance.siteCount());
    if (instance.alreadyOpen().length > 0) {
      facts.put("alreadyOpen", instance.alreadyOpen().length);
    }
    facts.putAll(instance.notes());
    return facts;
  }

  @Override
  public Options complete(LocationInstance instance, Options options) {
    return options.find(KMedian.K).isEmpty() && instance.statedK().isPresent()
        ? options.with(KMedian.K, instance.statedK().getAsInt())
        : options;
  }

  @Override
  public List<Algorithm<LocationInstance, LocationSolution>> algorithms() {
    return List.of(
        new Algorithm<>(
            "auto",
            "Swaps with restarts and perturbation, guided and bounded by Lagrangian prices.",
            (instance, options, budget) ->
                KMedianSolver.auto(
                    instance, options.get(KMedian.K), options.get(Options.SEED), budget)),
        new Algorithm<>(
            "swap",
            "One local search by eager swaps (FasterPAM); within 5 on metric costs, with no bound.",
            (instance, options, budget) ->
                KMedianSolver.swap(
                    instance, options.get(KMedian.K), options.get(Options.SEED), budget)));
  }

  @Override
  public Checker<LocationInstance> checker() {
    return new KMedianChecker(KMedian.K);
  }

  @Override
  public Generator generator() {
    return new ClusteredPoints();
  }
}
