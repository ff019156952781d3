package io.dualis.core.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.location.model.Sourcing;
import io.dualis.core.metric.Metric;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CapacitatedKCenterTest {
  private static final double NO = Double.POSITIVE_INFINITY;
  private static final Checker<LocationInstance> CHECKER =
      new CapacitatedKCenterProblem().checker();

  /** Two far groups of three points. Each needs two sites, though 1.5 would hold it. */
  private static final LocationInstance GROUPS =
      line(0, 1, 2, 100, 101, 102).capacities(2, 2, 2, 2, 2, 2).build();

  private static LocationInstance.Builder line(double... places) {
    return LocationInstance.ofPoints(
        Arrays.stream(places).mapToObj(x -> new double[] {x}).toArray(double[][]::new),
        Metric.MANHATTAN);
  }

  private static Options sites(int k) {
    return Options.none().with(CapacitatedKCenter.K, k);
  }

  private static Result round(LocationInstance instance, int k) {
    return CapacitatedKCenter.solve(instance, sites(k).with(Options.ALGORITHM, "lp-rounding"))
        .result();
  }

  /** The least cost within which brute force finds a solution. */
  private static double optimum(LocationInstance instance, Sourcing sourcing, int k) {
    double[][] costs = new double[instance.clientCount()][instance.siteCount()];
    for (int client = 0; client < costs.length; client++) {
      for (int site = 0; site < instance.siteCount(); site++) {
        double distance = instance.distance(client, site);
        costs[client][site] = distance == NO ? NO : instance.weight(client) * distance;
      }
    }
    double[] radii =
        Arrays.stream(costs).flatMapToDouble(Arrays::stream).filter(c -> c < NO).sorted().toArray();
    int from = 0;
    for (int to = radii.length; from < to; ) {
      int middle = (from + to) / 2;
      if (CapacitatedOracle.optimum(within(instance, costs, radii[middle]), sourcing, k) < NO) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from < radii.length ? radii[from] : NO;
  }

  private static LocationInstance within(LocationInstance whole, double[][] costs, double radius) {
    return LocationInstance.ofDistances(
            Arrays.stream(costs)
                .map(row -> Arrays.stream(row).map(cost -> cost <= radius ? 0 : NO).toArray())
                .toArray(double[][]::new))
        .demands(IntStream.range(0, costs.length).mapToDouble(whole::demand).toArray())
        .capacities(IntStream.range(0, whole.siteCount()).mapToDouble(whole::capacity).toArray())
        .alreadyOpen(whole.alreadyOpen())
        .build();
  }

  @ParameterizedTest
  @EnumSource(RandomInstances.class)
  void autoProvesTheOptimumOrTheInfeasibility(RandomInstances kind) {
    for (int seed = 0; seed < 14; seed++) {
      Random random = new Random(seed * 7919L + kind.name().length());
      LocationInstance instance =
          CapacitatedOracle.draw(kind, random, 1 + seed % 7, 2 + random.nextInt(5));
      Sourcing sourcing = seed % 2 == 0 ? Sourcing.SPLIT : Sourcing.SINGLE;
      int k = 2 + random.nextInt(3);
      Options options = sites(k).with(CapacitatedKCenter.ASSIGNMENT, sourcing);
      Result result = CapacitatedKCenter.solve(instance, options).result();
      double optimum = optimum(instance, sourcing, k);
      assertThat(result.status())
          .as("seed %d: %s", seed, result.message())
          .isEqualTo(optimum < NO ? Status.OPTIMAL : Status.INFEASIBLE);
      if (optimum < NO) {
        assertThat(result.objective().doubleValue()).as("seed %d", seed).isEqualTo(optimum);
      }
    }
  }

  @Test
  void aRadiusWithTooManyPairsIsNotSearched() {
    // Some of the crowd must go to the one point afar, which a bound without capacities misses.
    double[] places = new double[2100];
    double[] capacities = new double[places.length];
    places[0] = 7;
    capacities[0] = 2000;
    Arrays.fill(capacities, 1, places.length, 1000);
    Result result =
        CapacitatedKCenter.solve(line(places).capacities(capacities).build(), sites(2)).result();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.objective().doubleValue()).isEqualTo(7);
    assertThat(result.message()).contains("were not searched");
    assertThat(result.metrics().get("probes")).hasToString("1");
  }

  @Test
  void slackAndExtraSitesLoosenTheLimits() {
    assertThat(CapacitatedKCenter.solve(GROUPS, sites(2)).result().message())
        .contains("the total demand is 6");
    Result slack =
        CapacitatedKCenter.solve(GROUPS, sites(2).with(CapacitatedKCenter.CAPACITY_SLACK, 0.5))
            .result();
    assertThat(slack.objective().doubleValue()).isEqualTo(1);
    assertThat(slack.metrics()).containsEntry("overload", 0.5);
    Result extra =
        CapacitatedKCenter.solve(GROUPS, sites(2).with(CapacitatedKCenter.EXTRA_SITES, 1)).result();
    assertThat(extra.objective().doubleValue()).isEqualTo(98);
  }

  @Test
  void roundingIsWithinNineOfABoundThatIsAtMostTheOptimum() {
    int solved = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed * 7919L);
      int count = 1 + seed % 9;
      LocationInstance instance =
          line(random.ints(count, 0, 12).mapToDouble(x -> x * x).toArray())
              .capacities(random.ints(count, 0, 5).asDoubleStream().toArray())
              .build();
      int k = 2 + random.nextInt(3);
      Result result = round(instance, k);
      double optimum = optimum(instance, Sourcing.SPLIT, k);
      assertThat(result.status() == Status.INFEASIBLE).as("seed %d", seed).isEqualTo(optimum == NO);
      if (optimum < NO) {
        solved++;
        double bound = result.bound().doubleValue();
        assertThat(result.guarantee()).isEqualTo(9);
        assertThat(bound).isLessThanOrEqualTo(optimum);
        assertThat(result.objective().doubleValue()).isBetween(optimum, 9 * bound);
      }
    }
    assertThat(solved).isGreaterThan(30);
  }

  @Test
  void roundingKeepsItsFactorOnLongGraphs() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      LocationInstance instance =
          line(IntStream.range(0, 48).mapToDouble(i -> i + random.nextDouble()).toArray())
              .capacities(random.ints(48, 1, 7).asDoubleStream().toArray())
              .build();
      Result result = round(instance, 12 + seed);
      assertThat(result.guarantee()).isEqualTo(9);
      assertThat(result.objective().doubleValue())
          .isLessThanOrEqualTo(9 * result.bound().doubleValue());
    }
  }

  @Test
  void roundingCountsTheSitesOfEachComponent() {
    Result result = round(GROUPS, 3);
    assertThat(result.bound().doubleValue()).isEqualTo(98);
    assertThat(result.proof()).isEqualTo(Proof.CERTIFICATE);
  }

  @Test
  void roundingRefusesWhatThePaperDoesNotCover() {
    Map.of(
            "equal weights", GROUPS.toBuilder().weights(1, 1, 1, 1, 1, 2),
            "equal demands", GROUPS.toBuilder().demands(1, 1, 1, 1, 1, 2),
            "must stay open", GROUPS.toBuilder().alreadyOpen(0),
            "a metric", GROUPS.toBuilder().maxDistance(5),
            "whole number of clients", GROUPS.toBuilder().capacities(2, 2, 2, 2, 2, 2.5))
        .forEach(
            (reason, builder) ->
                assertThatThrownBy(() -> round(builder.build(), 4))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(reason));
  }

  private static Map<String, Table> unitPrices(double radius) {
    Table.Builder prices = Table.builder(LocationTables.PRICES);
    IntStream.range(0, 6).forEach(client -> prices.add(GROUPS.clientId(client), 1.0));
    return Map.of(
        "prices", prices.build(),
        "threshold", Table.builder(LocationTables.THRESHOLD).add(radius).build(),
        "witnesses", Table.builder(LocationTables.WITNESSES).build());
  }

  @Test
  void theCheckerRejectsAThresholdThatThePricesDoNotProve() {
    assertThat(CHECKER.bound(GROUPS, sites(3), unitPrices(98)).doubleValue()).isEqualTo(98);
    assertThatThrownBy(() -> CHECKER.bound(GROUPS, sites(3), unitPrices(98.5)))
        .isInstanceOf(Rejection.class);
    assertThatThrownBy(() -> CHECKER.bound(GROUPS, sites(4), unitPrices(98)))
        .isInstanceOf(Rejection.class);
    assertThatThrownBy(() -> CHECKER.infeasibility(GROUPS, sites(3), unitPrices(98)))
        .isInstanceOf(Rejection.class);
  }

  @Test
  void theCheckerRejectsASolutionBeyondTheLimits() {
    Map<String, Table> solution = CapacitatedKCenter.solve(GROUPS, sites(4)).result().solution();
    assertThat(CHECKER.objective(GROUPS, sites(4), solution).doubleValue()).isEqualTo(1);
    assertThatThrownBy(() -> CHECKER.objective(GROUPS, sites(3), solution))
        .isInstanceOf(Rejection.class);
    LocationInstance heavier = GROUPS.toBuilder().demands(2, 2, 2, 2, 2, 2).build();
    assertThatThrownBy(() -> CHECKER.objective(heavier, sites(4), solution))
        .hasMessageContaining("has the load");
  }
}
