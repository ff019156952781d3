package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.spi.Budget;

/** The work that a search has left. It is counted in operations, so that it needs no clock. */
final class Effort {
  private static final long OPERATIONS_PER_MILLISECOND = 100_000;

  private final Budget budget;
  private final long most;
  private long spent;
  private long nextPoll;
  private boolean cutShort;

  Effort(long milliseconds, Budget budget) {
    this.budget = budget;
    most =
        Math.min(milliseconds, Long.MAX_VALUE / OPERATIONS_PER_MILLISECOND)
            * OPERATIONS_PER_MILLISECOND;
  }

  void spend(long operations) {
    spent += operations;
  }

  boolean isSpent() {
    return spent >= most || isCutShort();
  }

  /** Whether the budget has ended. Cheap enough for inner loops. */
  boolean isCutShort() {
    if (!cutShort && spent >= nextPoll) {
      nextPoll = spent + OPERATIONS_PER_MILLISECOND;
      cutShort = budget.exhausted();
    }
    return cutShort;
  }
}
