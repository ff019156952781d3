package io.dualis.core.workflow.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A user for each step of a workflow. Immutable. */
public final class Plan {
  /** The solution table. */
  @Internal
  public static final TableSchema TABLE =
      TableSchema.of("plan", "The user of each step.", Column.text("step"), Column.text("user"));

  private final Workflow workflow;
  private final int[] userOfStep;

  @Internal
  public Plan(Workflow workflow, int[] userOfStep) {
    this.workflow = workflow;
    this.userOfStep = userOfStep.clone();
  }

  /**
   * The user who performs the step.
   *
   * @throws IllegalArgumentException if the workflow has no such step
   */
  public String userOf(String step) {
    int index = workflow.stepIndex(step);
    if (index < 0) {
      throw new IllegalArgumentException("the workflow has no step " + Wording.quote(step));
    }
    return workflow.users().get(userOfStep[index]);
  }

  /** Each step's user, in the order of the workflow's steps. */
  public Map<String, String> asMap() {
    Map<String, String> users = new LinkedHashMap<>();
    workflow.steps().forEach(step -> users.put(step, userOf(step)));
    return Collections.unmodifiableMap(users);
  }

  @Internal
  public Table toTable() {
    Table.Builder table = Table.builder(TABLE);
    for (int step = 0; step < userOfStep.length; step++) {
      table.add(workflow.steps().get(step), workflow.users().get(userOfStep[step]));
    }
    return table.build();
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
