package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves a plan by local search. A move gives one step, or all the steps of a user, to a cheap
 * user or to the user of a step under a common rule. Breaking less that is hard comes before cost,
 * so the first plan need not be valid.
 */
final class Descent {
  private static final int CHEAP_USERS = 8;

  private final Model model;
  private final Node root;
  private final Meter meter;

  private final int[] plan;
  private final int[] load;

  /** What some steps and their rules contribute. */
  private record Value(long faults, long cost) {
    boolean beats(Value other) {
      return faults < other.faults || (faults == other.faults && cost < other.cost);
    }
  }

  /** Starts from a plan of candidates; the root has each step as a block. */
  Descent(Model model, Node root, int[] start, Meter meter) {
    this.model = model;
    this.root = root;
    this.meter = meter;
    plan = start.clone();
    load = new int[model.users];
    for (int user : plan) {
      load[user]++;
    }
  }

  /** The plan once no move improves it, or the effort is spent. */
  int[] run() {
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int step = 0; step < model.steps && !meter.isSpent(); step++) {
        improved |= improve(new int[] {step});
        int user = plan[step];
        int[] group = IntStream.range(0, model.steps).filter(s -> plan[s] == user).toArray();
        meter.spend(model.steps);
        if (group.length > 1 && group[0] == step) {
          improved |= improve(group);
        }
      }
    }
    return plan;
  }

  /** Makes the best move of steps that have one user. */
  private boolean improve(int[] steps) {
    List<Constraint> touched =
        Arrays.stream(steps)
            .boxed()
            .flatMap(s -> Arrays.stream(model.constraintsOf[s]))
            .distinct()
            .toList();
    BitSet targets = new BitSet();
    touched.forEach(rule -> Arrays.stream(rule.scope).forEach(step -> targets.set(plan[step])));
    for (int step : steps) {
      Block block = root.blockOf(step);
      IntStream.range(0, Math.min(CHEAP_USERS, block.choices))
          .map(block::userAt)
          .forEach(targets::set);
    }
    Arrays.stream(steps).forEach(step -> targets.and(root.blockOf(step).users));
    int old = plan[steps[0]];
    load[old] -= steps.length;
    int best = old;
    Value least = tryUser(steps, old, touched);
    for (int user = targets.nextSetBit(0);
        user >= 0 && !meter.isSpent();
        user = targets.nextSetBit(user + 1)) {
      Value value = tryUser(steps, user, touched);
      if (value.beats(least)) {
        least = value;
        best = user;
      }
    }
    for (int step : steps) {
      plan[step] = best;
    }
    load[best] += steps.length;
    return best != old;
  }

  private Value tryUser(int[] steps, int user, List<Constraint> touched) {
    int room = Math.max(0, model.workflow.capacity(user) - load[user]);
    long faults = Math.max(0, steps.length - room);
    long cost = 0;
    for (int step : steps) {
      plan[step] = user;
      cost += model.tariff.cost(step, user);
    }
    for (Constraint constraint : touched) {
      meter.spend((long) constraint.scope.length * constraint.scope.length);
      long penalty = constraint.holds(plan) ? 0 : model.tariff.penalty(constraint.index);
      if (penalty == Tariff.NEVER) {
        faults++;
      } else {
        cost += penalty;
      }
    }
    return new Value(faults, cost);
  }
}
