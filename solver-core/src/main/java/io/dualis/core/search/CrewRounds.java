package io.dualis.core.search;

import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.spi.Effort;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rounds of independent tasks on the run's crew, each round with twice the work of the one before.
 * Without a time limit, their number and size do not depend on the crew.
 */
public final class CrewRounds {
  private static final int UNTIMED_TASKS = 4;
  private static final long FIRST_STEPS = 1 << 21;

  /** A task may take this share of what is left, so that the last rounds are not cut short. */
  private static final double LARGEST_SHARE = 0.3;

  private final Budget budget;
  private final Effort effort;
  private final long least;
  private long steps;

  /** Starts with tasks of at least so many steps. */
  public CrewRounds(Budget budget, Effort effort, long least) {
    this.budget = budget;
    this.effort = effort;
    this.least = Math.max(FIRST_STEPS, least);
    steps = this.least;
  }

  /** The steps of each task of the next round. */
  public long steps() {
    return steps;
  }

  /** Runs a round of the tasks with these numbers, and gives the results that came in. */
  public <T extends Serializable, R extends Serializable> List<R> run(
      Crew.Shift<T, R> shift, IntFunction<T> task) {
    int width = budget.timed() ? budget.crew().size(budget) : 1;
    int count = budget.timed() ? Math.max(2, width) : UNTIMED_TASKS;
    List<Optional<R>> results =
        shift.run(IntStream.range(0, count).mapToObj(task).toList(), budget);
    effort.add(steps * count / width);
    steps =
        Math.max(
            least, (long) Math.min(2.0 * steps, LARGEST_SHARE * effort.left() * width / count));
    return results.stream().flatMap(Optional::stream).toList();
  }
}
