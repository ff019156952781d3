package io.dualis.core.workflow;

import io.dualis.core.api.Answer;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.run.Runner;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;

/**
 * The bi-objective workflow satisfiability problem: find a plan for each pair of authorisation cost
 * and constraint cost that no plan dominates. The costs are those of {@link ValuedWsp}, and {@link
 * ValuedWsp#UNAUTHORISED_COST} applies.
 *
 * <p>The problem is NP-hard and the search is exact. The metric {@code complete} is false when
 * {@link Options#TIME_LIMIT} cut it short.
 */
public final class BiObjectiveWsp {
  private static final BiObjectiveWspProblem PROBLEM = new BiObjectiveWspProblem();

  private BiObjectiveWsp() {}

  /**
   * Finds the front, by rising authorisation cost, or proves that no plan keeps all that is hard.
   *
   * @throws BadInputException if an option is unknown or invalid, or whole costs can add up to more
   *     than 2^53
   */
  public static Answer<List<CostedPlan>> solve(Workflow workflow, Options options) {
    return Runner.solve(PROBLEM, workflow, options);
  }
}
