package io.dualis.core.run;

import java.util.Map;

/**
 * An instance as read.
 *
 * @param name what results call it
 * @param notes what was assumed or passed over in its files, for the result's metrics
 */
public record Reading<I>(String name, I instance, Map<String, Object> notes) {
  /** An instance that a Java caller holds. */
  public static <I> Reading<I> of(I instance) {
    return new Reading<>("instance", instance, Map.of());
  }
}
