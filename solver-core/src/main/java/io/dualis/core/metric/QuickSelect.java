package io.dualis.core.metric;

import io.dualis.core.api.Internal;

/** Hoare's selection, in linear expected time and with the same result on every machine. */
@Internal
public final class QuickSelect {
  private QuickSelect() {}

  /**
   * Reorders the range {@code [from, to)} of both arrays alike, so that no key before {@code split}
   * is greater than a key from {@code split} on.
   */
  public static void partition(double[] keys, int[] items, int from, int to, int split) {
    int low = from;
    int high = to - 1;
    long random = to;
    while (low < split && split <= high) {
      random = random * 6364136223846793005L + 1442695040888963407L;
      double pivot = keys[low + (int) (((random >>> 33) * (high - low + 1)) >>> 31)];
      int left = low;
      int right = high;
      while (left <= right) {
        while (keys[left] < pivot) {
          left++;
        }
        while (keys[right] > pivot) {
          right--;
        }
        if (left <= right) {
          exchange(keys, items, left++, right--);
        }
      }
      if (split <= right) {
        high = right;
      } else {
        low = left;
      }
    }
  }

  private static void exchange(double[] keys, int[] items, int first, int second) {
    double key = keys[first];
    keys[first] = keys[second];
    keys[second] = key;
    int item = items[first];
    items[first] = items[second];
    items[second] = item;
  }
}
