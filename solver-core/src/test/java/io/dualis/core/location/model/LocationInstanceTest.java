package io.dualis.core.location.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.SparseDistances;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LocationInstanceTest {
  private static LocationInstance.Builder points(Metric metric, double[]... points) {
    return LocationInstance.ofPoints(points, metric);
  }

  private static void assertRefused(ThrowingCallable building, String fault) {
    assertThatThrownBy(building).isInstanceOf(BadInputException.class).hasMessageContaining(fault);
  }

  @Test
  void laterChangesToTheArraysDoNotReachIt() {
    double[][] points = {{0, 0}, {3, 4}};
    double[] weights = {1, 2};
    LocationInstance instance = points(Metric.EUCLIDEAN, points).weights(weights).build();
    points[1][0] = 100;
    weights[1] = 100;
    assertThat(instance.distance(0, 1)).isEqualTo(5);
    assertThat(instance.weight(1)).isEqualTo(2);
  }

  @Test
  void sitesShareTheIdsOfTheClientsThatTheyAre() {
    double[][] points = {{0}, {1}};
    List<String> ids = List.of("a", "b");
    assertThat(points(Metric.EUCLIDEAN, points).clientIds(ids).build().siteId(1)).isEqualTo("b");
    assertThat(LocationInstance.ofDistances(points).clientIds(ids).build().siteId(0))
        .isEqualTo("1");
  }

  @Test
  void refusesWhatIsNoInstance() {
    double[] origin = {0, 0};
    assertRefused(() -> points(Metric.EUCLIDEAN), "at least one point");
    assertRefused(
        () -> points(Metric.EUCLIDEAN, origin, new double[1]), "has 1 coordinate; give 2");
    assertRefused(() -> points(Metric.EUCLIDEAN, new double[] {Double.NaN}), "NaN");
    assertRefused(() -> points(Metric.GREAT_CIRCLE, new double[] {91, 0}), "a latitude");
    assertRefused(() -> points(Metric.COSINE, origin), "no cosine");
    assertRefused(() -> points(Metric.EUCLIDEAN, origin).weights(-1), "weight of client 0");
    assertRefused(() -> points(Metric.EUCLIDEAN, origin).weights(1, 1), "2 weights; give 1");
    assertRefused(() -> points(Metric.EUCLIDEAN, origin).alreadyOpen(1), "no site 1");
    assertRefused(
        () -> points(Metric.EUCLIDEAN, origin, origin).clientIds(List.of("a", "a")), "repeat 'a'");
    assertRefused(() -> LocationInstance.ofDistances(new double[][] {{-1}}), "is -1.0");
    assertRefused(() -> LocationInstance.ofDistances(new double[][] {{1}, {}}), "for client 1");
  }

  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLargestDistanceLooksOnlyAtThePermittedPairs() {
    int count = 200_000;
    SparseDistances.Builder pairs = new SparseDistances.Builder();
    for (int client = 0; client < count; client++) {
      pairs.add(client, client, 1);
      pairs.add(client, (client + 1) % count, 2);
    }
    LocationInstance near = LocationInstance.of(pairs.build(count, count)).maxDistance(1).build();
    assertThat(near.distances().permittedCount()).isEqualTo(count);
    assertThat(near.distance(7, 7)).isEqualTo(1);
  }
}
