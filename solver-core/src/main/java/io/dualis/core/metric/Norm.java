package io.dualis.core.metric;

import io.dualis.core.api.Internal;

/**
 * How differences along the axes add up to a <em>raw</em> distance. Every {@link Metric} is an
 * increasing function of one of these, so scans compare raw distances and convert only their finds.
 */
@Internal
public enum Norm {
  SUM_OF_SQUARES,
  SUM,
  MAXIMUM;

  /** Takes one more axis into a raw distance. */
  public double add(double raw, double difference) {
    if (this == SUM_OF_SQUARES) {
      return raw + difference * difference;
    }
    return this == SUM ? raw + Math.abs(difference) : Math.max(raw, Math.abs(difference));
  }
}
