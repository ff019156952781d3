package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.algorithm.Instance.Count;
import java.util.ArrayList;
import java.util.List;

/**
 * A narrow at-most-r rule as clauses: among any r + 1 of its steps, two have the same user. A set
 * of the rule's pairs is a bitset in one long.
 */
final class Demand {
  /** The affirming literals of all pairs of the rule's steps, and the two steps of each. */
  final int[] pairs;

  final int[] firsts;
  final int[] seconds;

  /** For each clause, the set of its pairs. */
  final long[] clauseSets;

  Demand(Count rule, Variables variables) {
    int[] steps = rule.steps;
    pairs = new int[steps.length * (steps.length - 1) / 2];
    firsts = new int[pairs.length];
    seconds = new int[pairs.length];
    int[] ends = new int[pairs.length];
    int pair = 0;
    for (int i = 1; i < steps.length; i++) {
      for (int j = 0; j < i; j++) {
        firsts[pair] = steps[i];
        seconds[pair] = steps[j];
        ends[pair] = (1 << i) | (1 << j);
        pairs[pair++] = variables.same(steps[i], steps[j]);
      }
    }
    IntList subsets = new IntList();
    for (int subset = 0; subset < 1 << steps.length; subset++) {
      if (Integer.bitCount(subset) == rule.limit + 1) {
        subsets.add(subset);
      }
    }
    clauseSets = new long[subsets.size()];
    for (int clause = 0; clause < clauseSets.length; clause++) {
      for (int i = 0; i < pairs.length; i++) {
        if ((subsets.get(clause) & ends[i]) == ends[i]) {
          clauseSets[clause] |= 1L << i;
        }
      }
    }
  }

  List<IntList> clauses() {
    List<IntList> clauses = new ArrayList<>();
    for (long set : clauseSets) {
      IntList clause = new IntList();
      for (long rest = set; rest != 0; rest &= rest - 1) {
        clause.add(pairs[Long.numberOfTrailingZeros(rest)]);
      }
      clauses.add(clause);
    }
    return clauses;
  }
}
