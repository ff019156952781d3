package io.dualis.core.spi;

/** The direction in which an objective improves. */
public enum Sense {
  MINIMISE,
  MAXIMISE;

  /** Whether the first value is better than the second by more than the {@link Tolerance}. */
  public boolean beats(Number first, Number second) {
    int order = Tolerance.compare(first, second);
    return this == MINIMISE ? order < 0 : order > 0;
  }
}
