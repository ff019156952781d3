package io.dualis.core.workflow.algorithm.valued;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.PricedWorkflows;
import io.dualis.core.workflow.PricedWorkflows.Costs;
import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.algorithm.tree.TreeSearch;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** These searches start without a plan, so that no heuristic can hide a lost branch. */
class BranchAndBoundTest {
  private static final long WHOLE = 1_000_000;

  @Test
  void agreesWithBruteForceWholeAndSplitAtEveryNode() {
    for (long seed = 0; seed < 1600; seed++) {
      assertAgrees(PricedWorkflows.small(seed), PricedWorkflows.prices(seed), seed);
    }
  }

  @Test
  void agreesWithBruteForceWhereBlocksCompeteForUsers() {
    for (long seed = 0; seed < 120; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Workflow plain =
          new RandomWorkflows(seed, 6, 4, 0.9)
              .attributes(3)
              .separations(random.nextInt(8), 2)
              .separations(random.nextInt(3), 3)
              .atMost(random.nextInt(3), random.nextInt(2, 4), 5)
              .capacities(4, 1, 3)
              .build();
      Workflow workflow = PricedWorkflows.priced(plain, seed, () -> random.nextInt(9), 0.4);
      assertAgrees(workflow, PricedWorkflows.prices(seed), seed);
    }
  }

  @Test
  void agreesWithBruteForceOnClassesOfManyUsers() {
    for (long seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Workflow plain =
          new RandomWorkflows(seed, 3, 24, 0.9)
              .attributes(40)
              .rules(Rule.Type.SAME_CLASS, 1, 3)
              .rules(Rule.Type.DIFFERENT_CLASS, 1, 3)
              .rules(Rule.Type.SENIOR, 2, 2)
              .build();
      assertAgrees(
          PricedWorkflows.priced(plain, seed, () -> random.nextInt(99), 1), Prices.NONE, seed);
    }
  }

  @Test
  void givesTheSamePlansOnAnyNumberOfThreads() {
    for (long seed = 0; seed < 3; seed++) {
      Model model = medium(seed);
      for (Archive.Goal goal : Archive.Goal.values()) {
        Archive alone = search(model, goal, 1, 1);
        assertThat(search(model, goal, 1, 3)).isEqualTo(alone);
        assertThat(least(alone)).isEqualTo(least(search(model, Archive.Goal.CHEAPEST, WHOLE, 1)));
      }
    }
  }

  @Test
  void leavesTrueBoundsWhereverItIsCancelled() {
    for (long seed = 0; seed < 8; seed++) {
      Model model = medium(seed);
      long optimum = least(search(model, Archive.Goal.CHEAPEST, WHOLE, 1));
      for (int polls = 0; polls < 60; polls += 1 + polls / 2) {
        AtomicInteger left = new AtomicInteger(polls);
        Budget budget = Budget.start(Options.none(), 1, () -> left.getAndDecrement() <= 0);
        Archive none = Archive.empty(Archive.Goal.CHEAPEST);
        Finding<Archive> cut =
            TreeSearch.run(model.workflow, new Optimisation(model), none, budget, 2, 0);
        LongStream open = cut.open().stream().mapToLong(part -> (long) part.bound());
        assertThat(open.reduce(least(cut.found()), Math::min)).isLessThanOrEqualTo(optimum);
      }
    }
  }

  @Test
  void canBeSentToAnExecutor() throws IOException {
    Optimisation explorer = new Optimisation(medium(1));
    Archive none = Archive.empty(Archive.Goal.FRONT);
    Budget budget = Budget.start(Options.none());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(explorer);
      out.writeObject(explorer.explore(explorer.model().workflow, Subtree.ROOT, none, 1, budget));
    }
    assertThat(bytes.size()).isPositive();
  }

  private static void assertAgrees(Workflow workflow, Prices prices, long seed) {
    List<Costs> front = PricedWorkflows.front(workflow, prices);
    Model model = new Model(workflow, prices);
    for (long effort : new long[] {WHOLE, 0}) {
      int threads = seed % 16 == 0 ? 3 : 1;
      assertThat(costs(model, search(model, Archive.Goal.FRONT, effort, threads)))
          .as("seed %s", seed)
          .isEqualTo(front);
      List<Costs> best = costs(model, search(model, Archive.Goal.CHEAPEST, effort, threads));
      assertThat(best).as("seed %s", seed).hasSize(Math.min(1, front.size()));
      if (!front.isEmpty()) {
        assertThat(PricedWorkflows.leastTotal(best))
            .as("seed %s", seed)
            .isEqualTo(PricedWorkflows.leastTotal(front));
      }
    }
  }

  private static Model medium(long seed) {
    RandomWorkflows plain = new RandomWorkflows(seed, 9, 20, 0.5).attributes(4);
    for (Rule.Type type : Rule.Type.values()) {
      plain.rules(type, 1, 3);
    }
    plain.separations(6, 2).atMost(3, 3, 5);
    SplittableRandom random = new SplittableRandom(seed);
    return new Model(
        PricedWorkflows.priced(plain.build(), seed, () -> random.nextInt(20), 1), Prices.NONE);
  }

  private static Archive search(Model model, Archive.Goal goal, long effort, int threads) {
    Budget budget = Budget.start(Options.none().with(Options.THREADS, threads));
    Optimisation explorer = new Optimisation(model);
    Finding<Archive> finding =
        TreeSearch.run(model.workflow, explorer, Archive.empty(goal), budget, effort, effort);
    assertThat(finding.open()).isEmpty();
    return finding.found();
  }

  private static long least(Archive archive) {
    return archive.points().stream().mapToLong(Archive.Point::total).min().orElse(Tariff.NEVER);
  }

  private static List<Costs> costs(Model model, Archive archive) {
    return archive.points().stream()
        .map(
            point ->
                new Costs(
                    model.tariff.value(point.authorisation()).doubleValue(),
                    model.tariff.value(point.constraint()).doubleValue()))
        .toList();
  }
}
