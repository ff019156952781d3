package io.dualis.core.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. The caller is worker 0; the others start on the first loop that needs
 * them, so a small run starts none. Only the thread that made this object may use it.
 */
public final class Workers implements AutoCloseable {
  /** The body of a loop. No two threads have the same {@code worker} number at once. */
  @FunctionalInterface
  public interface Test {
    boolean holds(int worker, int index);
  }

  private final int count;
  private @Nullable ExecutorService pool;

  public Workers(int count) {
    this.count = count;
  }

  /** The number of workers, with the caller. */
  public int count() {
    return count;
  }

  /**
   * The least index in {@code [from, to)} that passes the test, or else {@code to}: what a plain
   * loop would find. Every lesser index has been tested, and perhaps a few greater ones.
   */
  public int first(int from, int to, Test test) {
    AtomicInteger next = new AtomicInteger(from);
    AtomicInteger found = new AtomicInteger(to);
    List<CompletableFuture<?>> others = new ArrayList<>();
    for (int other = 1; other < Math.min(count, to - from); other++) {
      int worker = other;
      others.add(CompletableFuture.runAsync(() -> search(worker, next, found, test), pool()));
    }
    try {
      search(0, next, found, test);
    } finally {
      await(others);
    }
    return found.get();
  }

  /** Runs the task for each index below {@code tasks}, in any order. */
  public void each(int tasks, IntConsumer task) {
    first(
        0,
        tasks,
        (worker, index) -> {
          task.accept(index);
          return false;
        });
  }

  private static void search(int worker, AtomicInteger next, AtomicInteger found, Test test) {
    for (int index = next.getAndIncrement(); index < found.get(); index = next.getAndIncrement()) {
      if (test.holds(worker, index)) {
        found.accumulateAndGet(index, Math::min);
      }
    }
  }

  /** Waits through interrupts, which stay set for the run's budget to see. */
  private static void await(List<CompletableFuture<?>> tasks) {
    try {
      CompletableFuture.allOf(tasks.toArray(new CompletableFuture<?>[0])).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private ExecutorService pool() {
    if (pool == null) {
      pool =
          Executors.newFixedThreadPool(
              count - 1,
              task -> {
                Thread thread = new Thread(task, "dualis-worker");
                thread.setDaemon(true);
                return thread;
              });
    }
    return pool;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
