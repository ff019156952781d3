package io.dualis.core.workflow.algorithm.counting;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.BitSet;
import java.util.List;

/**
 * Follows what one rule demands of a pattern, as steps are placed in blocks and taken back. On a
 * complete pattern it is exact for a user-independent rule, and a necessary test for any other.
 */
final class RuleWatch {
  static final int UNPLACED = -1;

  final int[] scope;

  private final int[] blockOf;
  private final int fewestBlocks;
  private final int mostBlocks;
  private final int smallestShare;
  private final int largestShare;

  /** For some-equal, the two sides that must meet in a block; otherwise empty. */
  private final int[] side;

  private final int[] otherSide;
  private final BitSet blocksOfSide = new BitSet();
  private int unplaced;
  private int blocks;

  /** The steps that the blocks still need to reach the smallest share. */
  private int lacking;

  /** Reads each step's block from an array that the caller keeps, and in which none is placed. */
  RuleWatch(Workflow workflow, Rule rule, int[] blockOf) {
    this.blockOf = blockOf;
    Rule.Type type = rule.type();
    scope = workflow.stepIndexes(rule.scope());
    unplaced = scope.length;
    fewestBlocks =
        switch (type) {
          case SEPARATION, DIFFERENT_CLASS, SENIOR -> scope.length;
          case AT_LEAST -> rule.limit();
          case SOME_DIFFERENT -> 2;
          default -> 1;
        };
    mostBlocks = type == Rule.Type.BINDING || type == Rule.Type.AT_MOST ? rule.limit() : unplaced;
    smallestShare = type == Rule.Type.STEPS_PER_USER ? rule.min() : 1;
    largestShare = type == Rule.Type.STEPS_PER_USER ? rule.max() : scope.length;
    side = workflow.stepIndexes(type == Rule.Type.SOME_EQUAL ? rule.steps() : List.of());
    otherSide = workflow.stepIndexes(type == Rule.Type.SOME_EQUAL ? rule.others() : List.of());
  }

  /** Whether the rule may still hold if an unplaced step of its scope joins the block. */
  boolean admits(int step, int block) {
    int share = share(block);
    int blocksThen = share == 0 ? blocks + 1 : blocks;
    return blocksThen <= mostBlocks
        && blocksThen + unplaced - 1 >= fewestBlocks
        && share < largestShare
        && lacking + moreLacking(share) < unplaced
        && (unplaced > 1 || side.length == 0 || sidesMeet(step, block));
  }

  /** Notes that a step joins the block (1) or has left it (-1). The step is unplaced either way. */
  void count(int block, int change) {
    int share = share(block);
    unplaced -= change;
    blocks += share == 0 ? change : 0;
    lacking += change * moreLacking(share);
  }

  private int moreLacking(int share) {
    if (share == 0) {
      return smallestShare - 1;
    }
    return share < smallestShare ? -1 : 0;
  }

  private int share(int block) {
    int share = 0;
    for (int step : scope) {
      share += blockOf[step] == block ? 1 : 0;
    }
    return share;
  }

  private boolean sidesMeet(int last, int block) {
    blocksOfSide.clear();
    for (int step : side) {
      blocksOfSide.set(step == last ? block : blockOf[step]);
    }
    for (int step : otherSide) {
      if (blocksOfSide.get(step == last ? block : blockOf[step])) {
        return true;
      }
    }
    return false;
  }
}
