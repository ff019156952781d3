package io.dualis.core.workflow;

import io.dualis.core.api.Answer;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.run.Runner;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;

/**
 * The valued workflow satisfiability problem: find the plan with the least total of its steps'
 * costs and the penalties of the rules it breaks. Rules without a penalty, capacities and finished
 * steps are hard. {@link Wsp#read} reads a workflow.
 *
 * <p>The problem is NP-hard and the search is exact. Under {@link Options#TIME_LIMIT} it gives the
 * best plan found and a lower bound.
 */
public final class ValuedWsp {
  /** The cost of each unfinished step whose user is not authorised. Without it, none may be. */
  public static final Option<Double> UNAUTHORISED_COST = Prices.UNAUTHORISED_COST;

  private static final ValuedWspProblem PROBLEM = new ValuedWspProblem();

  private ValuedWsp() {}

  /**
   * Finds a checked plan and a bound, or proves that no plan keeps all that is hard.
   *
   * @throws BadInputException if an option is unknown or invalid, or whole costs can add up to more
   *     than 2^53
   */
  public static Answer<CostedPlan> solve(Workflow workflow, Options options) {
    return Runner.solve(PROBLEM, workflow, options);
  }
}
