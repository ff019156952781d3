package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.Optional;

/**
 * A regular rule (Crampton, Gutin and Yeo 2013), as a test of each user's block of steps alone: the
 * block has none of the scope, or from {@code min} to {@code max} of its steps.
 *
 * <p>A block is eligible if it occurs in some plan that keeps the rule, and the rule is regular if
 * every partition into eligible blocks keeps it.
 */
final class RegularRule {
  static final int NO_ANCHOR = -1;

  final int[] scope;
  final int min;
  final int max;

  /** A step whose block must have another step of the scope, or {@link #NO_ANCHOR}. */
  final int anchor;

  private RegularRule(int[] scope, int min, int max, int anchor) {
    this.scope = scope;
    this.min = min;
    this.max = max;
    this.anchor = anchor;
  }

  /** The rule in this form, if it is regular. Those that tell users apart are not. */
  static Optional<RegularRule> of(Workflow workflow, Rule rule) {
    int[] scope = workflow.stepIndexes(rule.scope());
    return switch (rule.type()) {
      case SEPARATION, AT_LEAST -> atLeast(scope, rule.limit());
      case BINDING, AT_MOST -> atMost(scope, rule.limit());
      case STEPS_PER_USER -> between(scope, rule.min(), rule.max());
      case SOME_EQUAL -> someEqual(workflow, rule, scope);
      // Every pair across the two sides has one user only if the whole scope has.
      case SOME_DIFFERENT -> atLeast(scope, 2);
      case SAME_CLASS, DIFFERENT_CLASS, SENIOR, ONE_TEAM, RELATION -> Optional.empty();
    };
  }

  /** Whether a block with so many steps of the scope passes. */
  boolean admits(int steps, boolean hasAnchor) {
    return steps == 0 || (steps >= (hasAnchor ? 2 : min) && steps <= max);
  }

  /** Whether there is no room for two blocks, so that one user must perform the whole scope. */
  boolean binds() {
    return min > scope.length / 2;
  }

  /** Whether every part of a block that passes does so too, when bound steps stay together. */
  boolean isHereditary() {
    return anchor == NO_ANCHOR && (min == 1 || binds());
  }

  /** A block is eligible if it leaves a step for each of {@code users - 1} others. */
  private static Optional<RegularRule> atLeast(int[] scope, int users) {
    int largest = scope.length - users + 1;
    boolean fewerCannotCover = (long) (users - 1) * largest < scope.length;
    return fewerCannotCover ? between(scope, 1, largest) : Optional.empty();
  }

  /** With two users or more every block is eligible, so the rule must allow a user a step. */
  private static Optional<RegularRule> atMost(int[] scope, int users) {
    if (users == 1) {
      return between(scope, scope.length, scope.length);
    }
    return users >= scope.length ? between(scope, 1, scope.length) : Optional.empty();
  }

  /** With two steps on each side every single step is eligible, but not all of them at once. */
  private static Optional<RegularRule> someEqual(Workflow workflow, Rule rule, int[] scope) {
    if (scope.length < rule.steps().size() + rule.others().size()) {
      return between(scope, 1, scope.length);
    }
    if (scope.length == 2) {
      return between(scope, 2, 2);
    }
    List<String> smaller = rule.steps().size() == 1 ? rule.steps() : rule.others();
    return smaller.size() == 1
        ? Optional.of(new RegularRule(scope, 1, scope.length, workflow.stepIndex(smaller.get(0))))
        : Optional.empty();
  }

  private static Optional<RegularRule> between(int[] scope, int min, int max) {
    return Optional.of(new RegularRule(scope, min, max, NO_ANCHOR));
  }
}
