package io.dualis.spark.report;

import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.figure.Figure;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A batch's runs with the errors first: all of them, or the worst and a sample of each status. */
final class RunTable {
  private static final int MOST_ROWS = 5000;
  private static final int WORST = 100;
  private static final long MOST_BYTES = 4_000_000;
  private static final List<Status> ORDER =
      List.of(Status.ERROR, Status.UNKNOWN, Status.INFEASIBLE, Status.FEASIBLE, Status.OPTIMAL);

  private RunTable() {}

  static Figure of(List<Run> runs) {
    Sheet sheet =
        new Sheet(MOST_BYTES)
            .column("status", Sheet.Look.STATUS)
            .columns("instance", "problem", "algorithm", "options", "objective", "bound")
            .column("gap", Sheet.Look.PERCENT)
            .column("excess", Sheet.Look.PERCENT)
            .column("seconds", Sheet.Look.SECONDS)
            .columns("message", "run");
    for (Run run : chosen(runs)) {
      sheet.add(
          run.status().label(),
          run.instance(),
          run.problem(),
          run.setting().algorithm(),
          run.setting().spell(name -> !name.equals(Options.ALGORITHM.name())),
          run.objective(),
          run.bound(),
          run.gap(),
          run.excess(),
          run.seconds(),
          run.message(),
          run.id());
    }
    Figure figure = sheet.figure("Runs");
    if (sheet.size() < runs.size()) {
      figure =
          figure.noting(
              "This is a sample: %s of the %s runs, from each status, with the widest gaps and longest times while there is room. The charts above count every run."
                  .formatted(Figure.count(sheet.size()), Figure.count(runs.size())));
    }
    return figure.noting("To draw one run, give its id to dualis report as --run.");
  }

  private static List<Run> chosen(List<Run> runs) {
    Set<Run> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    chosen.addAll(worst(runs, Run::gap));
    chosen.addAll(worst(runs, Run::seconds));
    // The rarest status takes its share first, and leaves what it does not need to the others.
    List<List<Run>> byStatus =
        runs.stream()
            .collect(Collectors.groupingBy(Run::status, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(List::size))
            .toList();
    int room = MOST_ROWS;
    for (int i = 0; i < byStatus.size(); i++) {
      int[] sample = Figure.sample(byStatus.get(i).size(), room / (byStatus.size() - i));
      Arrays.stream(sample).mapToObj(byStatus.get(i)::get).forEach(chosen::add);
      room -= sample.length;
    }
    return runs.stream()
        .filter(chosen::contains)
        .sorted(
            Comparator.<Run>comparingInt(run -> ORDER.indexOf(run.status()))
                .thenComparing(Run::problem)
                .thenComparing(Run::instance)
                .thenComparing(run -> run.setting().spell(name -> true), Run.Setting.ORDER))
        .toList();
  }

  private static List<Run> worst(List<Run> runs, ToDoubleFunction<Run> figure) {
    PriorityQueue<Run> worst = new PriorityQueue<>(Comparator.comparingDouble(figure));
    for (Run run : runs) {
      if (figure.applyAsDouble(run) > 0) {
        worst.add(run);
        if (worst.size() > WORST) {
          worst.remove();
        }
      }
    }
    return List.copyOf(worst);
  }
}
