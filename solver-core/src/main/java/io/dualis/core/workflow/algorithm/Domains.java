package io.dualis.core.workflow.algorithm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The users and classes that are left to each step, as a {@link Tie} sees and narrows them. A
 * <em>reason</em> is a list of false literals, without which the narrowing would not follow.
 */
final class Domains {
  /** For each block, its classes and the time at which they were worked out. */
  private static final class Projection {
    final long[][] classes;
    final long[] times;

    Projection(int steps) {
      classes = new long[steps][];
      times = new long[steps];
      Arrays.fill(times, -1);
    }
  }

  private final Instance instance;
  private final Trail trail;
  private final Blocks blocks;
  private final PatternTheory theory;
  private final Map<Classes, Projection> projections = new HashMap<>();

  Domains(Instance instance, Trail trail, Blocks blocks, PatternTheory theory) {
    this.instance = instance;
    this.trail = trail;
    this.blocks = blocks;
    this.theory = theory;
  }

  long[] users(int step) {
    return blocks.users(blocks.of(step));
  }

  /** The classes of the step's users, in an array that nobody changes. */
  long[] classes(int step, Classes partition) {
    Projection known =
        projections.computeIfAbsent(partition, unseen -> new Projection(instance.steps()));
    int block = blocks.of(step);
    if (known.times[block] < blocks.changedAt(block)) {
      known.classes[block] = partition.ofAll(blocks.users(block));
      known.times[block] = blocks.clock();
    }
    return known.classes[block];
  }

  /** Everyone who is not in the set. */
  long[] allBut(long[] users) {
    long[] rest = instance.withRoomFor(0).clone();
    Bits.removeAll(rest, users);
    return rest;
  }

  /** Adds the reason why none of these users is left to the step. */
  void explainWithout(int step, long[] users, IntList reason) {
    if (trail.level() > 0) {
      theory.explainExcluded(step, users, reason);
    }
  }

  /** Adds the reason why two steps are in one block. */
  void explainTogether(int step, int other, IntList reason) {
    theory.explainTogether(step, other, reason);
  }

  /** Keeps only the step's users who are in the set; false, with a conflict, if none is left. */
  boolean narrow(int step, long[] allowed, IntList reason, IntList conflict) {
    int[] distinct =
        Arrays.stream(reason.items(), 0, reason.size())
            .filter(literal -> trail.levelOf(literal) > 0)
            .distinct()
            .toArray();
    return theory.narrow(step, allowed, distinct, conflict);
  }
}
