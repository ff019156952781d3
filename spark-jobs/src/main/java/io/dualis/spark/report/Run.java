package io.dualis.spark.report;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.figure.Figure;
import io.dualis.core.run.RunOptions;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.output.BatchFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the page needs of one run of a batch.
 *
 * @param instance its name, with the side tables that a manifest gave it
 * @param message empty if there is none
 * @param withinLimits whether its solution can be compared with those of other algorithms
 * @param excess over the manifest's reference; NaN if there is none, as with the other doubles
 */
record Run(
    String id,
    String instance,
    Setting setting,
    Status status,
    @Nullable Number objective,
    @Nullable Number bound,
    double gap,
    double seconds,
    double excess,
    String message,
    boolean withinLimits) {
  private static final int LONGEST_MESSAGE = 400;

  /** How a run was asked for. Runs share these. The options include the algorithm. */
  record Setting(String problem, Map<String, String> options) {
    /** The order of spelled options, in which the shorter of two numbers is the smaller. */
    static final Comparator<String> ORDER =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    String algorithm() {
      return options.getOrDefault(Options.ALGORITHM.name(), "");
    }

    /** An option as it was given, or else its default; null if it has neither. */
    @Nullable String value(String option) {
      return options.containsKey(option)
          ? options.get(option)
          : RunOptions.of(Catalogue.named(problem)).stream()
              .filter(declared -> declared.name().equals(option))
              .flatMap(declared -> declared.fallback().stream())
              .map(Option::spell)
              .findFirst()
              .orElse(null);
    }

    /** The options of some names, as in "k=5, seed=2". */
    String spell(Predicate<String> wanted) {
      return options.entrySet().stream()
          .filter(option -> wanted.test(option.getKey()))
          .map(option -> option.getKey() + "=" + option.getValue())
          .collect(Collectors.joining(", "));
    }
  }

  /** All of a batch's runs, by problem and then by instance. */
  static List<Run> all(StoredRuns stored) throws IOException {
    Map<Setting, Setting> settings = new HashMap<>();
    List<Run> runs = new ArrayList<>();
    Map<?, ?> summary = stored.summary().orElse(Map.of());
    stored.forEach(
        document -> {
          Result result = document.head().result();
          Setting setting =
              new Setting(
                  result.problem(),
                  result.options().with(Options.ALGORITHM.name(), result.algorithm()).asMap());
          runs.add(
              new Run(
                  document.run(),
                  name(result, StoredRuns.ownSideTables(document.head(), summary)),
                  settings.computeIfAbsent(setting, same -> same),
                  result.status(),
                  result.objective(),
                  result.bound(),
                  orNaN(result.gap()),
                  result.seconds(),
                  BatchFields.excess(document.head()).orElse(Double.NaN),
                  Figure.cut(Objects.toString(result.message(), ""), LONGEST_MESSAGE).intern(),
                  result.objective() == null
                      || Catalogue.named(result.problem()).keepsLimits(result)));
        });
    runs.sort(
        Comparator.comparing(Run::problem).thenComparing(Run::instance).thenComparing(Run::id));
    return runs;
  }

  private static String name(Result result, Map<String, String> sideTables) {
    return sideTables.isEmpty()
        ? result.instance()
        : result.instance() + " with " + String.join(", ", sideTables.values());
  }

  /** The stretches of a list in which a key stays the same. */
  static List<List<Run>> split(List<Run> runs, Function<Run, String> key) {
    List<List<Run>> parts = new ArrayList<>();
    for (int start = 0, end = 1; end <= runs.size(); end++) {
      if (end == runs.size() || !key.apply(runs.get(end)).equals(key.apply(runs.get(start)))) {
        parts.add(runs.subList(start, end));
        start = end;
      }
    }
    return parts;
  }

  /** The mean of a figure over the runs that have it, or NaN. */
  static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  static double orNaN(@Nullable Number number) {
    return number == null ? Double.NaN : number.doubleValue();
  }

  /** Whether its objective can stand beside those of other runs. */
  boolean comparable() {
    return objective != null && withinLimits;
  }

  String problem() {
    return setting.problem;
  }

  /**
   * What tells instances apart. Names do not: one file may be solved with different side tables.
   */
  String instanceId() {
    return id.substring(0, Math.min(id.length(), Job.ID_DIGITS));
  }
}
