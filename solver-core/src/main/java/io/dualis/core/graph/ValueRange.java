package io.dualis.core.graph;

import io.dualis.core.api.BadInputException;

/**
 * The values that an instance's builder takes. Each end is 0 or, but for its sign, a power of ten.
 */
public record ValueRange(double least, double most) {
  /**
   * The value, with -0 as 0.
   *
   * @throws BadInputException if it is outside the range
   */
  public double checked(String what, double value) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          "a %s is %s but must be from %s to %s".formatted(what, value, spell(least), spell(most)));
    }
    return value + 0.0;
  }

  private static String spell(double end) {
    return end == 0 ? "0" : (end < 0 ? "-1e" : "1e") + Math.round(Math.log10(Math.abs(end)));
  }
}
