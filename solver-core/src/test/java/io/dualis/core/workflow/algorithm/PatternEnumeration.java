package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Plain pattern backtracking, for workflows without teams and capacities that are beyond brute
 * force: each step joins a block or starts one, and a full pattern is matched from scratch.
 */
final class PatternEnumeration {
  private static final int NONE = -1;

  private record Bounds(List<Integer> steps, int fewest, int most) {}

  private final List<BitSet> authorised = new ArrayList<>();
  private final List<List<Bounds>> rulesOf = new ArrayList<>();
  private final List<BitSet> blockUsers = new ArrayList<>();
  private final int[] blockOf;
  private final int[] failures;
  private final int users;

  private PatternEnumeration(Workflow workflow) {
    users = workflow.users().size();
    blockOf = new int[workflow.steps().size()];
    failures = new int[blockOf.length];
    Arrays.fill(blockOf, NONE);
    for (int step = 0; step < blockOf.length; step++) {
      authorised.add(workflow.authorised(step));
      rulesOf.add(new ArrayList<>());
    }
    for (Rule rule : workflow.rules()) {
      List<Integer> steps = rule.steps().stream().map(workflow::stepIndex).toList();
      boolean upper = rule.type() == Rule.Type.AT_MOST || rule.type() == Rule.Type.BINDING;
      Bounds bounds =
          new Bounds(steps, upper ? 1 : rule.limit(), upper ? rule.limit() : steps.size());
      steps.forEach(step -> rulesOf.get(step).add(bounds));
    }
  }

  static boolean hasPlan(Workflow workflow) {
    return new PatternEnumeration(workflow).extend();
  }

  private boolean extend() {
    int step = mostConstrained();
    if (step == NONE) {
      return canMatch();
    }
    for (int block = blockUsers.size(); block >= 0; block--) {
      if (fits(step, block) && extendWith(step, block)) {
        return true;
      }
    }
    failures[step]++;
    return false;
  }

  private boolean extendWith(int step, int block) {
    BitSet left = (BitSet) authorised.get(step).clone();
    boolean fresh = block == blockUsers.size();
    if (fresh) {
      blockUsers.add(left);
    }
    left.and(blockUsers.get(block));
    BitSet before = blockUsers.set(block, left);
    blockOf[step] = block;
    boolean found = extend();
    blockOf[step] = NONE;
    blockUsers.set(block, before);
    if (fresh) {
      blockUsers.remove(block);
    }
    return found;
  }

  private int mostConstrained() {
    int best = NONE;
    double fewest = Double.POSITIVE_INFINITY;
    for (int step = 0; step < blockOf.length && fewest > 0; step++) {
      if (blockOf[step] == NONE) {
        int options = 0;
        for (int block = 0; block <= blockUsers.size(); block++) {
          options += fits(step, block) ? 1 : 0;
        }
        if (options / (1.0 + failures[step]) < fewest) {
          fewest = options / (1.0 + failures[step]);
          best = step;
        }
      }
    }
    return best;
  }

  private boolean fits(int step, int block) {
    if (block < blockUsers.size() && !blockUsers.get(block).intersects(authorised.get(step))) {
      return false;
    }
    for (Bounds rule : rulesOf.get(step)) {
      long blocks = 1L << block;
      int unplaced = -1;
      for (int other : rule.steps()) {
        blocks |= blockOf[other] == NONE ? 0 : 1L << blockOf[other];
        unplaced += blockOf[other] == NONE ? 1 : 0;
      }
      if (Long.bitCount(blocks) > rule.most() || Long.bitCount(blocks) + unplaced < rule.fewest()) {
        return false;
      }
    }
    return true;
  }

  private boolean canMatch() {
    int[] holder = new int[users];
    Arrays.fill(holder, NONE);
    for (int block = 0; block < blockUsers.size(); block++) {
      if (!seat(block, holder, new BitSet())) {
        return false;
      }
    }
    return true;
  }

  private boolean seat(int block, int[] holder, BitSet tried) {
    for (int user : blockUsers.get(block).stream().toArray()) {
      if (!tried.get(user)) {
        tried.set(user);
        if (holder[user] == NONE || seat(holder[user], holder, tried)) {
          holder[user] = block;
          return true;
        }
      }
    }
    return false;
  }
}
