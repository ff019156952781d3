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
}
