package io.dualis.core.stability.model;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.dualis.core.api.Internal;
import java.math.BigDecimal;

/** The decimal numbers that doubles stand for, with which weights are computed exactly. */
@Internal
public final class Decimals {
  public static final BigDecimal HALF = new BigDecimal("0.5");

  /** A decimal of this many digits is the shortest that reads as its double. */
  public static final int SAFE_DIGITS = 15;

  private static final double LARGEST_EXACT = 0x1p53;

  private Decimals() {}

  /** The shortest decimal that reads as this finite double. */
  public static BigDecimal of(double value) {
    if (value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT) {
      return BigDecimal.valueOf((long) value);
    }
    if (value == 0.5) {
      return HALF;
    }
    // Before Java 19, Double.toString sometimes gives a digit too many.
    return new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
  }

  /** The nearest double, several times as fast as by {@link BigDecimal#doubleValue} in Java 17. */
  public static double nearest(BigDecimal value) {
    return value.precision() <= SAFE_DIGITS
        ? value.doubleValue()
        : NumberInput.parseDouble(value.toString(), true);
  }

  /** A value as results state it: a Long if it is one, or else the nearest double. */
  public static Number stated(BigDecimal value) {
    BigDecimal plain = value.scale() == 0 ? value : value.stripTrailingZeros();
    if (plain.scale() <= 0 && plain.precision() - plain.scale() <= 18) {
      return plain.longValue();
    }
    return nearest(value);
  }
}
