package io.dualis.core.spi;

import io.dualis.core.api.Options;
import java.util.function.BooleanSupplier;

/**
 * The time and threads that a run may use. Every search polls {@link #exhausted} many times a
 * second, and then returns the best it has. Safe to share between threads.
 */
public final class Budget {
  private static final double NANOS_PER_SECOND = 1e9;

  private final long start = System.nanoTime();
  private final double seconds;
  private final int threads;
  private final BooleanSupplier cancelled;

  private Budget(double seconds, int threads, BooleanSupplier cancelled) {
    this.seconds = seconds;
    this.threads = threads;
    this.cancelled = cancelled;
  }

  /** Starts the clock for a run on all cores, which an interrupt of this thread cancels. */
  public static Budget start(Options options) {
    Thread caller = Thread.currentThread();
    return start(options, Runtime.getRuntime().availableProcessors(), caller::isInterrupted);
  }

  /**
   * Starts the clock for a run that uses {@code cores} threads unless the options say otherwise.
   */
  public static Budget start(Options options, int cores, BooleanSupplier cancelled) {
    return new Budget(
        options.find(Options.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY),
        options.find(Options.THREADS).orElse(cores),
        cancelled);
  }

  /** A budget that starts now and ends after the given share of the time that is left. */
  public Budget share(double fraction) {
    return new Budget(timed() ? fraction * secondsLeft() : seconds, threads, cancelled);
  }

  /** Whether there is a time limit. Without one, the answer may not depend on clock or threads. */
  public boolean timed() {
    return seconds != Double.POSITIVE_INFINITY;
  }

  /** Whether the time is up or the run was cancelled. */
  public boolean exhausted() {
    return cancelled() || (timed() && secondsUsed() >= seconds);
  }

  /** Whether nobody waits for the answer any more. */
  public boolean cancelled() {
    return cancelled.getAsBoolean();
  }

  public double secondsUsed() {
    return (double) (System.nanoTime() - start) / NANOS_PER_SECOND;
  }

  /** The time left, which is infinite without a limit. */
  public double secondsLeft() {
    return Math.max(0, seconds - secondsUsed());
  }

  public int threads() {
    return threads;
  }
}
