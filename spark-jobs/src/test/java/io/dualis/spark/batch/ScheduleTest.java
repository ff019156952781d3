package io.dualis.spark.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.input.Content;
import io.dualis.spark.batch.input.Intake;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.plan.Digest;
import io.dualis.spark.batch.plan.Orders;
import io.dualis.spark.batch.plan.Run;
import io.dualis.spark.batch.plan.Sweep;
import io.dualis.spark.testing.LocalSpark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void heavyJobsGoFirstAndAloneAndLightOnesShareSmallTasks() {
    List<Job> jobs =
        IntStream.range(0, 5000).mapToObj(i -> job(i, i % 1000 == 999 ? 100 * i : 100, 1)).toList();
    List<List<Job>> tasks = deal(jobs, 1);
    assertThat(tasks.subList(0, 5))
        .extracting(task -> task.stream().map(Job::name).toList())
        .containsExactly(
            List.of("4999"), List.of("3999"), List.of("2999"), List.of("1999"), List.of("999"));
    assertThat(tasks).allSatisfy(task -> assertThat(task).hasSizeBetween(1, 150));
    assertThat(tasks.stream().flatMap(List::stream).map(Job::id))
        .hasSize(5000)
        .doesNotHaveDuplicates();
  }

  @Test
  void oneInstancesSweepIsSpreadOverTasks() {
    List<List<Job>> tasks = deal(List.of(job(0, 100, 1000)), 1000);
    assertThat(tasks).hasSize(64);
    assertThat(tasks.stream().flatMap(task -> task.get(0).runs().stream().boxed()))
        .hasSize(1000)
        .doesNotHaveDuplicates();
  }

  @Test
  void theBarEstimatesTheTimeLeft() {
    assertThat(Progress.line(10, 40, 30))
        .startsWith("[=======   ")
        .endsWith("10/40 runs, 1:30 left");
    assertThat(Progress.line(40, 40, 3700)).endsWith("done in 1:01:40");
  }

  private static List<List<Job>> deal(List<Job> jobs, int seeds) {
    Cluster cluster = Cluster.of(LocalSpark.session());
    List<Run> runs =
        new Orders(Options.none(), new Sweep(Map.of("seed", "1.." + seeds)))
            .runs(Catalogue.named("wsp"));
    List<Intake> intakes = List.of(new Intake("wsp", "", runs, Map.of(), Map.of(), Map.of()));
    Schedule schedule = new Schedule(Census.of(cluster.spread(jobs), cluster.ship(intakes), 2), 2);
    List<List<Job>> tasks = new ArrayList<>();
    IntStream.range(0, schedule.tasks()).forEach(task -> tasks.add(new ArrayList<>()));
    jobs.forEach(
        job -> schedule.place(job).forEach(slice -> tasks.get(slice._1()).add(slice._2())));
    return tasks;
  }

  private static Job job(int number, long bytes, int runs) {
    BitSet all = new BitSet();
    all.set(0, runs);
    String name = String.valueOf(number);
    return new Job(
        0, new Digest().add(name).hex(Job.ID_DIGITS), name, bytes, new Content.Faulty(""), all);
  }
}
