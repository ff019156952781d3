package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.model.Plan;
import java.util.function.BooleanSupplier;

/** Counts elementary operations, and says when to stop. Once it has said so, it always does. */
final class Meter {
  private static final long POLL_INTERVAL = 1 << 16;

  private final long allowance;
  private final BooleanSupplier exhausted;
  private final BooleanSupplier cancelled;
  private long spent;
  private long nextPoll;
  private boolean stopped;

  private Meter(long allowance, BooleanSupplier exhausted, BooleanSupplier cancelled) {
    this.allowance = allowance;
    this.exhausted = exhausted;
    this.cancelled = cancelled;
  }

  /** Stops when the budget ends. */
  static Meter of(Budget budget) {
    return new Meter(Long.MAX_VALUE, budget::exhausted, budget::cancelled);
  }

  /** Stops after so many operations, whatever the clock says. */
  static Meter allowing(long operations) {
    return new Meter(operations, () -> false, () -> false);
  }

  /** Charges for work, and tells whether it may go ahead. */
  boolean spend(long operations) {
    spent += operations;
    if (spent >= nextPoll) {
      nextPoll = spent + POLL_INTERVAL;
      stopped |= spent > allowance || exhausted.getAsBoolean();
    }
    return !stopped;
  }

  boolean stopped() {
    return stopped;
  }

  /** The outcome of a run that was stopped. */
  Outcome<Plan> unknown() {
    return Outcome.unknown(
        (cancelled.getAsBoolean() ? "cancelled" : "out of time")
            + " before finding a plan or proving that there is none");
  }
}
