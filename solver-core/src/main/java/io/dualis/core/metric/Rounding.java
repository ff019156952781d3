package io.dualis.core.metric;

import io.dualis.core.api.Internal;

/** How each distance is rounded, before a weight multiplies it. */
public enum Rounding {
  NONE,
  FLOOR,
  /** Halves go up. */
  NEAREST,
  CEIL;

  @Internal
  public double apply(double distance) {
    if (this == NONE) {
      return distance;
    }
    return this == CEIL ? Math.ceil(distance) : Math.floor(distance + (this == FLOOR ? 0 : 0.5));
  }
}
