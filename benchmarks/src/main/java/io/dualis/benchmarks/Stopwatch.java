package io.dualis.benchmarks;

/** The time since a start. */
public final class Stopwatch {
  private final long start = System.nanoTime();

  private Stopwatch() {}

  public static Stopwatch start() {
    return new Stopwatch();
  }

  public double seconds() {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
