package io.dualis.core.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PointDistancesTest {
  @ParameterizedTest
  @CsvSource({
    "EUCLIDEAN, NONE, 2.5",
    "EUCLIDEAN, FLOOR, 2",
    "EUCLIDEAN, NEAREST, 3",
    "EUCLIDEAN, CEIL, 3",
    "MANHATTAN, NONE, 3.5",
    "CHEBYSHEV, NONE, 2",
    "COSINE, NONE, 1"
  })
  void measuresAndRounds(Metric metric, Rounding rounding, double expected) {
    PointDistances points =
        new PointDistances(metric, rounding, 2, new double[] {1.5, 0}, new double[] {0, 2});
    assertThat(points.between(0, 0)).isEqualTo(expected);
  }

  @Test
  void greatCirclesAgreeWithTheHaversineFormula() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double range = trial % 2 == 0 ? 20 : 90;
      double[] a = {random.nextDouble(-range, range), random.nextDouble(-2 * range, 2 * range)};
      double[] b = {random.nextDouble(-range, range), random.nextDouble(-2 * range, 2 * range)};
      double haversine =
          Math.pow(Math.sin(Math.toRadians(a[0] - b[0]) / 2), 2)
              + Math.cos(Math.toRadians(a[0]))
                  * Math.cos(Math.toRadians(b[0]))
                  * Math.pow(Math.sin(Math.toRadians(a[1] - b[1]) / 2), 2);
      assertThat(new PointDistances(Metric.GREAT_CIRCLE, Rounding.NONE, 2, a, b).between(0, 0))
          .isCloseTo(2 * 6371.0088 * Math.asin(Math.sqrt(haversine)), within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource(Metric.class)
  void theLimitsHoldForEveryPair(Metric metric) {
    double[] coordinates = new Random(2).doubles(60, -90, 90).toArray();
    for (Rounding rounding : Rounding.values()) {
      PointDistances points = new PointDistances(metric, rounding, 2, coordinates, new double[0]);
      for (int client = 0; client < 30; client++) {
        for (int site = 0; site < 30; site++) {
          double distance = points.between(client, site);
          assertThat(distance).isLessThanOrEqualTo(points.upperBound(client));
          assertThat(points.raw(client, site)).isLessThanOrEqualTo(points.rawLimit(distance));
        }
      }
    }
  }
}
