package io.dualis.core.workflow;

import io.dualis.core.api.Internal;
import io.dualis.core.api.TableSchema;
import io.dualis.core.spi.Checker;
import io.dualis.core.workflow.algorithm.valued.ValuedSearch;
import io.dualis.core.workflow.check.ValuedWspChecker;
import io.dualis.core.workflow.model.Conflict;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;

/** The declaration of {@code valued-wsp}. */
@Internal
public final class ValuedWspProblem extends CostedProblem<CostedPlan> {
  public ValuedWspProblem() {
    super(
        (workflow, options, budget) -> ValuedSearch.cheapest(workflow, Prices.of(options), budget));
  }

  @Override
  public String name() {
    return "valued-wsp";
  }

  @Override
  public String summary() {
    return "Staff a workflow at the least total of authorisation costs and penalties.";
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(Plan.TABLE, CostedPlan.BROKEN, Conflict.TABLE);
  }

  @Override
  public Checker<Workflow> checker() {
    return new ValuedWspChecker();
  }
}
