package io.dualis.spark.report;

import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Bars;
import io.dualis.core.figure.Figure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a whole batch. */
final class BatchPage {
  private static final double[] GAP_LIMITS = {1e-4, 1e-3, 0.01, 0.05, 0.1, 0.5};
  private static final List<String> GAP_NAMES =
      List.of("proved", "< 0.01%", "< 0.1%", "< 1%", "< 5%", "< 10%", "< 50%", "more", "none");
  private static final double[] TIME_LIMITS = {0.001, 0.01, 0.1, 1, 10, 60, 600};
  private static final List<String> TIME_NAMES =
      List.of("< 1 ms", "< 10 ms", "< 0.1 s", "< 1 s", "< 10 s", "< 1 min", "< 10 min", "more");

  private BatchPage() {}

  /** Takes runs in the order of {@link Run#all}. */
  static Page of(String name, List<Run> runs) {
    List<List<Run>> problems = Run.split(runs, Run::problem);
    Page page =
        new Page(
            name,
            "A batch of "
                + Wording.list(problems.stream().map(some -> some.get(0).problem()).toList()));
    page.add(statuses(runs));
    if (runs.stream().anyMatch(run -> run.objective() != null)) {
      page.add(gaps(runs));
    }
    page.add(times(runs));
    long instanceCount = 0;
    for (List<Run> problem : problems) {
      List<List<Run>> instances = Run.split(problem, Run::instanceId);
      instanceCount += instances.size();
      SweepCurves.of(instances).forEach(page::add);
      AlgorithmComparison.of(instances).forEach(page::add);
    }
    page.addFirstInRoom(RunTable.of(runs));

    page.fact("runs", Figure.count(runs.size()));
    page.fact("instances", Figure.count(instanceCount));
    page.fact(
        "errors", Figure.count(runs.stream().filter(run -> run.status() == Status.ERROR).count()));
    long bounded = runs.stream().mapToDouble(Run::gap).filter(Double::isFinite).count();
    page.share(
        bounded == runs.size() ? "mean gap" : "mean gap of " + Figure.count(bounded),
        Run.mean(runs, Run::gap));
    page.share(
        "widest gap",
        runs.stream().mapToDouble(Run::gap).filter(Double::isFinite).max().orElse(Double.NaN));
    page.share("mean excess", Run.mean(runs, Run::excess));
    page.seconds("time of all runs", runs.stream().mapToDouble(Run::seconds).sum());
    page.seconds("longest run", runs.stream().mapToDouble(Run::seconds).max().orElse(0));
    return page;
  }

  private static Figure statuses(List<Run> runs) {
    return histogram(
        "Runs by status",
        Stream.of(Status.values()).map(Status::label).toList(),
        runs.stream().map(Run::status).mapToInt(List.of(Status.values())::indexOf));
  }

  private static Figure gaps(List<Run> runs) {
    IntStream bins =
        runs.stream()
            .filter(run -> run.objective() != null)
            .mapToInt(
                run ->
                    run.status() == Status.OPTIMAL
                        ? 0
                        : Double.isNaN(run.gap())
                            ? GAP_NAMES.size() - 1
                            : 1 + bin(run.gap(), GAP_LIMITS));
    return histogram("Gaps", GAP_NAMES, bins);
  }

  private static Figure times(List<Run> runs) {
    return histogram(
        "Times",
        TIME_NAMES,
        runs.stream()
            .filter(run -> run.status() != Status.ERROR)
            .mapToInt(run -> bin(run.seconds(), TIME_LIMITS)));
  }

  private static int bin(double value, double[] limits) {
    return (int) Arrays.stream(limits).filter(limit -> value >= limit).count();
  }

  private static Figure histogram(String title, List<String> names, IntStream bins) {
    double[] counts = new double[names.size()];
    bins.forEach(bin -> counts[bin]++);
    return new Bars(names).series("runs", counts).figure(title);
  }
}
