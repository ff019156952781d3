package io.dualis.core.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.Answer;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.run.Reading;
import io.dualis.core.run.Runner;
import io.dualis.core.run.Verifier;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.check.ResiliencyChecker;
import io.dualis.core.workflow.model.Resiliency;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ResiliencyTest {
  @Test
  void theLargestNumberAndEachVerdictAgreeWithBruteForce() {
    int branched = 0;
    for (int seed = 0; seed < 2000; seed++) {
      Workflow workflow = workflow(seed);
      int most = mostSurvived(workflow);
      Result result = WspResiliency.solve(workflow, Options.none()).result();
      assertThat(result.status())
          .as("seed %s: %s", seed, result.message())
          .isEqualTo(most < 0 ? Status.INFEASIBLE : Status.OPTIMAL);
      if (most >= 0) {
        assertThat(result.objective()).as("seed %s", seed).isEqualTo((long) most);
        branched += result.solution().get("contingencies").size() > 1 ? 1 : 0;
      }
      for (int absent = Math.max(0, most - 1);
          absent <= Math.min(most + 2, workflow.users().size());
          absent++) {
        Result decided =
            WspResiliency.solve(workflow, Options.none().with(WspResiliency.ABSENT, absent))
                .result();
        assertThat(decided.status())
            .as("seed %s", seed)
            .isEqualTo(absent <= most ? Status.FEASIBLE : Status.INFEASIBLE);
        if (absent > most) {
          BitSet breakers = ResiliencyChecker.breakers(workflow, decided.solution().get("absent"));
          assertThat(BruteForce.hasPlan(workflow.without(breakers))).isFalse();
        }
      }
    }
    assertThat(branched).isGreaterThan(100);
  }

  @Test
  void noPartOfTheContingenciesCoversMoreThanIsTrue() {
    SplittableRandom random = new SplittableRandom(1);
    int weakened = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Workflow workflow = workflow(seed);
      Result result = WspResiliency.solve(workflow, Options.none()).result();
      if (result.status() == Status.OPTIMAL) {
        Table whole = result.solution().get("contingencies");
        Table.Builder part = Table.builder(Resiliency.CONTINGENCIES).add(whole.row(0).toArray());
        for (int row = 1; row < whole.size(); row++) {
          if (random.nextBoolean()) {
            part.add(whole.row(row).toArray());
          }
        }
        int covered =
            ResiliencyChecker.survived(
                workflow,
                Map.of("plan", result.solution().get("plan"), "contingencies", part.build()),
                workflow.users().size());
        assertThat(covered).isLessThanOrEqualTo(mostSurvived(workflow));
        weakened += covered < result.objective().intValue() ? 1 : 0;
      }
    }
    assertThat(weakened).isGreaterThan(20);
  }

  @Test
  void aWellStaffedWorkflowNeedsOnePlanHoweverManyMayGo() {
    Workflow.Builder builder = Workflow.builder();
    RandomWorkflows.ids("clerk-", 2000).forEach(user -> builder.authorise(user, "a", "b", "c"));
    Workflow workflow = builder.rule(Rule.separation(List.of("a", "b", "c"))).build();
    Result result = WspResiliency.solve(workflow, Options.none()).result();
    assertThat(result.objective()).isEqualTo(1997L);
    assertThat(result.solution().get("contingencies").size()).isEqualTo(1);
    assertThatThrownBy(
            () ->
                Verifier.check(
                    new ResiliencyProblem(),
                    workflow,
                    result.toBuilder().objective(1998L).bound(1998L).build()))
        .isInstanceOf(Rejection.class);
  }

  @Test
  void theCostedFormWeighsCostsAgainstChancesOfAbsence() {
    Workflow workflow =
        Workflow.builder()
            .authorise("cheap", "a", "b")
            .authoriseAt(3, "steady", "a", "b")
            .absence("cheap", 0.5)
            .absence("steady", 0.1)
            .build();
    assertThat(
            WspResiliency.solve(workflow, Options.none().with(WspResiliency.ABSENCE_COST, 2.0))
                .result()
                .objective()
                .doubleValue())
        .isEqualTo(2);
    Answer<Resiliency> dear =
        WspResiliency.solve(workflow, Options.none().with(WspResiliency.ABSENCE_COST, 10.0));
    assertThat(dear.result().status()).isEqualTo(Status.OPTIMAL);
    assertThat(dear.result().objective().doubleValue()).isEqualTo(8);
    assertThat(dear.solution().orElseThrow().plan().userOf("a")).isEqualTo("steady");
  }

  @Test
  void aRunThatIsStoppedAtAnyPointClaimsOnlyWhatIsTrue() {
    int open = 0;
    for (int seed = 1; seed < 1500; seed += 2) {
      Workflow workflow = workflow(seed);
      AtomicInteger polls = new AtomicInteger(seed % 60);
      Budget brief = Budget.start(Options.none(), 1, () -> polls.decrementAndGet() < 0);
      Result result =
          Runner.solve(new ResiliencyProblem(), Reading.of(workflow), Options.none(), brief)
              .result();
      assertThat(result.status()).as(result.message()).isNotEqualTo(Status.ERROR);
      if (result.status() == Status.FEASIBLE && result.bound() != null) {
        open++;
        assertThat(mostSurvived(workflow))
            .isBetween(result.objective().intValue(), result.bound().intValue());
      }
    }
    assertThat(open).isPositive();
  }

  private static Workflow workflow(int seed) {
    SplittableRandom shape = new SplittableRandom(seed);
    return seed % 2 == 0
        ? RandomWorkflows.mixed(seed).build()
        : new RandomWorkflows(seed, shape.nextInt(2, 6), shape.nextInt(4, 8), 0.85)
            .separations(shape.nextInt(4), 2)
            .atMost(shape.nextInt(2), 2, 4)
            .capacities(shape.nextInt(4), 1, 2)
            .build();
  }

  /** One less than the fewest users whose absence leaves no plan. */
  private static int mostSurvived(Workflow workflow) {
    int fewest = workflow.users().size() + 1;
    for (long set = 0; set < 1L << workflow.users().size(); set++) {
      if (Long.bitCount(set) < fewest
          && !BruteForce.hasPlan(workflow.without(BitSet.valueOf(new long[] {set})))) {
        fewest = Long.bitCount(set);
      }
    }
    return fewest - 1;
  }
}
