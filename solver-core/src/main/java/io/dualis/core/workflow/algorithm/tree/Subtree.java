package io.dualis.core.workflow.algorithm.tree;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The patterns that agree with some decisions.
 *
 * @param bound a cost that no plan in it beats, where plans have costs
 */
public record Subtree(List<Decision> decisions, double bound) implements Serializable {
  /** Every pattern. */
  public static final Subtree ROOT = new Subtree(List.of(), 0);

  /**
   * That two different steps, by their places, have the same user, or that they do not. An explorer
   * may code decisions of its own with negative numbers, and then must not use {@link #applyTo}.
   */
  public record Decision(int step, int other, boolean same) implements Serializable {}

  /** The part of this subtree that agrees with further decisions, whose own bound is given. */
  public Subtree and(List<Decision> further, double ownBound) {
    List<Decision> all = new ArrayList<>(decisions);
    all.addAll(further);
    return new Subtree(all, Math.max(bound, ownBound));
  }

  /** The workflow with each decision as a hard rule, after its own. */
  public Workflow applyTo(Workflow workflow) {
    if (decisions.isEmpty()) {
      return workflow;
    }
    List<Rule> rules = new ArrayList<>(workflow.rules());
    for (Decision decision : decisions) {
      List<String> pair =
          List.of(workflow.steps().get(decision.step()), workflow.steps().get(decision.other()));
      rules.add(decision.same() ? Rule.binding(pair) : Rule.separation(pair));
    }
    return workflow.withRules(rules);
  }
}
