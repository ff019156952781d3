package io.dualis.spark.report;

import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Curves;
import io.dualis.core.figure.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Objective and bound against each option that takes several values on one instance of a problem.
 */
final class SweepCurves {
  private static final int MOST_VALUES = 300;
  private static final int MOST_LINES = 8;
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_VIEWS = 200;

  /** A point's place: on the line of the other swept options, at a value of this one. */
  private record Cell(String line, String value) {}

  private final List<List<Run>> instances;
  private final String option;
  private final Set<String> swept;
  private final IdentityHashMap<Run.Setting, Cell> cells = new IdentityHashMap<>();
  private final List<String> values;
  private final List<String> lines;
  private final boolean numeric;
  private final boolean thinned;

  private SweepCurves(List<List<Run>> instances, String option, Set<String> swept) {
    this.instances = instances;
    this.option = option;
    this.swept = swept;
    instances.stream()
        .flatMap(List::stream)
        .filter(Run::comparable)
        .map(Run::setting)
        .forEach(setting -> cells.computeIfAbsent(setting, this::cell));
    List<String> allValues =
        cells.values().stream()
            .map(Cell::value)
            .distinct()
            .sorted()
            .collect(Collectors.toCollection(ArrayList::new));
    numeric =
        allValues.stream().allMatch(value -> value.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?"));
    if (numeric) {
      allValues.sort(Comparator.comparingDouble(Double::parseDouble));
    }
    values =
        Arrays.stream(Figure.spread(allValues.size(), MOST_VALUES))
            .mapToObj(allValues::get)
            .toList();
    List<String> allLines =
        cells.values().stream().map(Cell::line).distinct().sorted(Run.Setting.ORDER).toList();
    lines =
        Arrays.stream(Figure.spread(allLines.size(), MOST_LINES)).mapToObj(allLines::get).toList();
    thinned = values.size() < allValues.size() || lines.size() < allLines.size();
    Set<String> keptValues = Set.copyOf(values);
    cells.values().removeIf(cell -> !keptValues.contains(cell.value) || !lines.contains(cell.line));
  }

  /** The curves of one problem, given its runs instance by instance. */
  static List<Figure> of(List<List<Run>> instances) {
    Set<String> swept = new TreeSet<>();
    instances.forEach(runs -> swept.addAll(unlike(runs)));
    return swept.stream()
        .filter(option -> !option.equals(Options.ALGORITHM.name()))
        .map(option -> new SweepCurves(instances, option, swept))
        .filter(curves -> curves.values.size() > 1)
        .map(SweepCurves::figure)
        .toList();
  }

  /** The options that two of some runs set differently, or that only one of them sets. */
  private static Set<String> unlike(List<Run> runs) {
    Set<String> names = new TreeSet<>();
    Map<String, String> first = null;
    for (Run run : runs) {
      // An error lacks the options that solving adds, such as the seed.
      if (run.status() != Status.ERROR) {
        Map<String, String> own = run.setting().options();
        first = first == null ? own : first;
        addUnlike(own, first, names);
        addUnlike(first, own, names);
      }
    }
    return names;
  }

  private static void addUnlike(
      Map<String, String> options, Map<String, String> others, Set<String> names) {
    options.forEach(
        (name, value) -> {
          if (!value.equals(others.get(name))) {
            names.add(name);
          }
        });
  }

  /** Null for runs that have no value of this option. */
  private @Nullable Cell cell(Run.Setting setting) {
    String value = setting.value(option);
    return value == null
        ? null
        : new Cell(setting.spell(name -> swept.contains(name) && !name.equals(option)), value);
  }

  private Figure figure() {
    Curves curves = new Curves(option, "objective");
    if (!numeric) {
      curves.categories(values);
    }
    // A mean over other instances at each value would bend the curve.
    int cellCount = Set.copyOf(cells.values()).size();
    List<List<Run>> complete =
        instances.stream().filter(runs -> points(runs).size() == cellCount).toList();
    if (complete.size() > 1) {
      draw(
          curves.view(
              "Mean of the " + Figure.count(complete.size()) + " instances that have every point"),
          complete);
    }
    List<List<Run>> drawable = instances.stream().filter(runs -> !points(runs).isEmpty()).toList();
    int[] sample =
        Figure.sample(
            drawable.size(),
            Math.min(MOST_VIEWS, MOST_POINTS / (2 * lines.size() * values.size())));
    for (int index : sample) {
      draw(curves.view(drawable.get(index).get(0).instance()), List.of(drawable.get(index)));
    }
    Figure figure =
        curves
            .figure(instances.get(0).get(0).problem() + ": objective and bound against " + option)
            .noting("The optimum lies between the objective and its dashed bound.");
    Set<String> unlike = unlike(complete.stream().flatMap(List::stream).toList());
    unlike.removeAll(swept);
    if (!unlike.isEmpty()) {
      figure = figure.noting("The instances of the mean differ in " + Wording.list(unlike) + ".");
    }
    long beyond = instances.stream().flatMap(List::stream).filter(r -> !r.withinLimits()).count();
    if (beyond > 0) {
      figure =
          figure.noting(
              "Left out, for exceeding the problem's limits: %s."
                  .formatted(Wording.count(beyond, "solution")));
    }
    if (sample.length < drawable.size()) {
      figure =
          figure.noting(
              "The list is a sample: %d of %s instances."
                  .formatted(sample.length, Figure.count(drawable.size())));
    }
    return thinned
        ? figure.noting(
            "The sweep is sampled: %d values on %s."
                .formatted(values.size(), Wording.count(lines.size(), "line")))
        : figure;
  }

  /** An instance's comparable runs, by their places. */
  private Map<Cell, Run> points(List<Run> runs) {
    Map<Cell, Run> points = new HashMap<>();
    for (Run run : runs) {
      Cell cell = cells.get(run.setting());
      if (cell != null && run.comparable()) {
        points.putIfAbsent(cell, run);
      }
    }
    return points;
  }

  /** Draws the means of some instances. A mean of bounds is missing if one of them is. */
  private void draw(Curves curves, List<List<Run>> some) {
    Map<Cell, double[]> sums = new HashMap<>();
    for (List<Run> runs : some) {
      points(runs)
          .forEach(
              (cell, run) -> {
                double[] sum = sums.computeIfAbsent(cell, absent -> new double[2]);
                sum[0] += Run.orNaN(run.objective());
                sum[1] += Run.orNaN(run.bound());
              });
    }
    for (String line : lines) {
      int[] present =
          IntStream.range(0, values.size())
              .filter(i -> sums.containsKey(new Cell(line, values.get(i))))
              .toArray();
      double[] across =
          Arrays.stream(present)
              .mapToDouble(i -> numeric ? Double.parseDouble(values.get(i)) : i)
              .toArray();
      for (int which = 0; which < 2; which++) {
        int part = which;
        double[] up =
            Arrays.stream(present)
                .mapToDouble(
                    i ->
                        Objects.requireNonNull(sums.get(new Cell(line, values.get(i))))[part]
                            / some.size())
                .toArray();
        if (Arrays.stream(up).anyMatch(Double::isFinite)) {
          curves.line(
              (part == 0 ? "objective" : "bound") + (line.isEmpty() ? "" : ", " + line),
              part == 1,
              across,
              up);
        }
      }
    }
  }
}
