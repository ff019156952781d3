package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.tree.Decision;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;
import java.util.Optional;

/** A rule as the search uses it. Immutable. */
abstract sealed class Constraint implements Serializable
    permits PatternConstraint, ClassConstraint, TeamConstraint, TupleConstraint {
  private static final long serialVersionUID = 1L;

  /** The rule's place in the workflow. */
  final int index;

  final Rule.Type type;
  final int[] scope;

  Constraint(Workflow workflow, int index) {
    Rule rule = workflow.rules().get(index);
    this.index = index;
    type = rule.type();
    scope = workflow.stepIndexes(rule.scope());
  }

  static Constraint of(Workflow workflow, int index) {
    return switch (workflow.rules().get(index).type()) {
      case SAME_CLASS, DIFFERENT_CLASS, SENIOR -> new ClassConstraint(workflow, index);
      case ONE_TEAM -> new TeamConstraint(workflow, index);
      case RELATION -> new TupleConstraint(workflow, index);
      default -> new PatternConstraint(workflow, index);
    };
  }

  abstract boolean holds(int[] plan);

  /** Removes from a node some of what the rule forbids; false if that is everything. */
  abstract boolean narrow(Node node);

  /** Removes from a node some of the plans that keep the rule; false if all of them do. */
  boolean narrowBroken(Node node) {
    return true;
  }

  /**
   * A question that is open at a node where the rule is kept and narrowed, and that leads away from
   * a plan which breaks it. Empty if the node has no plan that keeps the rule.
   */
  abstract Optional<Decision> question(Node node, int[] plan);

  /** Imposes a {@link Decision.Detail} of this rule. */
  boolean impose(Node node, int detail, boolean yes) {
    throw new IllegalStateException(type + " asks no questions of its own");
  }
}
