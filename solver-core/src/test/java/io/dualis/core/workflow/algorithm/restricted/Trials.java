package io.dualis.core.workflow.algorithm.restricted;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.BruteForce;
import io.dualis.core.workflow.check.WspChecker;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.HashMap;
import java.util.Map;

/** Holds outcomes against brute force and the checker, and counts the kinds that occur. */
final class Trials {
  private final Map<String, Integer> counts = new HashMap<>();

  static Budget unlimited() {
    return Budget.start(Options.none());
  }

  /** A budget that is cancelled after so many looks at it. */
  static Budget cancelledAfter(int polls) {
    int[] left = {polls};
    return Budget.start(Options.none(), 1, () -> left[0]-- <= 0);
  }

  static void assertValidPlan(Workflow workflow, Outcome<Plan> outcome) {
    assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
    new WspChecker().objective(workflow, Options.none(), Map.of("plan", outcome.tables().get(0)));
  }

  void confirm(Workflow workflow, Outcome<Plan> outcome, String kind, long seed) {
    Status expected = BruteForce.hasPlan(workflow) ? Status.FEASIBLE : Status.INFEASIBLE;
    assertThat(outcome.status()).as("seed %s", seed).isEqualTo(expected);
    if (expected == Status.FEASIBLE) {
      assertValidPlan(workflow, outcome);
    }
    counts.merge(kind + " " + expected, 1, Integer::sum);
  }

  void assertOften(String kind, Status status, int least) {
    assertThat(counts.getOrDefault(kind + " " + status, 0))
        .as("%s %s among %s", kind, status, counts)
        .isGreaterThanOrEqualTo(least);
  }

  void assertBothVerdictsOften(String kind, int least) {
    assertOften(kind, Status.FEASIBLE, least);
    assertOften(kind, Status.INFEASIBLE, least);
  }
}
