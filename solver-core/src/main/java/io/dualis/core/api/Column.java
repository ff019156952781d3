package io.dualis.core.api;

import java.util.List;
import java.util.stream.Stream;

/**
 * A declared column of an input, solution or certificate table.
 *
 * @param required whether an input table must have it, and whether every output row has a value
 * @param aliases other names by which inputs call it, the likeliest first
 */
@Internal
public record Column(String name, Type type, boolean required, List<String> aliases) {
  /** What a cell holds: a String, a Long or Double, or a List of either. */
  public enum Type {
    TEXT,
    NUMBER,
    TEXTS,
    NUMBERS
  }

  public static Column text(String name, String... aliases) {
    return new Column(name, Type.TEXT, true, List.of(aliases));
  }

  public static Column number(String name, String... aliases) {
    return new Column(name, Type.NUMBER, true, List.of(aliases));
  }

  public static Column texts(String name, String... aliases) {
    return new Column(name, Type.TEXTS, true, List.of(aliases));
  }

  public static Column numbers(String name, String... aliases) {
    return new Column(name, Type.NUMBERS, true, List.of(aliases));
  }

  /** This column, as one that may be left out. */
  public Column optional() {
    return new Column(name, type, false, aliases);
  }

  /** All that inputs may call it: its name, and then its aliases. */
  public Stream<String> names() {
    return Stream.concat(Stream.of(name), aliases.stream());
  }
}
