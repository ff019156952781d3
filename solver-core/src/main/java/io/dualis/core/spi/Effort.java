package io.dualis.core.spi;

import io.dualis.core.api.Options;

/**
 * What a run, or a phase of it, may still spend: time if there is a limit, and otherwise work.
 *
 * <p>Work is counted in steps of about a nanosecond, from sizes alone, so a run without a time
 * limit stops at the same point on every machine. The clock is read only once in many steps, which
 * also lets a tiny instance finish under any limit.
 */
public final class Effort {
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final long STEPS_BETWEEN_POLLS = 1 << 18;

  private static final long HEAD_START = 1 << 26;
  private static final double MOST_STEPS_PER_SECOND = 1e9;
  private static final double FEWEST_STEPS_PER_SECOND = 3e8;

  /** The work of the whole run, which its phases share. */
  private static final class Meter {
    final Budget clock;
    long steps;

    Meter(Budget clock) {
      this.clock = clock;
    }
  }

  private final Meter meter;
  private final Budget budget;
  private final long limit;
  private long nextPoll;
  private boolean exhausted;

  private Effort(Meter meter, Budget budget, long limit, long nextPoll) {
    this.meter = meter;
    this.budget = budget;
    this.limit = limit;
    this.nextPoll = nextPoll;
  }

  /** The effort of a run, which may take the given steps if it has no time limit. */
  public static Effort of(Budget budget, long steps) {
    return new Effort(
        new Meter(budget), budget, budget.timed() ? UNLIMITED : steps, STEPS_BETWEEN_POLLS);
  }

  /**
   * The effort of an algorithm that has no answer until it ends: a head start, and all the time.
   */
  public static Effort toFinish(Budget budget) {
    return of(budget, UNLIMITED).withHeadStart();
  }

  /** An effort that nothing ends, for work that must be finished. */
  public static Effort unlimited() {
    return of(Budget.start(Options.none(), 1, () -> false), UNLIMITED);
  }

  /** A phase that may use this share of what is left. */
  public Effort share(double fraction) {
    long end = limit == UNLIMITED ? limit : done() + (long) (fraction * (limit - done()));
    return phase(budget.share(fraction), end);
  }

  /** A phase that also ends after the given steps. */
  public Effort atMost(long steps) {
    return phase(budget, Math.min(limit, done() + steps));
  }

  /** A phase that no amount of work ends. */
  public Effort untilTimeIsUp() {
    return phase(budget, UNLIMITED);
  }

  /** The same for a first solution, which gets some work done even if the time is up already. */
  public Effort withHeadStart() {
    return new Effort(meter, budget, UNLIMITED, done() + HEAD_START);
  }

  /**
   * One of several equal parts that run at once. It counts its work apart, so another thread may
   * use it; the caller adds that work here afterwards.
   */
  public Effort fork(int parts) {
    long steps = limit == UNLIMITED ? limit : (limit - done()) / parts;
    return new Effort(new Meter(meter.clock), budget, steps, exhausted ? 0 : nextPoll - done());
  }

  private Effort phase(Budget time, long end) {
    return new Effort(meter, time, end, exhausted ? 0 : nextPoll);
  }

  public void add(long steps) {
    meter.steps += steps;
  }

  public long done() {
    return meter.steps;
  }

  /** About how many more steps one thread has room for, at the pace of the run so far. */
  public double left() {
    if (!timed()) {
      return (double) (limit - done());
    }
    double pace = (double) done() / meter.clock.secondsUsed();
    return budget.secondsLeft()
        * Math.max(FEWEST_STEPS_PER_SECOND, Math.min(MOST_STEPS_PER_SECOND, pace));
  }

  public boolean timed() {
    return budget.timed();
  }

  /** Whether to stop. Once true, it stays true. */
  public boolean spent() {
    if (!exhausted && done() >= nextPoll) {
      nextPoll = done() + STEPS_BETWEEN_POLLS;
      exhausted = budget.exhausted();
    }
    return exhausted || done() >= limit;
  }
}
