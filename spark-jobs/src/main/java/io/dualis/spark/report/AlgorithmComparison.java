package io.dualis.spark.report;

import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.figure.Bars;
import io.dualis.core.figure.Figure;
import io.dualis.core.spi.Sense;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A problem's algorithms side by side. They compete where instance and all other options agree. */
final class AlgorithmComparison {
  private static final int MOST_ALGORITHMS = 40;

  /** How one algorithm fared. */
  private static final class Score {
    final List<Run> runs = new ArrayList<>();
    final DoubleSummaryStatistics excess = new DoubleSummaryStatistics();
    long contests;
    long best;

    double meanExcess() {
      return excess.getCount() == 0 ? Double.NaN : excess.getAverage();
    }

    long count(Status... statuses) {
      return runs.stream().map(Run::status).filter(List.of(statuses)::contains).count();
    }

    double meanSeconds() {
      return Run.mean(runs, run -> run.status() == Status.ERROR ? Double.NaN : run.seconds());
    }
  }

  private final Map<String, Score> scores = new TreeMap<>();

  private boolean sameQuestions = true;

  private AlgorithmComparison() {}

  /** The figures of one problem, given its runs instance by instance; none for a lone algorithm. */
  static List<Figure> of(List<List<Run>> instances) {
    AlgorithmComparison comparison = new AlgorithmComparison();
    instances.stream().flatMap(List::stream).forEach(run -> comparison.score(run).runs.add(run));
    if (comparison.scores.size() < 2) {
      return List.of();
    }
    for (List<Run> runs : instances) {
      runs.stream()
          .collect(
              Collectors.groupingBy(
                  run -> run.setting().spell(name -> !name.equals(Options.ALGORITHM.name()))))
          .values()
          .forEach(comparison::compare);
    }
    return comparison.figures(instances.get(0).get(0).problem());
  }

  private Score score(Run run) {
    return scores.computeIfAbsent(run.setting().algorithm(), name -> new Score());
  }

  /** Takes the runs of one question. */
  private void compare(List<Run> runs) {
    sameQuestions &= algorithmCount(runs) == scores.size();
    List<Run> rivals = runs.stream().filter(Run::comparable).toList();
    if (algorithmCount(rivals) > 1) {
      judge(rivals);
    }
  }

  private static long algorithmCount(List<Run> runs) {
    return runs.stream().map(run -> run.setting().algorithm()).distinct().count();
  }

  private void judge(List<Run> rivals) {
    Run.Setting setting = rivals.get(0).setting();
    Sense sense = Catalogue.named(setting.problem()).sense(Options.of(setting.options()));
    Number best =
        rivals.stream()
            .map(run -> Objects.requireNonNull(run.objective()))
            .reduce((first, second) -> sense.beats(second, first) ? second : first)
            .orElseThrow();
    for (Run run : rivals) {
      Number objective = Objects.requireNonNull(run.objective());
      boolean beaten = sense.beats(best, objective);
      double excess =
          beaten
              ? Math.abs((objective.doubleValue() - best.doubleValue()) / best.doubleValue())
              : 0;
      Score score = score(run);
      score.contests++;
      score.best += beaten ? 0 : 1;
      if (Double.isFinite(excess)) {
        score.excess.accept(excess);
      }
    }
  }

  private List<Figure> figures(String problem) {
    Sheet sheet =
        new Sheet(100_000)
            .columns(
                "algorithm",
                "runs",
                "errors",
                "without an answer",
                "proved",
                "compared",
                "best of those")
            .column("mean excess over the best", Sheet.Look.PERCENT)
            .column("mean gap", Sheet.Look.PERCENT)
            .column("mean seconds", Sheet.Look.SECONDS);
    scores.forEach(
        (name, score) ->
            sheet.add(
                name,
                score.runs.size(),
                score.count(Status.ERROR),
                score.count(Status.UNKNOWN),
                score.count(Status.OPTIMAL, Status.INFEASIBLE),
                score.contests,
                score.best,
                score.meanExcess(),
                Run.mean(score.runs, Run::gap),
                score.meanSeconds()));
    List<Figure> figures = new ArrayList<>();
    if (scores.values().stream().anyMatch(score -> score.contests > 0)) {
      figures.add(
          bars(
              problem + ": excess over the best algorithm",
              "mean, %",
              score -> 100 * score.meanExcess()));
    }
    Figure times = bars(problem + ": time of each algorithm", "mean, seconds", Score::meanSeconds);
    figures.add(
        sameQuestions
            ? times
            : times.noting("The algorithms did not all have the same instances and options."));
    figures.add(
        sheet
            .figure(problem + ": algorithms side by side")
            .noting(
                "Runs are compared where instance and all other options agree, unless a solution exceeds the problem's limits. An excess over a best value of 0 is left out of the mean. Gaps and times are over all of an algorithm's runs."));
    return figures;
  }

  private Figure bars(String title, String unit, ToDoubleFunction<Score> figure) {
    return new Bars(scores.keySet().stream().limit(MOST_ALGORITHMS).toList())
        .series(unit, scores.values().stream().limit(MOST_ALGORITHMS).mapToDouble(figure).toArray())
        .figure(title);
  }
}
