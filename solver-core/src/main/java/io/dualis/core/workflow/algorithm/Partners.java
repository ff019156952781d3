package io.dualis.core.workflow.algorithm;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.Instance.Meeting;
import io.dualis.core.workflow.algorithm.Instance.Quota;
import java.util.List;

/**
 * Finds a partner for a block that may not stay as it is: one that has fewer steps of a
 * steps-per-user rule than the minimum, or one of a wide some-equal rule that does not yet hold.
 * The rule's pairs come into being only when none of them can be true, to make up the conflict.
 */
final class Partners {
  private static final int NONE = -1;

  private final Variables variables;
  private final Blocks blocks;
  private final PatternTheory theory;
  private final List<Quota> quotas;
  private final List<Meeting> meetings;
  private final Marks seen;
  private final int[] load;

  Partners(
      Instance instance,
      Variables variables,
      Blocks blocks,
      PatternTheory theory,
      List<Meeting> meetings) {
    this.variables = variables;
    this.blocks = blocks;
    this.theory = theory;
    this.meetings = meetings;
    quotas = instance.quotas().stream().filter(rule -> rule.min > 1).toList();
    seen = new Marks(instance.steps());
    load = new int[instance.steps()];
  }

  /** A pair to affirm, {@link Branching#SATISFIED}, or one of the answers of {@link Crowds}. */
  int next(IntList conflict, Budget budget) {
    int next = Branching.SATISFIED;
    for (int i = 0; next == Branching.SATISFIED && i < quotas.size(); i++) {
      next = fill(quotas.get(i), conflict);
    }
    for (int i = 0; next == Branching.SATISFIED && i < meetings.size(); i++) {
      next = arrange(meetings.get(i), conflict, budget);
    }
    return next;
  }

  /** Fills one block after another, the fullest first. */
  private int fill(Quota rule, IntList conflict) {
    seen.clear();
    int filled = 0;
    for (int step : rule.steps) {
      int block = blocks.of(step);
      load[block] = seen.add(block) ? 1 : load[block] + 1;
      filled += load[block] == rule.min ? 1 : 0;
    }
    int needy = NONE;
    for (int step : rule.steps) {
      if (loadOf(step) < rule.min && (needy == NONE || loadOf(step) > loadOf(needy))) {
        needy = step;
      }
    }
    if (needy == NONE) {
      return Branching.SATISFIED;
    }
    int partner = partner(rule, needy, filled < rule.steps.length / rule.min);
    if (partner == NONE) {
      deny(needy, rule.steps, conflict);
      return Crowds.CONFLICT;
    }
    return variables.same(needy, partner);
  }

  /**
   * The step with whose block the most users would be left. Blocks that are short too come first
   * while the steps suffice to fill another, and full ones after that.
   */
  private int partner(Quota rule, int needy, boolean canFillAnother) {
    int block = blocks.of(needy);
    theory.survey(block);
    seen.clear();
    seen.add(block);
    int best = NONE;
    long highest = 0;
    for (int step : rule.steps) {
      int other = blocks.of(step);
      if (seen.add(other) && theory.canJoin(block, other)) {
        long score = Bits.countCommon(blocks.users(block), blocks.users(other));
        if ((load[other] < rule.min) == canFillAnother) {
          score += Integer.MAX_VALUE;
        }
        if (score > highest) {
          highest = score;
          best = step;
        }
      }
    }
    return best;
  }

  private int loadOf(int step) {
    return load[blocks.of(step)];
  }

  private int arrange(Meeting rule, IntList conflict, Budget budget) {
    seen.clear();
    for (int step : rule.steps) {
      seen.add(blocks.of(step));
    }
    for (int other : rule.others) {
      if (seen.has(blocks.of(other))) {
        return Branching.SATISFIED;
      }
    }
    for (int step : rule.steps) {
      if (budget.exhausted()) {
        return Crowds.STOPPED;
      }
      theory.survey(blocks.of(step));
      for (int other : rule.others) {
        if (theory.canJoin(blocks.of(step), blocks.of(other))) {
          return variables.same(step, other);
        }
      }
    }
    for (int step : rule.steps) {
      if (budget.exhausted()) {
        return Crowds.STOPPED;
      }
      deny(step, rule.others, conflict);
    }
    return Crowds.CONFLICT;
  }

  /**
   * Adds the pairs of a step with those others that are outside its block, and makes them false.
   */
  private void deny(int step, int[] others, IntList conflict) {
    for (int other : others) {
      if (blocks.of(other) != blocks.of(step)) {
        conflict.add(variables.same(step, other));
      }
    }
    theory.settlePairs(blocks.of(step));
  }
}
