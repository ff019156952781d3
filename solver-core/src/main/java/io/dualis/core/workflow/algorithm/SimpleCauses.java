package io.dualis.core.workflow.algorithm;

import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.Optional;

/** The {@link Diagnosis} of a workflow, before a search or for the verdict of another algorithm. */
public final class SimpleCauses {
  private SimpleCauses() {}

  /** An infeasible outcome with its certificate, if the workflow has a simple obstacle. */
  public static Optional<Outcome<Plan>> find(Workflow workflow, Budget budget) {
    return new Diagnosis(new Instance(workflow), budget).find();
  }
}
