package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Proof;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;

/** The answers that the algorithms have in common. */
final class Verdicts {
  private Verdicts() {}

  static Outcome<Plan> solved(Workflow workflow, int[] userOfStep) {
    Plan plan = new Plan(workflow, userOfStep);
    return Outcome.solved(plan, plan.toTable());
  }

  static Outcome<Plan> infeasible() {
    return Outcome.infeasible(
        Proof.SEARCH,
        "every way to give the steps to authorised users breaks a rule or a capacity");
  }

  static BadInputException refusal(String algorithm, String reason) {
    return new BadInputException(
        "the algorithm %s cannot solve this workflow: %s; use auto or pattern"
            .formatted(algorithm, reason));
  }
}
