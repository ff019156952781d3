package io.dualis.core.location;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Source;
import io.dualis.core.io.Text;
import io.dualis.core.location.algorithm.spread.Fit;
import io.dualis.core.location.model.Coordinates;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;
import io.dualis.core.metric.Space;
import io.dualis.core.run.ResultReader;
import io.dualis.core.spi.Rejection;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The centres of a k-median, k-means or k-center result, to apply to new points. They are numbered
 * from 0, in the order of the result's table {@code centers}. Immutable.
 *
 * <pre>{@code
 * Centers depots = Centers.read(Path.of("out/result.json"));
 * String depot = depots.id(depots.nearest(48.14, 11.58));
 * }</pre>
 */
public final class Centers implements Serializable {
  private static final long serialVersionUID = 1L;

  private final PointBlock points;
  private final double[][] embedded;
  private final Options reading;

  private Centers(PointBlock points, Options reading) {
    this.points = points;
    this.embedded = points.embedded();
    this.reading = reading;
  }

  /**
   * The centres of a result.
   *
   * @throws BadInputException if it has no solution, or its input had no coordinates
   */
  public static Centers of(Result result) {
    Table table = result.solution().get(LocationTables.CENTERS.name());
    Map<String, Object> metrics = result.metrics();
    if (table == null || table.size() == 0 || !(metrics.get("metric") instanceof String name)) {
      throw new BadInputException(
          "the result of %s has no centres; give one that solved a clustering of points"
              .formatted(Wording.quote(result.instance())));
    }
    Metric metric = KMedian.METRIC.parse(name);
    Rounding rounding =
        metrics.get("rounding") instanceof String how ? KMedian.ROUNDING.parse(how) : Rounding.NONE;
    Space space = new Space(metric, rounding, table.numbers(0, "coordinates").length);
    return new Centers(PointBlock.ofCenters(space, table), readingOf(result, metric));
  }

  /** The options under which new points are read as the result's were. */
  private static Options readingOf(Result result, Metric metric) {
    Options given = result.options();
    // Degrees are known by any of their names, and a benchmark format states its own metric.
    boolean degrees = metric == Metric.GREAT_CIRCLE && given.find(KMedian.METRIC).isEmpty();
    if (degrees || !(result.metrics().get("coordinates") instanceof String names)) {
      return given.find(KMedian.METRIC).isEmpty()
          ? Options.none()
          : Options.none().with(KMedian.METRIC, metric);
    }
    Options reading = Options.none().with(KMedian.METRIC, metric);
    if (!Objects.equals(result.metrics().get("header"), false)) {
      return reading.with(KMedian.COLUMNS, names);
    }
    // Columns without names go by their order.
    for (Option<String> option : List.of(KMedian.ID, KMedian.COLUMNS)) {
      reading = given.find(option).isPresent() ? reading.with(option, given.get(option)) : reading;
    }
    return reading;
  }

  /** Centres at the given places, called 1, 2, and so on. */
  @Internal
  public static Centers at(double[][] places, Metric metric) {
    double[] flat = Coordinates.flatten("centre", places, metric);
    Space space = new Space(metric, Rounding.NONE, places[0].length);
    return new Centers(PointBlock.of(space, flat, new double[0], List.of()), Options.none());
  }

  /**
   * Reads the centres of a stored result, or of the folder that {@code solve --out} wrote.
   *
   * @throws BadInputException if that is not one result with centres
   */
  public static Centers read(Path result) {
    return read(Source.of(Files.isDirectory(result) ? result.resolve("result.json") : result));
  }

  @Internal
  public static Centers read(Source file) {
    Text text = Text.of(file, Options.none());
    List<Result> results = new ArrayList<>();
    try {
      ResultReader.forEach(
          text,
          name ->
              CloudOptions.criterion(name)
                  .map(CloudOptions::problem)
                  .orElseThrow(() -> text.error("this is not the result of a clustering")),
          document -> results.add(document.result()));
    } catch (Rejection e) {
      throw new BadInputException(Wording.printable(file.name() + ": " + e.getMessage()), e);
    }
    if (results.size() != 1) {
      throw text.error("there are " + results.size() + " results; give a file with one");
    }
    return of(results.get(0));
  }

  public int size() {
    return points.size();
  }

  /** The centre's name in the result. */
  public String id(int center) {
    return points.id(center);
  }

  public double[] coordinates(int center) {
    return points.given(center);
  }

  /**
   * The centre that is nearest to a point, and the first if several are.
   *
   * @throws BadInputException if the point does not suit the centres' dimensions and metric
   */
  public int nearest(double... point) {
    double[] place = embed(point);
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int center = 0; center < embedded.length; center++) {
      double raw = PointBlock.raw(points.space().norm(), place, embedded[center]);
      if (raw < least) {
        least = raw;
        nearest = center;
      }
    }
    return nearest;
  }

  /** The distance from a centre to a point, which for k-means is not squared. */
  public double distance(int center, double... point) {
    return points
        .space()
        .fromRaw(PointBlock.raw(points.space().norm(), embed(point), embedded[center]));
  }

  /** The options under which new points are read as the old ones were, with some overrides. */
  @Internal
  public Options reading(Options overrides) {
    Options merged = reading.withAll(overrides);
    return overrides.find(KMedian.COLUMNS).isPresent()
        ? merged.with(KMedian.METRIC, points.space().metric())
        : merged;
  }

  /** The rule that assigns blocks of points in this space. */
  @Internal
  public Fit fitFor(Space space) {
    requireDimensions(space.given());
    if (space.metric() != points.space().metric()) {
      throw new BadInputException(
          "the centres are measured as %s, but these points as %s; name the same coordinates with"
                  .formatted(Option.spell(points.space().metric()), Option.spell(space.metric()))
              + " --columns");
    }
    return Fit.of(points);
  }

  private double[] embed(double[] point) {
    requireDimensions(point.length);
    Space space = points.space();
    return space.embed(Coordinates.flatten("point", new double[][] {point}, space.metric()));
  }

  private void requireDimensions(int given) {
    if (given != points.space().given()) {
      throw new BadInputException(
          "the centres have %s, but a point has %d; give the same ones"
              .formatted(Wording.count(points.space().given(), "coordinate"), given));
    }
  }
}
