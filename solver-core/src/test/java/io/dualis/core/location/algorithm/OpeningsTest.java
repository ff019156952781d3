package io.dualis.core.location.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.RandomInstances;
import io.dualis.core.location.algorithm.median.PriceBound;
import io.dualis.core.location.check.FacilityLocationChecker;
import io.dualis.core.location.check.KMedianChecker;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Outcome;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OpeningsTest {
  private static final double NO = Double.POSITIVE_INFINITY;
  private static final LocationInstance INSTANCE =
      LocationInstance.ofDistances(new double[][] {{1, 5, 9}, {4, 2, 9}, {NO, 7, 3}})
          .weights(2, 1, 0)
          .openingCosts(10, 20, 40)
          .alreadyOpen(0)
          .build();

  @Test
  void addsTheFixedSitesAndAssignsEvenTheWeightlessToTheNearest() {
    Outcome<LocationSolution> outcome = Openings.facilities(INSTANCE, new int[] {2, 1, 2});
    assertThat(outcome.solution().openSites()).containsExactly(0, 1, 2);
    assertThat(outcome.solution().siteOf(2)).isEqualTo(2);
    assertThat(outcome.objective()).isEqualTo(74L);
    assertThat(Openings.medians(INSTANCE, new int[] {2}).objective()).isEqualTo(6L);
  }

  @Test
  void namesAClientThatTheSitesCannotServe() {
    Outcome<LocationSolution> outcome = Openings.medians(INSTANCE, new int[0]);
    assertThat(outcome.status()).isEqualTo(Status.UNKNOWN);
    assertThat(outcome.message()).contains("client '3'");
  }

  @ParameterizedTest
  @EnumSource(RandomInstances.class)
  void theBoundOfAnyPricesIsJustWhatTheCheckerFinds(RandomInstances kind) {
    int positive = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed * 7919L);
      // The last is large enough to have its clients renumbered.
      LocationInstance instance = kind.drawWithOpeningCosts(random, seed < 19 ? 12 : 300, 8);
      double[] prices = new double[instance.clientCount()];
      for (int client = 0; client < prices.length; client++) {
        double distance = instance.distance(client, random.nextInt(instance.siteCount()));
        prices[client] = distance == NO ? 0 : instance.weight(client) * distance / 8;
      }
      Options options = Options.none().with(KMedian.K, 3);
      Outcome<LocationSolution> medians =
          PriceBound.ofMedians(instance, 3).addTo(Outcome.unknown(""), prices);
      assertChecked(medians, new KMedianChecker(KMedian.K), instance, options);
      Outcome<LocationSolution> facilities =
          PriceBound.ofFacilities(instance).addTo(Outcome.unknown(""), prices);
      assertChecked(facilities, new FacilityLocationChecker(), instance, options);
      positive += medians.bound().doubleValue() > 0 && facilities.bound().doubleValue() > 0 ? 1 : 0;
    }
    assertThat(positive).isPositive();
  }

  private static void assertChecked(
      Outcome<LocationSolution> outcome,
      Checker<LocationInstance> checker,
      LocationInstance instance,
      Options options) {
    double proved =
        checker
            .bound(instance, options, Map.of("prices", outcome.certificate().get(0)))
            .doubleValue();
    assertThat(outcome.bound().doubleValue()).isBetween(proved * (1 - 1e-6) - 1e-9, proved);
  }
}
