package io.dualis.core.workflow.algorithm;

/**
 * The pairs that leave one block: the open ones, and a verdict on each block that a false one
 * reaches. This is the search's innermost loop.
 */
final class Survey {
  private final Trail trail;
  private final Variables variables;
  private final Blocks blocks;
  private final Marks judged;
  private final int[] verdicts;

  /** Pairs as two entries: the step at the far end, and the affirming literal. */
  private int[] open = {};

  private int[] denied = {};
  private int openEnd;
  private int deniedEnd;

  Survey(int steps, Trail trail, Variables variables, Blocks blocks) {
    this.trail = trail;
    this.variables = variables;
    this.blocks = blocks;
    judged = new Marks(steps);
    verdicts = new int[steps];
  }

  /**
   * Surveys a block. The verdict on another is the earliest false pair between the two, which makes
   * for the most general explanation.
   */
  void of(int block) {
    if (open.length < 4 * trail.variables() + 2) {
      open = new int[6 * trail.variables() + 2];
      denied = new int[open.length];
    }
    openEnd = 0;
    deniedEnd = 0;
    int step = block;
    do {
      sort(variables.pairsOf(step));
      step = blocks.next(step);
    } while (step != block);
    judged.clear();
    for (int i = 0; i < deniedEnd; i += 2) {
      int other = blocks.of(denied[i]);
      int pair = denied[i + 1];
      if (judged.add(other) || trail.positionOf(pair) < trail.positionOf(verdicts[other])) {
        verdicts[other] = pair;
      }
    }
  }

  /** Writes each pair to both lists and keeps it in one, as a branch here is unpredictable. */
  private void sort(IntList pairs) {
    int[] entries = pairs.items();
    int nextOpen = openEnd;
    int nextDenied = deniedEnd;
    for (int i = 0, end = pairs.size(); i < end; i += 2) {
      int far = entries[i];
      int pair = entries[i + 1];
      byte value = trail.value(pair);
      open[nextOpen] = far;
      open[nextOpen + 1] = pair;
      denied[nextDenied] = far;
      denied[nextDenied + 1] = pair;
      nextOpen += 2 * Trail.oneIfOpen(value);
      nextDenied += 2 * Trail.oneIfFalse(value);
    }
    openEnd = nextOpen;
    deniedEnd = nextDenied;
  }

  int openPairs() {
    return openEnd / 2;
  }

  int openPair(int index) {
    return open[2 * index + 1];
  }

  /** The block at the other end of an open pair, which may be the surveyed one. */
  int farBlock(int index) {
    return blocks.of(open[2 * index]);
  }

  boolean hasVerdict(int block) {
    return judged.has(block);
  }

  int verdict(int block) {
    return verdicts[block];
  }

  /** Remembers, until the next survey, what the caller found out about a block. */
  void setVerdict(int block, int verdict) {
    judged.add(block);
    verdicts[block] = verdict;
  }
}
