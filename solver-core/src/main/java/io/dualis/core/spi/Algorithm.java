package io.dualis.core.spi;

import io.dualis.core.api.Options;

/**
 * An algorithm that users can pick by name.
 *
 * @param summary one sentence for {@code dualis list}
 */
public record Algorithm<I, S>(String name, String summary, Solver<I, S> solver) {
  /** Solves an instance, throwing only on bad input or a bug. */
  @FunctionalInterface
  public interface Solver<I, S> {
    Outcome<S> solve(I instance, Options options, Budget budget);
  }
}
