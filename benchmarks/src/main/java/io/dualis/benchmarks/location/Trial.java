package io.dualis.benchmarks.location;

/** The cost that one or more runs reached, and the time they took. */
record Trial(double cost, double seconds) {
  Trial plus(Trial other) {
    return new Trial(cost + other.cost, seconds + other.seconds);
  }
}
