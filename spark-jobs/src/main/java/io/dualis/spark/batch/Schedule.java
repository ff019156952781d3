package io.dualis.spark.batch;

import io.dualis.spark.batch.Census.Size;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.input.Job;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Deals runs to many small tasks, heaviest first, which is the order in which Spark starts them.
 *
 * <p>The heaviest jobs are placed one by one, and a job with many runs is sliced over several
 * tasks. The rest are light enough to be placed by their ids. Either way a run's task depends on
 * nothing but the run, so a stage that is computed again deals it the same way.
 */
final class Schedule implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int TASKS_PER_CORE = 32;
  private static final int MOST_RUNS_PER_TASK = 4000;

  private record Place(int firstTask, int slices) implements Serializable {}

  private final HashMap<String, Place> heavy = new HashMap<>();
  private final int heavyTasks;
  private final int lightTasks;

  Schedule(Census census, int cores) {
    double wanted = (double) TASKS_PER_CORE * Math.max(2, cores);
    double taskCost = census.cost / wanted;
    double taskRuns = Math.min(MOST_RUNS_PER_TASK, Math.ceil((double) census.runs / wanted));
    double costLeft = census.cost;
    long runsLeft = census.runs;
    int tasks = 0;
    double load = 1; // The share of the last task that is taken.
    for (Size size : census.heaviest) {
      double share = size.runs() * Math.max(size.runCost() / taskCost, 1 / taskRuns);
      int slices = (int) Math.min(size.runs(), Math.ceil(share));
      if (load + share > 1) {
        tasks += slices;
        load = 0;
      }
      load += share;
      heavy.put(size.id(), new Place(tasks - slices, slices));
      costLeft -= size.runCost() * size.runs();
      runsLeft -= size.runs();
    }
    heavyTasks = tasks;
    double light = Math.ceil(Math.max(costLeft / taskCost, (double) runsLeft / taskRuns));
    lightTasks = runsLeft == 0 ? 0 : (int) light;
  }

  /** The jobs in one partition for each task. */
  static JavaRDD<Job> deal(Cluster cluster, JavaRDD<Job> jobs, Census census) {
    Shipped<Schedule> schedule = cluster.ship(new Schedule(census, cluster.cores()));
    return jobs.flatMapToPair(job -> schedule.get().place(job).iterator())
        .partitionBy(new HashPartitioner(Math.max(1, schedule.get().tasks())))
        .values();
  }

  int tasks() {
    return heavyTasks + lightTasks;
  }

  /** The job's slices, each with its task. */
  List<Tuple2<Integer, Job>> place(Job job) {
    if (job.runs().isEmpty()) {
      return List.of();
    }
    Place place = heavy.get(job.id());
    if (place == null) {
      int task = heavyTasks + Math.floorMod(job.id().hashCode(), Math.max(1, lightTasks));
      return List.of(new Tuple2<>(task, job));
    }
    int[] runs = job.runs().stream().toArray();
    List<Tuple2<Integer, Job>> slices = new ArrayList<>();
    for (int slice = 0; slice < place.slices(); slice++) {
      BitSet own = new BitSet();
      // Runs are dealt in turn, since a sweep's cost tends to rise along it.
      for (int i = slice; i < runs.length; i += place.slices()) {
        own.set(runs[i]);
      }
      slices.add(new Tuple2<>(place.firstTask() + slice, job.withRuns(own)));
    }
    return slices;
  }
}
