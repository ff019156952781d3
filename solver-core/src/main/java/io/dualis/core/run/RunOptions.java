package io.dualis.core.run;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.ReadOptions;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Holds a run's options against its problem's declaration. */
public final class RunOptions {
  /** The options of every run, apart from those of reading. */
  private static final List<Option<?>> COMMON =
      List.of(Options.ALGORITHM, Options.TIME_LIMIT, Options.SEED, Options.THREADS);

  private RunOptions() {}

  /** Every option of a run of this problem. */
  public static List<Option<?>> of(Problem<?, ?> problem) {
    List<Option<?>> all = new ArrayList<>(problem.options());
    all.addAll(COMMON);
    all.addAll(ReadOptions.ALL);
    return all;
  }

  /** Refuses unknown names and bad values, and gives each value its one spelling. */
  public static Options validated(Problem<?, ?> problem, Options options) {
    Options valid = validated(of(problem), options, problem.name());
    if (valid.asMap().containsKey(Options.ALGORITHM.name())) {
      valid = valid.with(Options.ALGORITHM, algorithm(problem, valid).name());
    }
    String format = valid.find(Options.FORMAT).orElse("csv");
    List<String> formats = InstanceReader.formatNames(problem);
    if (!formats.contains(format.toLowerCase(Locale.ROOT))) {
      throw new BadInputException(
          "%s reads no format %s; %s"
              .formatted(problem.name(), Wording.quote(format), Wording.suggest(format, formats)));
    }
    return valid;
  }

  /** The same for any list of options, which belong to {@code owner}. */
  public static Options validated(List<Option<?>> declared, Options options, String owner) {
    Map<String, String> spelled = new HashMap<>();
    for (Map.Entry<String, String> given : options.asMap().entrySet()) {
      Option<?> option = named(declared, given.getKey(), owner);
      spelled.put(option.name(), Option.spell(option.parse(given.getValue())));
    }
    return Options.of(spelled);
  }

  /** The declared option of this name. */
  public static Option<?> named(List<Option<?>> declared, String name, String owner) {
    for (Option<?> option : declared) {
      if (option.name().equals(name)) {
        return option;
      }
    }
    List<String> names = declared.stream().map(Option::toString).toList();
    throw new BadInputException(
        "%s has no option %s; %s"
            .formatted(owner, Wording.quote("--" + name), Wording.suggest("--" + name, names)));
  }

  /** The options on which the instance depends. Runs that agree on them can share it. */
  public static Options shaping(Problem<?, ?> problem, Options options) {
    Map<String, String> kept = new HashMap<>(validated(problem, options).asMap());
    of(problem).stream().filter(o -> !o.shapesInstance()).forEach(o -> kept.remove(o.name()));
    return Options.of(kept);
  }

  static <I, S> Algorithm<I, S> algorithm(Problem<I, S> problem, Options options) {
    String name = options.get(Options.ALGORITHM);
    for (Algorithm<I, S> algorithm : problem.algorithms()) {
      if (algorithm.name().equalsIgnoreCase(name)) {
        return algorithm;
      }
    }
    List<String> names = problem.algorithms().stream().map(Algorithm::name).toList();
    throw new BadInputException(
        "%s has no algorithm %s; %s"
            .formatted(problem.name(), Wording.quote(name), Wording.suggest(name, names)));
  }
}
