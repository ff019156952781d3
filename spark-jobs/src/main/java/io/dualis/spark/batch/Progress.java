package io.dualis.spark.batch;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A progress bar: redrawn in place on a terminal, and a line now and then in a log. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 30;

  private final PrintWriter out;
  private final long total;
  private final LongSupplier done;
  private final boolean terminal = Boolean.getBoolean("dualis.terminal");
  private final long start = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final ScheduledFuture<?> ticking;
  private boolean closed;

  Progress(PrintWriter out, long total, LongSupplier done) {
    this.out = out;
    this.total = total;
    this.done = done;
    long millis = terminal ? 250 : 10_000;
    ticking =
        timer.scheduleWithFixedDelay(
            this::draw, terminal ? 0 : millis, millis, TimeUnit.MILLISECONDS);
  }

  /** The bar after some of the runs took the given time. */
  static String line(long done, long total, double seconds) {
    int filled = (int) (WIDTH * done / total);
    String time = "estimating the time left";
    if (done == total) {
      time = "done in " + clock(seconds);
    } else if (done > 0) {
      time = clock(seconds * (double) (total - done) / (double) done) + " left";
    }
    return "["
        + "=".repeat(filled)
        + " ".repeat(WIDTH - filled)
        + "] "
        + done
        + "/"
        + total
        + " runs, "
        + time;
  }

  @Override
  public synchronized void close() {
    ticking.cancel(false);
    timer.shutdown();
    draw();
    closed = true;
    if (terminal) {
      out.println();
    }
  }

  private synchronized void draw() {
    if (!closed) {
      String line =
          line(
              Math.min(total, done.getAsLong()), total, (double) (System.nanoTime() - start) / 1e9);
      out.print(terminal ? "\r" + line + "\033[K" : line + System.lineSeparator());
      out.flush();
    }
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
