package io.dualis.core.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A setting of a run, such as {@code k} or {@code time-limit}. One declaration serves the command
 * line, manifests, sweeps and Java callers.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String label;
  private final String description;
  private final Function<String, T> parser;
  private final @Nullable T fallback;
  private final boolean shapesInstance;

  private Option(
      String name,
      String label,
      String description,
      Function<String, T> parser,
      @Nullable T fallback,
      boolean shapesInstance) {
    this.name = name;
    this.label = label;
    this.description = description;
    this.parser = parser;
    this.fallback = fallback;
    this.shapesInstance = shapesInstance;
  }

  /**
   * Declares an option whose parser throws {@link IllegalArgumentException} with what the value
   * must be, as in "a whole number".
   */
  @Internal
  public static <T> Option<T> of(
      String name, String label, String description, Function<String, T> parser) {
    return new Option<>(name, label, description, parser, null, false);
  }

  @Internal
  public static Option<String> text(String name, String label, String description) {
    return of(name, label, description, text -> text);
  }

  /** Declares a whole number of at least {@code least}. */
  @Internal
  public static Option<Integer> integer(String name, int least, String description) {
    return of(name, "N", description, text -> (int) whole(text, least, Integer.MAX_VALUE));
  }

  /** Declares a finite number in a closed range. */
  @Internal
  public static Option<Double> decimal(
      String name, String label, double least, double most, String description) {
    String expected =
        most == Double.MAX_VALUE
            ? "a number of at least " + Wording.number(least)
            : "a number from " + Wording.number(least) + " to " + Wording.number(most);
    return of(
        name,
        label,
        description,
        text -> {
          double value = exact(text, expected).doubleValue();
          if (value < least || value > most) {
            throw new IllegalArgumentException(expected);
          }
          return value;
        });
  }

  /** Declares a choice among an enum's constants, spelled in lower case with hyphens. */
  @Internal
  public static <E extends Enum<E>> Option<E> choice(
      String name, Class<E> type, String description) {
    List<E> constants = Arrays.asList(type.getEnumConstants());
    List<String> words = constants.stream().map(Option::spell).toList();
    return of(
        name,
        String.join("|", words),
        description,
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new IllegalArgumentException("a known value; " + Wording.suggest(text, words));
          }
          return constants.get(index);
        });
  }

  /** Declares a switch, which is off unless given. */
  @Internal
  public static Option<Boolean> flag(String name, String description) {
    Function<String, Boolean> parser =
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "1" -> true;
              case "false", "no", "0" -> false;
              default -> throw new IllegalArgumentException("true or false");
            };
    return of(name, "", description, parser).withDefault(false);
  }

  /** This option with a value for when it is not given. */
  @Internal
  public Option<T> withDefault(T value) {
    return new Option<>(name, label, description, parser, value, shapesInstance);
  }

  /**
   * This option, marked as one that readers see. Runs that differ only in other options share one
   * parsed instance.
   */
  @Internal
  public Option<T> shapingInstance() {
    return new Option<>(name, label, description, parser, fallback, true);
  }

  /** The name on the command line, without its dashes. */
  public String name() {
    return name;
  }

  /** What stands for the value in help; empty for a switch. */
  @Internal
  public String label() {
    return label;
  }

  @Internal
  public String description() {
    return description;
  }

  @Internal
  public Optional<T> fallback() {
    return Optional.ofNullable(fallback);
  }

  @Internal
  public boolean shapesInstance() {
    return shapesInstance;
  }

  /** Reads a value, or says what it must be. */
  @Internal
  public T parse(String text) {
    try {
      return parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--" + name + " is " + Wording.quote(text) + " but must be " + e.getMessage(), e);
    }
  }

  /** The one spelling of a value, so that {@code 05} and {@code 5} name the same run. */
  @Internal
  public static String spell(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value instanceof Double number ? Wording.number(number) : value.toString();
  }

  static long whole(String text, long least, long most) {
    String expected = "a whole number from " + least + " to " + most;
    try {
      long value = exact(text, expected).longValueExact();
      if (value < least || value > most) {
        throw new IllegalArgumentException(expected);
      }
      return value;
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(expected, e);
    }
  }

  private static BigDecimal exact(String text, String expected) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(expected, e);
    }
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
