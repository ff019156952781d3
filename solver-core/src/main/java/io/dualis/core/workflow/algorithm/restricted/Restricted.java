package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.spi.Algorithm;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.Optional;

/** The algorithms that serve only some workflows, and refuse the others with the reason. */
public final class Restricted {
  private static final Algorithm<Workflow, Plan> PARTITION =
      new Algorithm<>(
          SetPartitioning.NAME,
          "Set partitioning in O*(2^k) time, for regular rules and up to 20 steps.",
          (workflow, options, budget) -> SetPartitioning.solve(workflow, budget));
  private static final Algorithm<Workflow, Plan> USER_ITERATIVE =
      new Algorithm<>(
          UserIteration.NAME,
          "Dynamic programme over the users, for any rules and up to 30 steps.",
          (workflow, options, budget) -> UserIteration.solve(workflow, budget));
  private static final Algorithm<Workflow, Plan> CONSISTENCY =
      new Algorithm<>(
          Consistency.NAME,
          "Arc or path consistency without search, for max-closed or 0/1/all rules.",
          (workflow, options, budget) -> Consistency.solve(workflow, budget));

  private static final int FEWEST_STEPS_TO_PARTITION = 8;
  private static final int MOST_STEPS_TO_PARTITION = 12;
  private static final long TRIAL_OPERATIONS = 1 << 20;
  private static final long TRIAL_OPERATIONS_PER_PAIR = 16;

  private Restricted() {}

  /** The algorithms {@code partition}, {@code user-iterative} and {@code consistency}. */
  public static List<Algorithm<Workflow, Plan>> algorithms() {
    return List.of(PARTITION, USER_ITERATIVE, CONSISTENCY);
  }

  /**
   * One that accepts the workflow at a small and bounded cost, where a search has no such bound.
   */
  public static Optional<Algorithm<Workflow, Plan>> bestFor(Workflow workflow) {
    if (suitsPartition(workflow)) {
      return Optional.of(PARTITION);
    }
    return suitsConsistency(workflow) ? Optional.of(CONSISTENCY) : Optional.empty();
  }

  /** With fewer users than steps, a search over patterns has to colour a graph. */
  private static boolean suitsPartition(Workflow workflow) {
    int steps = workflow.steps().size();
    return steps >= FEWEST_STEPS_TO_PARTITION
        && steps <= MOST_STEPS_TO_PARTITION
        && workflow.users().size() < steps
        && workflow.rules().stream().allMatch(rule -> RegularRule.of(workflow, rule).isPresent());
  }

  /** Rules about particular users make a search branch on users, which consistency never does. */
  private static boolean suitsConsistency(Workflow workflow) {
    List<Rule> rules = workflow.rules();
    long pairs = (long) workflow.steps().size() * workflow.users().size();
    return rules.stream().anyMatch(rule -> !rule.type().isUserIndependent())
        && rules.stream().allMatch(rule -> isPromising(workflow, rule))
        && Consistency.decidesWithin(
            workflow, TRIAL_OPERATIONS + TRIAL_OPERATIONS_PER_PAIR * pairs);
  }

  /** Keeping apart two steps with three users each is rarely in either class. */
  private static boolean isPromising(Workflow workflow, Rule rule) {
    return Network.expresses(workflow, rule)
        && (!Network.separates(workflow, rule)
            || rule.scope().stream()
                    .filter(step -> workflow.authorised(workflow.stepIndex(step)).cardinality() > 2)
                    .count()
                < 2);
  }
}
