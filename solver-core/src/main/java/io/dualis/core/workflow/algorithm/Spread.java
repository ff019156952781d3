package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.algorithm.Instance.Count;
import java.util.List;

/**
 * Counts, for each at-least rule, how many more of its blocks may be joined. A rule with none to
 * spare is <em>tight</em>, and keeps all its blocks apart. Sets of rules are bitsets.
 */
final class Spread {
  static final int NONE = -1;

  private final List<Count> rules;
  private final int words;
  private final int[] spare;
  private final long[] tight;

  /** For each block, the rules that name one of its steps. */
  private final long[][] naming;

  /** For each merge: the rules that named both blocks, their number, the blocks and the time. */
  private final IntList history = new IntList();

  /** Starts with every step alone, which none of the rules may forbid. */
  Spread(int steps, List<Count> rules) {
    this.rules = rules;
    words = Bits.words(rules.size());
    spare = new int[rules.size()];
    tight = new long[words];
    naming = new long[steps][words];
    for (int rule = 0; rule < spare.length; rule++) {
      spare[rule] = rules.get(rule).steps.length - rules.get(rule).limit;
      if (spare[rule] == 0) {
        Bits.add(tight, rule);
      }
      for (int step : rules.get(rule).steps) {
        Bits.add(naming[step], rule);
      }
    }
  }

  int[] stepsOf(int rule) {
    return rules.get(rule).steps;
  }

  int limitOf(int rule) {
    return rules.get(rule).limit;
  }

  /** A tight rule that names both blocks, or {@link #NONE}. */
  int keepingApart(int block, int other) {
    for (int word = 0; word < words; word++) {
      long both = naming[block][word] & naming[other][word] & tight[word];
      if (both != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(both);
      }
    }
    return NONE;
  }

  /** Joins two blocks that no rule keeps apart, and lists the rules that this makes tight. */
  void merge(int block, int absorbed, int time, IntList tightened) {
    tightened.clear();
    if (words == 0) {
      return;
    }
    int start = history.size();
    for (int word = 0; word < words; word++) {
      long both = naming[block][word] & naming[absorbed][word];
      for (; both != 0; both &= both - 1) {
        int rule = word * Long.SIZE + Long.numberOfTrailingZeros(both);
        history.add(rule);
        if (--spare[rule] == 0) {
          Bits.add(tight, rule);
          tightened.add(rule);
        }
      }
      naming[block][word] |= naming[absorbed][word];
    }
    history.add(history.size() - start, block);
    history.add(absorbed, time);
  }

  /** Undoes the merges that were made at this time or later. */
  void undoFrom(int time) {
    while (!history.isEmpty() && history.last() >= time) {
      history.pop();
      int absorbed = history.pop();
      int block = history.pop();
      for (int word = 0; word < words; word++) {
        naming[block][word] &= ~naming[absorbed][word];
      }
      for (int shared = history.pop(); shared > 0; shared--) {
        int rule = history.pop();
        spare[rule]++;
        Bits.remove(tight, rule);
        Bits.add(naming[block], rule);
      }
    }
  }
}
