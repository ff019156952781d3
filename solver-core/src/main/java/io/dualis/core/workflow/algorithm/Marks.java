package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/** A set of small ints that is emptied in constant time. */
final class Marks {
  private int[] markedIn;
  private int round = 1;

  Marks(int size) {
    markedIn = new int[size];
  }

  /** Makes room for items below {@code size}. */
  void reserve(int size) {
    if (size > markedIn.length) {
      markedIn = Arrays.copyOf(markedIn, 2 * size);
    }
  }

  void clear() {
    if (++round == Integer.MAX_VALUE) {
      Arrays.fill(markedIn, 0);
      round = 1;
    }
  }

  boolean has(int item) {
    return markedIn[item] == round;
  }

  /** Adds the item, and tells whether it is new. */
  boolean add(int item) {
    boolean fresh = markedIn[item] != round;
    markedIn[item] = round;
    return fresh;
  }
}
