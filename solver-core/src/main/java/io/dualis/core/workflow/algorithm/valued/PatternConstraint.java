package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.tree.Decision;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.Optional;

/** A user-independent rule, which depends only on which of its steps share a user. */
final class PatternConstraint extends Constraint {
  private static final long serialVersionUID = 1L;

  /** The rule's limit or, for steps-per-user, its minimum. */
  final int limit;

  private final int max;
  private final int[] steps;
  private final int[] others;

  PatternConstraint(Workflow workflow, int index) {
    super(workflow, index);
    Rule rule = workflow.rules().get(index);
    limit = type == Rule.Type.STEPS_PER_USER ? rule.min() : rule.limit();
    max = rule.max();
    steps = workflow.stepIndexes(rule.steps());
    others = workflow.stepIndexes(rule.others());
  }

  @Override
  boolean holds(int[] plan) {
    return switch (type) {
      case SEPARATION, AT_LEAST -> countUsers(plan, limit) >= limit;
      case BINDING, AT_MOST -> limit >= scope.length || countUsers(plan, limit + 1) <= limit;
      case SOME_DIFFERENT -> countUsers(plan, 2) >= 2;
      case SOME_EQUAL -> Arrays.stream(steps).anyMatch(step -> load(plan, others, step) > 0);
      default ->
          Arrays.stream(steps)
              .map(step -> load(plan, steps, step))
              .allMatch(load -> limit <= load && load <= max);
    };
  }

  /** The fewest users that the rule leaves its steps. */
  int fewestUsers() {
    return switch (type) {
      case SEPARATION, AT_LEAST -> limit;
      case SOME_DIFFERENT -> 2;
      case STEPS_PER_USER -> (scope.length - 1) / max + 1;
      default -> 1;
    };
  }

  /** The most users that the rule leaves its steps. */
  int mostUsers() {
    return switch (type) {
      case BINDING, AT_MOST -> limit;
      case STEPS_PER_USER -> scope.length / limit;
      case SOME_EQUAL -> Math.min(scope.length, steps.length + others.length - 1);
      default -> scope.length;
    };
  }

  @Override
  boolean narrow(Node node) {
    Block[] blocks = node.blocksOf(this);
    if (Math.min(blocks.length, mostUsers()) < fewestUsers()) {
      return false;
    }
    if (mostUsers() == 1) {
      return Arrays.stream(scope).allMatch(step -> node.join(scope[0], step));
    }
    if (blocks.length == fewestUsers()) {
      node.separateAll(blocks);
    }
    return type != Rule.Type.STEPS_PER_USER
        || Arrays.stream(steps)
            .allMatch(
                step -> Arrays.stream(steps).filter(s -> node.areJoined(s, step)).count() <= max);
  }

  @Override
  boolean narrowBroken(Node node) {
    if (type == Rule.Type.AT_MOST || type == Rule.Type.BINDING) {
      Block[] blocks = node.blocksOf(this);
      if (blocks.length == limit + 1) {
        node.separateAll(blocks);
      }
      return blocks.length > limit;
    }
    return fewestUsers() != 2
        || type == Rule.Type.STEPS_PER_USER
        || Arrays.stream(scope).allMatch(step -> node.join(scope[0], step));
  }

  @Override
  Optional<Decision> question(Node node, int[] plan) {
    return switch (type) {
      case SOME_EQUAL -> mend(node, plan, steps, others, true);
      case BINDING, AT_MOST -> mend(node, plan, scope, scope, true);
      case STEPS_PER_USER -> mendLoad(node, plan);
      default -> mend(node, plan, scope, scope, false);
    };
  }

  /** Splits the steps of a user with too many, or finds more for one with too few. */
  private Optional<Decision> mendLoad(Node node, int[] plan) {
    for (int step : steps) {
      int load = load(plan, steps, step);
      if (load < limit || load > max) {
        int[] own = Arrays.stream(steps).filter(other -> plan[other] == plan[step]).toArray();
        return load > max
            ? mend(node, plan, own, own, false)
            : mend(node, plan, new int[] {step}, steps, true);
      }
    }
    return Optional.empty();
  }

  /**
   * Asks about a pair that the plan has apart and that can be joined, or the reverse. A pair that
   * is apart already, and yet has one user in the plan, can be mended only by asking who keeps that
   * user.
   */
  private static Optional<Decision> mend(
      Node node, int[] plan, int[] firsts, int[] seconds, boolean join) {
    for (int first : firsts) {
      for (int second : seconds) {
        if (node.areJoined(first, second) || (plan[first] == plan[second]) == join) {
          continue;
        }
        if (!node.areApart(node.blockOf(first), node.blockOf(second))) {
          return Optional.of(new Decision.Pair(first, second, join));
        }
        if (!join) {
          return Optional.of(new Decision.Performer(first, plan[first], true));
        }
      }
    }
    return Optional.empty();
  }

  /** The number of users of the scope, counted no further than is asked. */
  private int countUsers(int[] plan, int enough) {
    int count = 0;
    for (int i = 0; i < scope.length && count < enough; i++) {
      int first = 0;
      while (plan[scope[first]] != plan[scope[i]]) {
        first++;
      }
      count += first == i ? 1 : 0;
    }
    return count;
  }

  /** How many of some steps have the user of this one. */
  private static int load(int[] plan, int[] among, int step) {
    int load = 0;
    for (int other : among) {
      load += plan[other] == plan[step] ? 1 : 0;
    }
    return load;
  }
}
