package io.dualis.core.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run: an immutable set of {@link Option} values.
 *
 * <pre>{@code Options.none().with(KMedian.K, 5).with(Options.TIME_LIMIT, 10.0)}</pre>
 */
public final class Options implements Serializable {
  /** The algorithm's name. */
  public static final Option<String> ALGORITHM =
      Option.text("algorithm", "NAME", "The algorithm; `dualis list PROBLEM` describes them.")
          .withDefault("auto");

  /** Seconds for each run. */
  public static final Option<Double> TIME_LIMIT =
      Option.decimal(
          "time-limit",
          "SECONDS",
          0,
          Double.MAX_VALUE,
          "Time for each run. Without it, heuristics do a fixed amount of work.");

  /** The seed of every random choice. */
  public static final Option<Long> SEED =
      Option.of(
              "seed",
              "N",
              "The seed of every random choice.",
              text -> Option.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
          .withDefault(1L);

  /** Threads for each run. */
  public static final Option<Integer> THREADS =
      Option.of(
          "threads",
          "N",
          "Threads for each run: all cores in `solve`, a task's cores in `batch`.",
          text -> (int) Option.whole(text, 1, 1024));

  /** The input's format. */
  public static final Option<String> FORMAT =
      Option.text("format", "NAME", "The input's format; otherwise detected.").shapingInstance();

  private static final long serialVersionUID = 1L;
  private static final Options NONE = new Options(Map.of());

  private final TreeMap<String, String> values;

  private Options(Map<String, String> values) {
    this.values = new TreeMap<>(values);
  }

  /** No settings: every option has its default. */
  public static Options none() {
    return NONE;
  }

  /** Settings as the command line spells them, by name. They are validated when a run starts. */
  public static Options of(Map<String, String> values) {
    return new Options(Map.copyOf(values));
  }

  /** These settings with one more, or one changed. */
  public <T> Options with(Option<T> option, T value) {
    return with(option.name(), Option.spell(option.parse(Option.spell(value))));
  }

  /** These settings with one more, or one changed, spelled as on the command line. */
  public Options with(String name, String value) {
    TreeMap<String, String> changed = new TreeMap<>(values);
    changed.put(name, value);
    return new Options(changed);
  }

  /** These settings, overridden by the given ones. */
  public Options withAll(Options overrides) {
    TreeMap<String, String> changed = new TreeMap<>(values);
    changed.putAll(overrides.values);
    return new Options(changed);
  }

  /** The option's value or else its default, if it has one. */
  public <T> Optional<T> find(Option<T> option) {
    String text = values.get(option.name());
    return text == null ? option.fallback() : Optional.of(option.parse(text));
  }

  /**
   * The option's value or else its default.
   *
   * @throws BadInputException if there is neither
   */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () ->
                new BadInputException(
                    option + " is missing; give " + option + " " + option.label()));
  }

  /** The settings that were given, in the order of their names. */
  public Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
