package io.dualis.benchmarks.location;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.location.FacilityLocation;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Times every LP rounding on 100 clients and 100 sites, from many open sites to few. */
public final class RoundingSuite implements Suite {
  private static final int SIZE = 100;
  private static final double MOST_SECONDS = 5;

  @Override
  public String name() {
    return "lp-rounding";
  }

  @Override
  public void run(Path data, Report report) {
    measure("plane", RoundingSuite::plane, report);
    measure("random metric", RoundingSuite::randomMetric, report);
  }

  private static void measure(
      String kind, IntFunction<LocationInstance.Builder> draw, Report report) {
    double slowest = 0;
    for (String name : List.of("lp-filtering", "lp-rounding", "li")) {
      BiFunction<Integer, Options, Result> run =
          (cost, options) -> {
            double[] costs = new SplittableRandom(cost).doubles(SIZE, cost, 2.0 * cost).toArray();
            return FacilityLocation.solve(draw.apply(cost).openingCosts(costs).build(), options)
                .result();
          };
      slowest = Math.max(slowest, slowest(kind, name, List.of(30, 300, 3000), run, report));
    }
    for (String name : List.of("lp-rounding", "dependent-rounding")) {
      BiFunction<Integer, Options, Result> run =
          (k, options) -> KMedian.solve(draw.apply(k).build(), options.with(KMedian.K, k)).result();
      slowest = Math.max(slowest, slowest(kind, name, List.of(30, 10, 3), run, report));
    }
    report.atMost(kind + ", slowest run in seconds", slowest, MOST_SECONDS);
  }

  private static double slowest(
      String kind,
      String algorithm,
      List<Integer> settings,
      BiFunction<Integer, Options, Result> run,
      Report report) {
    double slowest = 0;
    for (int setting : settings) {
      Result result = run.apply(setting, Options.none().with(Options.ALGORITHM, algorithm));
      report.line(
          "%-13s %-17s %-18s %4d  gap %6.2f%%  %5.2f s",
          kind, result.problem(), algorithm, setting, Scores.gapOf(result), result.seconds());
      slowest = Math.max(slowest, result.verified() ? result.seconds() : Double.POSITIVE_INFINITY);
    }
    return slowest;
  }

  private static LocationInstance.Builder plane(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return LocationInstance.ofPoints(
        rows(random, 2, 0, 1000), rows(random, 2, 0, 1000), Metric.EUCLIDEAN);
  }

  /** Distances within a factor of two are metric, and make the relaxation very fractional. */
  private static LocationInstance.Builder randomMetric(int seed) {
    return LocationInstance.ofDistances(rows(new SplittableRandom(seed), SIZE, 1000, 2000));
  }

  private static double[][] rows(SplittableRandom random, int width, double least, double most) {
    return IntStream.range(0, SIZE)
        .mapToObj(row -> random.doubles(width, least, most).toArray())
        .toArray(double[][]::new);
  }
}
