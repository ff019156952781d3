package io.dualis.core.workflow.algorithm;

import io.dualis.core.api.Options;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;

/**
 * Counts a search's elementary operations, and says when to stop. Once it has said so, it always
 * does. Its allowance needs no clock, and holds under a time limit too.
 */
public final class Meter {
  private static final long OPERATIONS_PER_MILLISECOND = 100_000;

  private final Budget budget;
  private final long allowance;
  private long spent;
  private long nextPoll;
  private boolean cutShort;

  private Meter(long allowance, Budget budget) {
    this.allowance = allowance;
    this.budget = budget;
  }

  /** Stops when the budget ends. */
  public static Meter of(Budget budget) {
    return new Meter(Long.MAX_VALUE, budget);
  }

  /** Also stops after an effort, which is the work of about so many milliseconds. */
  public static Meter of(Budget budget, long effort) {
    long most = Long.MAX_VALUE / OPERATIONS_PER_MILLISECOND;
    return new Meter(Math.min(effort, most) * OPERATIONS_PER_MILLISECOND, budget);
  }

  /** Stops after so many operations, whatever the clock says. */
  public static Meter allowing(long operations) {
    return new Meter(operations, Budget.start(Options.none(), 1, () -> false));
  }

  public void spend(long operations) {
    spent += operations;
  }

  /** Charges for work, and tells whether it may go ahead. */
  public boolean affords(long operations) {
    spend(operations);
    return !isSpent();
  }

  /** Whether the allowance or the budget has ended. */
  public boolean isSpent() {
    return spent >= allowance || isCutShort();
  }

  /** Whether the budget has ended. Cheap enough for inner loops. */
  public boolean isCutShort() {
    if (!cutShort && spent >= nextPoll) {
      nextPoll = spent + OPERATIONS_PER_MILLISECOND;
      cutShort = budget.exhausted();
    }
    return cutShort;
  }

  /** The outcome of a run that it stopped. */
  public <S> Outcome<S> unknown() {
    return Verdicts.unknown(budget);
  }
}
