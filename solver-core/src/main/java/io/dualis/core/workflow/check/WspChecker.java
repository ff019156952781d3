package io.dualis.core.workflow.check;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.spi.Checker;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Confirms that a plan is complete and authorised, and keeps every capacity and rule. */
public final class WspChecker implements Checker<Workflow> {
  @Override
  public @Nullable Number objective(
      Workflow workflow, Options options, Map<String, Table> solution) {
    new PlanChecker(workflow, Checker.table(solution, Plan.TABLE)).requireValid();
    return null;
  }

  @Override
  public void infeasibility(Workflow workflow, Options options, Map<String, Table> certificate) {
    new ObstacleChecker(workflow).confirm(Checker.table(certificate, Obstacle.TABLE));
  }
}
