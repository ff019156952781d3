package io.dualis.core.location.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualis.core.api.Options;
import io.dualis.core.location.RandomInstances;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Budget;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssignmentTest {
  private final Effort effort = Effort.of(Budget.start(Options.none()), Effort.UNLIMITED);
  private final SplittableRandom random = new SplittableRandom(1);

  /** Large enough for points to be held in a tree. */
  private Assignment seeded(RandomInstances kind, int k) {
    LocationInstance instance = kind.draw(new Random(k), 270, 260);
    int[] fixed = Arrays.stream(instance.alreadyOpen()).limit(k - 1).toArray();
    Assignment assignment = new Assignment(ServiceCosts.of(instance), k, fixed.length, effort);
    Seeding.fill(assignment, fixed, random, effort);
    return assignment;
  }

  private int closedSite(Assignment assignment) {
    return random
        .ints(0, assignment.costs.siteCount)
        .filter(site -> !assignment.isOpen(site))
        .findFirst()
        .orElseThrow();
  }

  /** The client's costs at the sites, with its penalty twice, in increasing order. */
  private static double[] ranked(ServiceCosts costs, int client, int[] sites) {
    return DoubleStream.concat(
            Arrays.stream(sites).mapToDouble(site -> costs.cost(client, site)),
            DoubleStream.of(costs.penalty(client), costs.penalty(client)))
        .sorted()
        .toArray();
  }

  private static double total(ServiceCosts costs, int[] sites) {
    return IntStream.range(0, costs.clientCount).mapToDouble(c -> ranked(costs, c, sites)[0]).sum();
  }

  private static void assertConsistent(Assignment assignment) {
    ServiceCosts costs = assignment.costs;
    double[][] ranked = new double[costs.clientCount][];
    Arrays.setAll(ranked, client -> ranked(costs, client, assignment.openSites()));
    assertThat(assignment.nearest)
        .isEqualTo(Arrays.stream(ranked).mapToDouble(r -> r[0]).toArray());
    assertThat(assignment.secondNearest)
        .isEqualTo(Arrays.stream(ranked).mapToDouble(r -> r[1]).toArray());
    int[] siteOf = assignment.placement().siteOf;
    for (int client = 0; client < siteOf.length; client++) {
      int site = siteOf[client];
      assertThat(site == Assignment.NONE ? costs.penalty(client) : costs.cost(client, site))
          .isEqualTo(ranked[client][0]);
    }
  }

  @ParameterizedTest
  @EnumSource(RandomInstances.class)
  void theStateMatchesARecomputationAfterEveryChange(RandomInstances kind) {
    for (int k : new int[] {1, 2, 7, 40}) {
      Assignment assignment = seeded(kind, k);
      for (int changes = 1; changes <= 4; changes++) {
        int[] before = assignment.openSites();
        for (int change = 0; change < changes; change++) {
          assignment.swap(random.nextInt(assignment.fixedCount, k), closedSite(assignment));
          assertConsistent(assignment);
        }
        assignment.moveTo(before);
        assertThat(assignment.openSites()).containsExactlyInAnyOrder(before);
        assertConsistent(assignment);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(RandomInstances.class)
  void onePassPricesTheBestOfAllRemovals(RandomInstances kind) {
    for (int k : new int[] {1, 3, 36}) {
      Assignment assignment = seeded(kind, k);
      SwapPricer pricer = new SwapPricer(assignment);
      for (int trial = 0; trial < 3; trial++) {
        int site = closedSite(assignment);
        double[] changes = new double[k];
        Arrays.fill(changes, Double.POSITIVE_INFINITY);
        for (int slot = assignment.fixedCount; slot < k; slot++) {
          int[] sites = assignment.openSites();
          sites[slot] = site;
          changes[slot] = total(assignment.costs, sites) - assignment.total();
        }
        double best = Arrays.stream(changes).min().orElseThrow();
        double error = 1e-9 * (assignment.total() + Math.abs(best));
        assertThat(pricer.price(site)).isCloseTo(best, within(error));
        assertThat(changes[pricer.bestSlot()]).isCloseTo(best, within(error));
      }
    }
  }
}
