package io.dualis.core.metric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KdTreeTest {
  @ParameterizedTest
  @CsvSource({
    "EUCLIDEAN, 1, 1", "EUCLIDEAN, 33, 1", "EUCLIDEAN, 700, 2", "EUCLIDEAN, 500, 16",
    "MANHATTAN, 400, 3", "CHEBYSHEV, 400, 5", "GREAT_CIRCLE, 400, 2", "COSINE, 300, 4"
  })
  void aQueryFindsExactlyTheBallsThatHoldTheSite(Metric metric, int count, int dimensions) {
    Random random = new Random(count);
    // A coarse grid gives duplicates, and sites that lie exactly on a ball's surface.
    double[] grid = random.ints((long) count * dimensions, 1, 12).asDoubleStream().toArray();
    PointDistances points =
        new PointDistances(metric, Rounding.NONE, dimensions, grid, new double[0]);
    KdTree tree = new KdTree(points, Kernel.fastest(points.norm()));
    KdTree.Balls balls = tree.balls();
    double[] radii = new double[count];
    Arrays.fill(radii, KdTree.Balls.EMPTY);
    Hits hits = new Hits(count, points.dimensions());

    for (int round = 0; round < 40; round++) {
      for (int position : random.ints(1 + count / 20, 0, count).toArray()) {
        radii[position] =
            points.raw(tree.clientAt(position), random.nextInt(count)) / (1 + round % 4);
        balls.setRadius(position, radii[position]);
      }
      balls.refresh();
      int site = random.nextInt(count);
      balls.holding(site, hits);

      int[] expected =
          IntStream.range(0, count)
              .filter(position -> points.raw(tree.clientAt(position), site) <= radii[position])
              .toArray();
      assertThat(Arrays.copyOf(hits.clients, hits.size)).containsExactly(expected);
      for (int hit = 0; hit < hits.size; hit++) {
        assertThat(hits.values[hit]).isEqualTo(points.raw(tree.clientAt(expected[hit]), site));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, 0, 1",
    "16, 1, 1e9, 1",
    "16, 1, 0, 1e7",
    "16, 1e-90, 0, 1",
    "16, 1e-170, 0, 1",
    "16, 1e-100, 0, 1",
    "16, 1e90, 0, 1",
    "16, 1e100, 0, 1",
    "16, 1e85, 9e99, 1",
    "16, 1e-25, 0, 1e25",
    "200, 1, 0, 1"
  })
  void siftingChangesNeitherHitsNorWorkEvenOnTheSurfaceOfABall(
      int dimensions, double unit, double origin, double outlier) {
    Random random = new Random(dimensions);
    int count = 900;
    double[] coordinates =
        random.doubles((long) count * dimensions).map(x -> origin + unit * x).toArray();
    coordinates[0] *= outlier;
    // A constant column adds nothing to any distance, however large it is.
    for (int point = 0; point < count; point++) {
      coordinates[point * dimensions + 1] = 1e99 / 7;
    }
    PointDistances points =
        new PointDistances(Metric.EUCLIDEAN, Rounding.NONE, dimensions, coordinates, new double[0]);
    KdTree tree = new KdTree(points, Kernel.fastest(points.norm()));
    KdTree.Balls sifted = tree.balls();
    KdTree.Balls plain = new KdTree(points, Kernel.scalar(points.norm())).balls();
    Hits found = new Hits(count, dimensions);
    Hits expected = new Hits(count, dimensions);

    for (int site = 0; site < 12; site++) {
      for (int position = 0; position < count; position++) {
        double raw = points.raw(tree.clientAt(position), site);
        double[] radii = {raw, Math.nextDown(raw), 0, Double.POSITIVE_INFINITY, KdTree.Balls.EMPTY};
        // The first queries have so many hits that they stop sifting on the way.
        double radius =
            random.nextInt(1 + site) == 0 ? radii[random.nextInt(radii.length)] : raw / 2;
        sifted.setRadius(position, radius);
        plain.setRadius(position, radius);
      }
      sifted.refresh();
      plain.refresh();
      found.size = 0; // After a query with many hits, the sieve would not be tried.
      sifted.holding(site, found);
      plain.holding(site, expected);

      assertThat(Arrays.copyOf(found.clients, found.size))
          .isNotEmpty()
          .isEqualTo(Arrays.copyOf(expected.clients, expected.size));
      assertThat(Arrays.copyOf(found.values, found.size))
          .isEqualTo(Arrays.copyOf(expected.values, expected.size));
      assertThat(found.work).isEqualTo(expected.work);
    }
  }
}
