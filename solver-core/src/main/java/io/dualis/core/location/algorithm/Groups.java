package io.dualis.core.location.algorithm;

import java.util.Arrays;

/** Items sorted by their group, and within it by their number, in linear time. */
public final class Groups {
  /** The items, group after group. */
  public final int[] items;

  private final int[] starts;

  public Groups(int[] groupOf, int groupCount) {
    starts = new int[groupCount + 1];
    for (int group : groupOf) {
      starts[group + 1]++;
    }
    for (int group = 0; group < groupCount; group++) {
      starts[group + 1] += starts[group];
    }
    items = new int[groupOf.length];
    int[] next = Arrays.copyOf(starts, groupCount);
    for (int item = 0; item < groupOf.length; item++) {
      items[next[groupOf[item]]++] = item;
    }
  }

  /** Where a group's items start, and those of the one before it end. */
  public int start(int group) {
    return starts[group];
  }
}
