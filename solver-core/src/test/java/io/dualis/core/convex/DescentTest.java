package io.dualis.core.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualis.core.convex.TwistedProduct.Point;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DescentTest {
  private static ZigzagTree tree(Random random, int size) {
    return ZigzagTree.of(
        IntStream.range(1, size)
            .map(vertex -> Math.max(0, vertex - 1 - random.nextInt(2)))
            .toArray());
  }

  /** Asserts that a descent ends at a minimum, within the iterations of Hirai's Theorem 2.5. */
  private static <P> void assertDescends(
      Domain<P> domain,
      List<P> vertices,
      List<P> start,
      ToDoubleFunction<List<P>> function,
      LocalMinimiser<List<P>> step) {
    List<List<P>> points = List.of(List.of());
    for (int variable = 0; variable < start.size(); variable++) {
      points =
          points.stream()
              .flatMap(
                  point ->
                      vertices.stream()
                          .map(vertex -> Stream.concat(point.stream(), Stream.of(vertex)).toList()))
              .toList();
    }
    double least = points.stream().mapToDouble(function).min().orElseThrow();
    int distance =
        points.stream()
            .filter(point -> function.applyAsDouble(point) == least)
            .mapToInt(
                point ->
                    IntStream.range(0, point.size())
                        .map(i -> domain.distance(start.get(i), point.get(i)))
                        .max()
                        .orElseThrow())
            .min()
            .orElseThrow();
    Descent<List<P>> descent = Descent.from(start, step);
    assertThat(function.applyAsDouble(descent.point())).isEqualTo(least);
    assertThat(descent.iterations()).isBetween((long) distance, distance + 2L);
  }

  @Test
  void onTreeGridsByCutsAndByTheProgram() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      ZigzagTree tree = tree(random, 9);
      TreeGridFunction cuts = new TreeGridFunction(tree);
      GridFunction<Integer> program = new GridFunction<>(tree);
      for (int term = 0; term < 4; term++) {
        int variable = term % 3;
        int other = (variable + 1 + random.nextInt(2)) % 3;
        int vertex = random.nextInt(9);
        int pull = random.nextInt(6);
        int weight = random.nextInt(6);
        int slack = 2 * random.nextInt(2);
        cuts.anchor(variable, vertex, pull).tie(variable, other, weight, slack);
        program.add(x -> pull * tree.distance(x.get(0), vertex), variable);
        program.add(
            x -> weight * Math.max(0, tree.distance(x.get(0), x.get(1)) - slack), variable, other);
      }
      List<Integer> start = random.ints(3, 0, 9).boxed().toList();
      assertDescends(
          tree,
          IntStream.range(0, 9).boxed().toList(),
          start,
          cuts::value,
          trial % 5 == 0 ? program : cuts);
      List<Integer> other = random.ints(3, 0, 9).boxed().toList();
      List<Integer> meet =
          IntStream.range(0, 3).mapToObj(i -> tree.meet(start.get(i), other.get(i))).toList();
      List<Integer> join =
          IntStream.range(0, 3).mapToObj(i -> tree.join(start.get(i), other.get(i))).toList();
      assertThat(cuts.value(start) + cuts.value(other))
          .isGreaterThanOrEqualTo(cuts.value(meet) + cuts.value(join));
    }
  }

  @Test
  void onTwistedTreeGrids() {
    Random random = new Random(2);
    for (int trial = 0; trial < 12; trial++) {
      TwistedProduct grid = new TwistedProduct(tree(random, 5), tree(random, 4));
      List<Point> vertices =
          IntStream.range(0, 40)
              .mapToObj(i -> new Point(i % 5, i / 5 % 4, i >= 20))
              .filter(p -> !p.centre() || p.first() * p.second() > 0)
              .toList();
      GridFunction<Point> function = new GridFunction<>(grid);
      for (int term = 0; term < 4; term++) {
        Point anchor = vertices.get(random.nextInt(20));
        int weight = 1 + random.nextInt(5);
        function.add(x -> weight * grid.distance(x.get(0), anchor), term % 2);
      }
      function.add(x -> 2 * grid.distance(x.get(0), x.get(1)), 0, 1);
      assertDescends(
          grid,
          vertices,
          List.of(vertices.get(trial), vertices.get(31 - trial)),
          function::value,
          function);
      for (Point first : vertices) {
        for (Point second : vertices) {
          Point meet = grid.meet(first, second);
          assertThat(grid.filter(meet)).contains(grid.join(first, second));
          assertThat(2 * grid.distance(first, meet))
              .isCloseTo(grid.distance(first, second), within(1));
        }
      }
    }
  }

  @Test
  void decimalWeightsDescendToAMinimum() {
    for (int trial = 0; trial < 200; trial++) {
      Random random = new Random(trial * 31L);
      random.nextInt();
      ZigzagTree tree = ZigzagTree.of(IntStream.range(1, 6).map(random::nextInt).toArray());
      TreeGridFunction function = new TreeGridFunction(tree);
      for (int term = 0; term < 7; term++) {
        function
            .anchor(random.nextInt(3), random.nextInt(6), random.nextInt(8) / 10.0)
            .tie(
                random.nextInt(3),
                random.nextInt(3),
                random.nextInt(4) / 10.0,
                2 * random.nextInt(2));
      }
      double least =
          IntStream.range(0, 216)
              .mapToDouble(x -> function.value(List.of(x % 6, x / 6 % 6, x / 36)))
              .min()
              .orElseThrow();
      List<Integer> start = List.of(random.nextInt(6), random.nextInt(6), random.nextInt(6));
      assertThat(function.value(Descent.from(start, function).point()))
          .isCloseTo(least, within(1e-9));
    }
  }

  @Test
  void malformedTermsAreRefused() {
    assertThatThrownBy(() -> new TreeGridFunction(ZigzagTree.of(0, 0)).anchor(0, 3, 1))
        .hasMessageContaining("from 0 to 2");
    assertThatThrownBy(() -> new TermSum(2).add(pair -> 0, 0, 0)).hasMessageContaining("distinct");
    assertThatThrownBy(() -> new TermSum(2).add(one -> Double.NaN, 0)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> new KSubmodularSum(2).unary(0, 0, Double.NaN))
        .hasMessageContaining("finite");
  }

  @Test
  void aFrustratedCycleIsNotPassedOffAsMinimised() {
    TermSum sum = new TermSum(2, 2, 2);
    IntStream.range(0, 3).forEach(i -> sum.add(pair -> pair[0] == pair[1] ? 1 : 0, i, (i + 1) % 3));
    assertThat(sum.minimise()).isEmpty();
  }
}
