package io.dualis.core.location.algorithm.costs;

import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import java.util.Arrays;

/**
 * Runs through a range of sites until one is wanted, on several threads when that pays. The site
 * found, and the work counted, are those of a plain loop, whatever the number of threads.
 */
public final class Sweep {
  /** The work between looks at the effort. Less than this is not worth waking threads for. */
  private static final long LEAST_BATCH_STEPS = 1 << 17;

  private static final long MOST_BATCH_STEPS = 1 << 25;
  private static final int LARGEST_BATCH = 1 << 14;

  /** Each thread has buffers as long as the list of clients; this limits their total length. */
  private static final int MOST_BUFFERED = 1 << 24;

  /** Looks at one index. No two threads have the same {@code worker} number at once. */
  @FunctionalInterface
  public interface Visit {
    /** Returns the work done, which is positive, or its negative if the index is wanted. */
    long at(int worker, int index);
  }

  /** One of several independent pieces of work. */
  @FunctionalInterface
  public interface Task {
    void run(int index, Effort own);
  }

  private final Workers workers;
  private long[] steps = {};

  public Sweep(Workers workers) {
    this.workers = workers;
  }

  /** As many threads as the budget and the memory for their scans allow. */
  public static Workers workers(Budget budget, int clientCount) {
    return new Workers(Math.min(budget.threads(), Math.max(2, MOST_BUFFERED / clientCount)));
  }

  public int workerCount() {
    return workers.count();
  }

  /**
   * The first wanted index below {@code count}, or else {@code count}; -1 if the effort ran out
   * first.
   */
  public int first(int count, Effort effort, Visit visit) {
    long start = effort.done();
    int index = 0;
    while (index < count) {
      if (effort.spent()) {
        return -1;
      }
      // Batches double while nothing is found. Their sizes do not depend on the threads.
      long done = effort.done() - start;
      int end = done < LEAST_BATCH_STEPS ? index + 1 : endOfBatch(index, count, done);
      int found = end - index == 1 ? alone(index, effort, visit) : batch(index, end, effort, visit);
      if (found < end) {
        return found;
      }
      index = end;
    }
    return count;
  }

  /** Runs so many tasks, each on an equal part of the effort, and on threads if they pay. */
  public void each(int count, boolean threadsPay, Effort effort, Task task) {
    Effort[] parts = new Effort[count];
    Arrays.setAll(parts, index -> effort.fork(count));
    Workers crew = threadsPay ? workers : new Workers(1);
    crew.each(count, index -> task.run(index, parts[index]));
    for (Effort part : parts) {
      effort.add(part.done());
    }
  }

  private static int endOfBatch(int index, int count, long done) {
    long size = Math.min(index, Math.max(4, index * MOST_BATCH_STEPS / done));
    return (int) Math.min(count, index + Math.min(size, LARGEST_BATCH));
  }

  private static int alone(int index, Effort effort, Visit visit) {
    long work = visit.at(0, index);
    effort.add(Math.abs(work));
    return work < 0 ? index : index + 1;
  }

  private int batch(int from, int to, Effort effort, Visit visit) {
    if (steps.length < to - from) {
      steps = new long[to - from];
    }
    long[] work = steps;
    int found =
        workers.first(
            from,
            to,
            (worker, index) -> {
              work[index - from] = visit.at(worker, index);
              return work[index - from] < 0;
            });
    for (int index = from; index < Math.min(to, found + 1); index++) {
      effort.add(Math.abs(work[index - from]));
    }
    return found;
  }
}
