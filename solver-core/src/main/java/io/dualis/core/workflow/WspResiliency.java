package io.dualis.core.workflow;

import io.dualis.core.api.Answer;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.run.Runner;
import io.dualis.core.workflow.model.Resiliency;
import io.dualis.core.workflow.model.Workflow;

/** Whether a workflow can still be staffed when users are away, whoever they are. */
public final class WspResiliency {
  /** The number of users who may be away at once. Without it, the largest such number is found. */
  public static final Option<Integer> ABSENT =
      Option.integer("absent", 0, "Decide for this many absent users; otherwise find the most.");

  /**
   * Asks instead for the cheapest plan, when a step costs this times its user's chance of absence.
   */
  public static final Option<Double> ABSENCE_COST =
      Option.decimal(
          "absence-cost",
          "X",
          0,
          Workflow.MOST_COST,
          "Find the cheapest plan, when a step costs X times its user's chance of absence.");

  private static final ResiliencyProblem PROBLEM = new ResiliencyProblem();

  private WspResiliency() {}

  /**
   * With {@link #ABSENT}, the status is feasible if the workflow survives, and otherwise
   * infeasible, with the users who break it in the result's table {@code absent}. Without it, the
   * objective is the most absences that it survives, or with {@link #ABSENCE_COST} the plan's
   * expected cost.
   */
  public static Answer<Resiliency> solve(Workflow workflow, Options options) {
    return Runner.solve(PROBLEM, workflow, options);
  }
}
