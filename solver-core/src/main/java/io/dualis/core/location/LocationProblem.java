package io.dualis.core.location;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.location.figure.LocationIllustrator;
import io.dualis.core.location.format.Terms;
import io.dualis.core.location.generate.ClusteredPoints;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the declarations of the location problems share: their input, and most often a number k. */
abstract class LocationProblem<S> implements Problem<LocationInstance, S> {
  /** What it reads beyond places, weights and distances. */
  Terms terms() {
    return Terms.NONE;
  }

  /** Some options of its own, and then those by which its input is read. */
  final List<Option<?>> withReadingOptions(Option<?>... own) {
    return Stream.concat(Stream.of(own), terms().options().stream()).toList();
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(LocationTables.OPEN, LocationTables.ASSIGNMENT, LocationTables.CENTERS);
  }

  @Override
  public List<TableSchema> inputTables() {
    return terms().tables();
  }

  @Override
  public List<Format<LocationInstance>> formats() {
    return terms().formats();
  }

  @Override
  public LocationInstance read(InputTables tables, Options options) {
    return terms().read(tables, options);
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
    if (instance.distances() instanceof PointDistances points) {
      facts.putIfAbsent("metric", Option.spell(points.space().metric()));
    }
    return facts;
  }

  @Override
  public Options complete(LocationInstance instance, Options options) {
    return options().contains(KMedian.K)
            && options.find(KMedian.K).isEmpty()
            && instance.statedK().isPresent()
        ? options.with(KMedian.K, instance.statedK().getAsInt())
        : options;
  }

  @Override
  public boolean spreads() {
    return CloudOptions.criterion(name()).isPresent();
  }

  @Override
  public Result restore(LocationInstance instance, Result stored) {
    return ImpliedAssignment.added(instance, stored);
  }

  @Override
  public Generator generator() {
    return new ClusteredPoints(terms());
  }

  @Override
  public Illustrator<LocationInstance> illustrator() {
    return new LocationIllustrator();
  }
}
