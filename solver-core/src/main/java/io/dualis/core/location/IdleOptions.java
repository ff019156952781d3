package io.dualis.core.location;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Algorithm;

/** Refuses an option of one algorithm when another is chosen, which would ignore it. */
final class IdleOptions {
  private IdleOptions() {}

  /**
   * The algorithm itself if it is the option's owner, and otherwise one that refuses the option.
   */
  static <S> Algorithm<LocationInstance, S> refusing(
      Option<?> option, String owner, Algorithm<LocationInstance, S> algorithm) {
    if (algorithm.name().equals(owner)) {
      return algorithm;
    }
    return new Algorithm<>(
        algorithm.name(),
        algorithm.summary(),
        (instance, options, budget) -> {
          if (options.asMap().containsKey(option.name())) {
            throw new BadInputException(
                "%s has no effect on the algorithm %s; drop it, or give --algorithm %s"
                    .formatted(option, algorithm.name(), owner));
          }
          return algorithm.solver().solve(instance, options, budget);
        });
  }
}
