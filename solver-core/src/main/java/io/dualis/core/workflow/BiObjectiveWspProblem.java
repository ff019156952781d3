package io.dualis.core.workflow;

import io.dualis.core.api.Internal;
import io.dualis.core.api.TableSchema;
import io.dualis.core.spi.Checker;
import io.dualis.core.workflow.algorithm.valued.ValuedSearch;
import io.dualis.core.workflow.check.FrontChecker;
import io.dualis.core.workflow.model.Conflict;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;

/** The declaration of {@code bi-objective-wsp}. */
@Internal
public final class BiObjectiveWspProblem extends CostedProblem<List<CostedPlan>> {
  public BiObjectiveWspProblem() {
    super((workflow, options, budget) -> ValuedSearch.front(workflow, Prices.of(options), budget));
  }

  @Override
  public String name() {
    return "bi-objective-wsp";
  }

  @Override
  public String summary() {
    return "Find every best trade between a workflow's authorisation costs and its penalties.";
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(CostedPlan.FRONT, CostedPlan.FRONT_PLANS, Conflict.TABLE);
  }

  @Override
  public Checker<Workflow> checker() {
    return new FrontChecker();
  }
}
