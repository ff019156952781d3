package io.dualis.core.workflow.algorithm.counting;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.List;

/**
 * Orders steps so that dead ends come early: next is always the step most tied by rules to those
 * before it, and of equals the one with the fewest users.
 */
final class StepOrder {
  /** A rule that forces steps together cuts off far more patterns than any other. */
  private static final int JOINING_WEIGHT = 8;

  private record Tie(List<Integer> steps, int weight) {}

  private StepOrder() {}

  static int[] of(Workflow workflow) {
    int steps = workflow.steps().size();
    List<List<Tie>> tiesOf = new ArrayList<>();
    long[] priority = new long[steps];
    long perTie = workflow.users().size() + 1L;
    for (int step = 0; step < steps; step++) {
      tiesOf.add(new ArrayList<>());
      priority[step] = -workflow.authorised(step).cardinality();
    }
    for (Rule rule : workflow.rules()) {
      Tie tie = new Tie(rule.scope().stream().map(workflow::stepIndex).toList(), weight(rule));
      tie.steps().forEach(step -> tiesOf.get(step).add(tie));
    }
    int[] order = new int[steps];
    boolean[] placed = new boolean[steps];
    for (int place = 0; place < steps; place++) {
      int best = -1;
      for (int step = 0; step < steps; step++) {
        if (!placed[step] && (best < 0 || priority[step] > priority[best])) {
          best = step;
        }
      }
      order[place] = best;
      placed[best] = true;
      for (Tie tie : tiesOf.get(best)) {
        tie.steps().forEach(step -> priority[step] += perTie * tie.weight());
      }
    }
    return order;
  }

  private static int weight(Rule rule) {
    return switch (rule.type()) {
      case BINDING -> JOINING_WEIGHT * JOINING_WEIGHT;
      case AT_MOST, SOME_EQUAL -> JOINING_WEIGHT;
      default -> 1;
    };
  }
}
