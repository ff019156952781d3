package io.dualis.core.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.location.algorithm.spread.Fit;
import io.dualis.core.location.check.CloudChecker;
import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;
import io.dualis.core.metric.Space;
import io.dualis.core.run.Audit;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Rejection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CloudClusteringTest {
  private static final List<Metric> METRICS =
      List.of(Metric.EUCLIDEAN, Metric.COSINE, Metric.GREAT_CIRCLE, Metric.MANHATTAN);

  private final ListCloud cloud = ListCloud.random(new Random(4), Metric.EUCLIDEAN, 50);
  private final PointBlock all = cloud.all();
  private final PointBlock centres = all.select(3, 30);

  private static CloudClustering run(CloudInstance instance, ListCloud cloud) {
    Options options = Options.none().with(KMedian.K, instance.k());
    options =
        instance.outliers() > 0 ? options.with(KCenter.OUTLIERS, instance.outliers()) : options;
    return new CloudClustering(instance, cloud, options, Budget.start(options), "test", Map.of());
  }

  private static void audit(CloudInstance instance, ListCloud cloud, Result result) {
    LocationInstance whole = instance.with(cloud.all());
    Audit.check(
        CloudOptions.problem(instance.criterion()),
        whole,
        ResultReader.line(
            ResultDocument.of(result).toJson(), name -> CloudOptions.problem(instance.criterion())),
        result.options(),
        20);
  }

  @ParameterizedTest
  @EnumSource(names = "FACILITY", mode = EnumSource.Mode.EXCLUDE)
  void bothPathsPassTheOrdinaryCheckerAndKeepToEachOthersBounds(Criterion criterion) {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      Metric metric = METRICS.get(seed % (criterion == Criterion.MEANS ? 3 : 4));
      ListCloud points =
          ListCloud.random(random, metric, seed < 3 ? 1 + seed : 8 + random.nextInt(30));
      boolean apart = criterion != Criterion.MEANS && seed > 10;
      CloudInstance instance =
          new CloudInstance(
              criterion,
              1 + random.nextInt(4),
              criterion == Criterion.CENTER ? random.nextInt(3) : 0,
              apart ? points.all().select(1, 3, 4, 5, 6) : null,
              apart ? Set.of("4") : Set.of());
      Result swept = run(instance, points).sweep().result();
      Result gathered = run(instance, points).solve().result();
      audit(instance, points, swept);
      audit(instance, points, gathered);
      assertThat(swept.objective().doubleValue())
          .as("seed %d", seed)
          .isBetween(
              gathered.bound().doubleValue() * (1 - 1e-9),
              1.05 * gathered.objective().doubleValue() + 1e-15);
      assertThat(swept.bound() != null)
          .isEqualTo(criterion == Criterion.CENTER || swept.objective().doubleValue() == 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "FACILITY", mode = EnumSource.Mode.EXCLUDE)
  void theLargestKServesEveryPointForNothing(Criterion criterion) {
    CloudInstance instance = new CloudInstance(criterion, Integer.MAX_VALUE, 0, null, Set.of());
    Result result = run(instance, cloud).sweep().result();
    assertThat(result.objective().doubleValue()).isZero();
    audit(instance, cloud, result);
  }

  @Test
  void moreSitesThatMustStayOpenThanKIsInfeasible() {
    CloudInstance instance = new CloudInstance(Criterion.MEDIAN, 1, 0, centres, Set.of("4", "31"));
    Result result = run(instance, cloud).solve().result();
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    audit(instance, cloud, result);
  }

  @Test
  void aStoredResultWithOtherCentresIsRejected() {
    CloudInstance instance = new CloudInstance(Criterion.MEANS, 2, 0, null, Set.of());
    Result result = run(instance, cloud).sweep().result();
    Result damaged = result.toBuilder().solution(List.of(centres.toCenters())).build();
    assertThatThrownBy(() -> audit(instance, cloud, damaged)).isInstanceOf(Rejection.class);
  }

  @Test
  void theCheckerRejectsDamagedSolutions() {
    CloudInstance two = new CloudInstance(Criterion.MEDIAN, 2, 0, null, Set.of());
    Number best = CloudChecker.objective(two, cloud, centres, Fit.of(centres)::assign);
    Number worse = CloudChecker.objective(two, cloud, centres, block -> new int[block.size()]);
    assertThat(worse.doubleValue()).isGreaterThan(best.doubleValue());

    double[] shifted = Arrays.stream(centres.given(0, 1)).map(value -> value + 1e-6).toArray();
    rejects(
        two,
        Fit.of(PointBlock.of(all.space(), shifted, new double[0], centres.ids())),
        "not at a site");
    rejects(two, Fit.of(all.select(1, 2, 3)), "at most 2");
    rejects(two, Fit.of(all.select(1, 1)), "different");
    rejects(two, new Fit(centres, 0.1), "unassigned");
    rejects(
        new CloudInstance(Criterion.MEDIAN, 2, 0, all.select(3, 5), Set.of()),
        Fit.of(centres),
        "not at a site");
    rejects(
        new CloudInstance(Criterion.MEDIAN, 2, 0, all, Set.of("9")),
        Fit.of(centres),
        "must stay open");
  }

  @Test
  void theCheckerTakesOnlyEnoughTrueWitnesses() {
    CloudInstance two = new CloudInstance(Criterion.CENTER, 2, 0, null, Set.of());
    assertThat(CloudChecker.radiusBound(two, cloud, centres)).isZero();
    assertThatThrownBy(() -> CloudChecker.radiusBound(two, cloud, all.select(1, 2, 2)))
        .hasMessageContaining("twice");
    PointBlock heavier = all.select(new int[] {1, 2, 3}, new double[] {9, 9, 9});
    assertThatThrownBy(() -> CloudChecker.radiusBound(two, cloud, heavier))
        .hasMessageContaining("not a client");
  }

  private void rejects(CloudInstance instance, Fit fit, String cause) {
    assertThatThrownBy(() -> CloudChecker.objective(instance, cloud, fit.centres(), fit::assign))
        .isInstanceOf(Rejection.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @EnumSource(names = "FACILITY", mode = EnumSource.Mode.EXCLUDE)
  void allCentresArePlacedEvenIfTheTimeIsUp(Criterion criterion) {
    ListCloud points = plane(new Random(1).doubles(2 * 4000).toArray(), new double[0]);
    Options options = Options.none().with(KMedian.K, 300).with(Options.TIME_LIMIT, 0.001);
    CloudInstance instance = new CloudInstance(criterion, 300, 0, null, Set.of());
    Result result =
        new CloudClustering(instance, points, options, Budget.start(options), "test", Map.of())
            .sweep()
            .result();
    assertThat(result.solution().get("centers").size()).isEqualTo(300);
  }

  @ParameterizedTest
  @EnumSource(names = "FACILITY", mode = EnumSource.Mode.EXCLUDE)
  void aCostOfNothingIsOptimal(Criterion criterion) {
    ListCloud points = plane(new double[] {1, 1, 5, 5, 1, 1, 5, 5}, new double[0]);
    CloudInstance instance = new CloudInstance(criterion, 2, 0, null, Set.of());
    Result result = run(instance, points).sweep().result();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    audit(instance, points, result);
  }

  @Test
  void aFirstPointWithoutWeightDoesNotSpoilTheRadiusBound() {
    ListCloud points = plane(new double[] {0, 0, 1, 0, 9, 0, 20, 0}, new double[] {0, 1, 1, 1});
    CloudInstance instance = new CloudInstance(Criterion.CENTER, 2, 0, null, Set.of());
    assertThat(run(instance, points).sweep().result().bound().doubleValue()).isEqualTo(8);
  }

  @Test
  void facilitiesBySweepsPassTheOrdinaryCheckerAndComeNearTheOptimum() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      ListCloud points = ListCloud.random(random, METRICS.get(seed % 4), 10 + random.nextInt(40));
      PointBlock sites =
          points.all().select(new int[] {1, 3, 4, 5, 6}, random.doubles(5, 0, 40).toArray());
      CloudInstance instance =
          new CloudInstance(
              Criterion.FACILITY,
              Integer.MAX_VALUE,
              0,
              seed < 6 ? sites : null,
              seed < 3 ? Set.of("4") : Set.of(),
              20);
      Options options = Options.none();
      Result swept =
          new CloudClustering(instance, points, options, Budget.start(options), "test", Map.of())
              .sweep()
              .result();
      audit(instance, points, swept);
      Result best = FacilityLocation.solve(instance.with(points.all()), options).result();
      assertThat(swept.objective().doubleValue())
          .isBetween(best.bound().doubleValue() * (1 - 1e-9), 1.02 * best.bound().doubleValue());
    }
  }

  @Test
  void moreFacilitiesThanASweepCanHoldAreRefused() {
    double[] places = new Random(1).doubles(2 * 50_001).toArray();
    PointBlock sites = plane(places, new double[0]).all();
    CloudInstance instance =
        new CloudInstance(Criterion.FACILITY, Integer.MAX_VALUE, 0, sites, Set.copyOf(sites.ids()));
    ListCloud client = plane(new double[2], new double[0]);
    Options options = Options.none();
    CloudClustering run =
        new CloudClustering(instance, client, options, Budget.start(options), "test", Map.of());
    assertThatThrownBy(run::sweep)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("50001 sites", "--engine");
  }

  private static ListCloud plane(double[] points, double[] weights) {
    Space space = new Space(Metric.EUCLIDEAN, Rounding.NONE, 2);
    return new ListCloud(List.of(PointBlock.of(space, points, weights, List.of())));
  }
}
