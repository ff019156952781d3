package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/**
 * Gives each block a user of its own. The matching outlives changes to the blocks, so a call
 * repairs only what they broke.
 */
final class BlockMatching {
  private final int steps;
  private final Blocks blocks;
  private final Matching matching;

  BlockMatching(Instance instance, Blocks blocks) {
    this.blocks = blocks;
    steps = instance.steps();
    matching = new Matching(steps, instance.users(), blocks::users);
  }

  /** Matches every block, if that is possible. */
  boolean complete() {
    for (int step = 0; step < steps; step++) {
      if (isMatched(step)
          && (blocks.of(step) != step || !Bits.has(blocks.users(step), matching.optionOf(step)))) {
        matching.release(step);
      }
    }
    for (int step = 0; step < steps; step++) {
      if (blocks.of(step) == step && !isMatched(step) && !matching.augment(step)) {
        return false;
      }
    }
    return true;
  }

  /** After a success, each step's user. */
  int[] plan() {
    int[] plan = new int[steps];
    Arrays.setAll(plan, step -> matching.optionOf(blocks.of(step)));
    return plan;
  }

  /**
   * Finds blocks that have between them one user fewer than their number, by matching the given
   * ones afresh and in order until one fails, as one must.
   */
  int[] firstHallSet(int[] ordered) {
    matching.releaseAll();
    int next = 0;
    while (matching.augment(blocks.of(ordered[next]))) {
      next++;
    }
    return matching.hallSet();
  }

  /**
   * Matches as many of the steps' blocks as can be, and no others.
   *
   * @param stuck receives the blocks that compete for too few users
   * @return the number of blocks matched
   */
  int matchMost(int[] someSteps, Marks stuck) {
    matching.releaseAll();
    int matched = 0;
    for (int step : someSteps) {
      int block = blocks.of(step);
      if (isMatched(block) || stuck.has(block)) {
        continue;
      }
      if (matching.augment(block)) {
        matched++;
      } else {
        Arrays.stream(matching.hallSet()).forEach(stuck::add);
      }
    }
    return matched;
  }

  private boolean isMatched(int block) {
    return matching.optionOf(block) != Matching.NONE;
  }
}
