package io.dualis.spark.batch;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.Failure;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Reading;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.Runner;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Problem;
import io.dualis.spark.batch.input.Intake;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.output.BatchFields;
import io.dualis.spark.batch.plan.Run;
import io.dualis.spark.storage.Storage;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/**
 * Makes a task's runs, one for each call of {@link #next}. Runs that read their input alike share
 * one parsed instance. A fault of the instance or the solver becomes an error result, whereas a
 * failure of I/O or a cancellation ends the task.
 */
final class Solving<T> implements Iterator<T> {
  /** Runs share the heap. One that runs out tries again alone, since another may be to blame. */
  private static final ReadWriteLock HEAP = new ReentrantReadWriteLock(true);

  private final Iterator<Job> jobs;
  private final List<Intake> intakes;
  private final List<String> groupBy;
  private final Storage storage;
  private final Function<ResultDocument, T> form;
  private final TaskContext task = TaskContext.get();
  private final Deque<Sitting> sittings = new ArrayDeque<>();

  /** Starts on some jobs, whose results are to be given in the given form. */
  Solving(
      Iterator<Job> jobs,
      List<Intake> intakes,
      List<String> groupBy,
      Storage storage,
      Function<ResultDocument, T> form) {
    this.jobs = jobs;
    this.intakes = intakes;
    this.groupBy = groupBy;
    this.storage = storage;
    this.form = form;
  }

  @Override
  public boolean hasNext() {
    while (sittings.isEmpty() && jobs.hasNext()) {
      Job job = jobs.next();
      Intake intake = intakes.get(job.order());
      Map<Options, Sitting> byReading = new LinkedHashMap<>();
      for (int position : job.runs().stream().toArray()) {
        Run run = intake.runs().get(position);
        byReading.computeIfAbsent(run.shaping(), options -> new Sitting(job, intake)).runs.add(run);
      }
      sittings.addAll(byReading.values());
    }
    return !sittings.isEmpty();
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Sitting sitting = sittings.getFirst();
    Run run = sitting.runs.removeFirst();
    if (sitting.runs.isEmpty()) {
      sittings.removeFirst();
    }
    T result = attempt(sitting, run, HEAP.readLock());
    // A cancelled run returns early with what it has, which must not pass for its answer.
    task.killTaskIfInterrupted();
    return result;
  }

  private T attempt(Sitting sitting, Run run, Lock lock) {
    Throwable fault;
    acquire(lock);
    try {
      return sitting.present(run, sitting.solve(run));
    } catch (UncheckedIOException | TaskKilledException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      fault = e;
    } finally {
      lock.unlock();
    }
    Failure failure = Failure.of(fault);
    if (failure == Failure.MEMORY) {
      sitting.solver = null;
      if (!lock.equals(HEAP.writeLock())) {
        return attempt(sitting, run, HEAP.writeLock());
      }
    }
    String problem = sitting.intake.problem();
    return sitting.present(
        run, failure.result(sitting.job.name(), problem, run.options(), Failure.explain(fault)));
  }

  private void acquire(Lock lock) {
    task.killTaskIfInterrupted();
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TaskKilledException(e.toString());
    }
  }

  /** The runs of a job that share a parsed instance. */
  private final class Sitting {
    final Job job;
    final Intake intake;
    final Deque<Run> runs = new ArrayDeque<>();
    @Nullable Function<Options, Result> solver;

    Sitting(Job job, Intake intake) {
      this.job = job;
      this.intake = intake;
    }

    Result solve(Run run) {
      if (run.fault() != null) {
        throw new BadInputException(run.fault());
      }
      if (solver == null) {
        solver = read(Catalogue.named(intake.problem()), run.shaping());
      }
      return solver.apply(run.options());
    }

    T present(Run run, Result result) {
      return form.apply(
          BatchFields.document(
                  result, job.id() + run.id(), groupBy, job.content().key(), run.reference())
              .withSideTables(intake.sideNames()));
    }

    private <I> Function<Options, Result> read(Problem<I, ?> problem, Options shaping) {
      Reading<I> reading;
      try {
        reading =
            job.content().read(new InstanceReader<>(problem, job.name(), shaping), intake, storage);
      } catch (BadInputException e) {
        return options ->
            Failure.INPUT.result(job.name(), problem.name(), options, Failure.explain(e));
      }
      return options ->
          Runner.solve(
                  problem,
                  reading,
                  options,
                  Budget.start(options, task.cpus(), task::isInterrupted))
              .result();
    }
  }
}
