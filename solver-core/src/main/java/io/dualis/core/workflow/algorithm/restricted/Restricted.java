package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.api.BadInputException;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Outcome;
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

  private static final int MOST_STEPS_TO_PARTITION = 8;
  private static final long SHORTEST_TRIAL = 1 << 20;
  private static final long LONGEST_TRIAL = 1 << 24;
  private static final long TRIAL_PER_PAIR = 16;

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
    return tryConsistency(workflow).map(verdict -> knowing(workflow, verdict));
  }

  /** Its tables keep up with the search only when a few steps must be packed into shares. */
  private static boolean suitsPartition(Workflow workflow) {
    int steps = workflow.steps().size();
    return steps <= MOST_STEPS_TO_PARTITION
        && workflow.users().size() < steps
        && workflow.rules().stream().anyMatch(rule -> rule.type() == Rule.Type.STEPS_PER_USER)
        && workflow.rules().stream().allMatch(rule -> RegularRule.of(workflow, rule).isPresent());
  }

  /** Rules that tell users apart can make a search branch on them, which consistency never does. */
  private static Optional<Outcome<Plan>> tryConsistency(Workflow workflow) {
    List<Rule> rules = workflow.rules();
    if (rules.stream().allMatch(rule -> rule.type().isUserIndependent())
        || !rules.stream().allMatch(rule -> isPromising(workflow, rule))) {
      return Optional.empty();
    }
    long pairs = (long) workflow.steps().size() * workflow.users().size();
    return Consistency.verdictWithin(
        workflow, Math.min(SHORTEST_TRIAL + TRIAL_PER_PAIR * pairs, LONGEST_TRIAL));
  }

  /** Consistency, which does not repeat the work of a trial. */
  private static Algorithm<Workflow, Plan> knowing(Workflow tried, Outcome<Plan> verdict) {
    return new Algorithm<>(
        CONSISTENCY.name(),
        CONSISTENCY.summary(),
        (workflow, options, budget) ->
            workflow.equals(tried) ? verdict : Consistency.solve(workflow, budget));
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

  /** What an algorithm throws for a workflow outside its class. */
  static BadInputException refusal(String algorithm, String reason) {
    return new BadInputException(
        "the algorithm %s cannot solve this workflow: %s; use auto or pattern"
            .formatted(algorithm, reason));
  }
}
