package io.dualis.core.workflow.algorithm;

import io.dualis.core.api.Proof;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;

/** The answers that the algorithms have in common. */
public final class Verdicts {
  private Verdicts() {}

  public static Outcome<Plan> solved(Workflow workflow, int[] userOfStep) {
    Plan plan = new Plan(workflow, userOfStep);
    return Outcome.solved(plan, plan.toTable());
  }

  /** The outcome of an exhausted search. */
  public static Outcome<Plan> infeasible() {
    return Outcome.infeasible(
        Proof.SEARCH,
        "every way to give the steps to authorised users breaks a rule or a capacity");
  }

  /** The outcome of a search that the budget ended. */
  public static <S> Outcome<S> unknown(Budget budget) {
    return Outcome.unknown(
        whyStopped(budget) + " before finding a plan or proving that there is none");
  }

  public static String whyStopped(Budget budget) {
    return budget.cancelled() ? "cancelled" : "out of time";
  }
}
