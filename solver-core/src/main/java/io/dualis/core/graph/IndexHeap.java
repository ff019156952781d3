package io.dualis.core.graph;

import java.util.Arrays;

/**
 * A four-way heap of small numbers, each at most once, whose keys can fall. It grows as needed.
 * O(log n) time for an offer or a pop.
 */
public final class IndexHeap {
  private static final int WAYS = 4;

  private int[] items = new int[16];
  private double[] keys = new double[16];

  /** One more than each item's place, and 0 for those that are out. */
  private int[] places;

  private int size;

  /** Starts with room for the items below this one. */
  public IndexHeap(int capacity) {
    places = new int[capacity];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** The least key, or infinity. */
  public double leastKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  /** Adds an item, or lowers its key. One that is there with a lesser key keeps that. */
  public void offer(int item, double key) {
    if (item >= places.length) {
      places = Arrays.copyOf(places, 2 * item + 1);
    }
    int place = places[item] - 1;
    if (place < 0) {
      if (size == items.length) {
        items = Arrays.copyOf(items, 2 * size);
        keys = Arrays.copyOf(keys, 2 * size);
      }
      place = size++;
    } else if (keys[place] <= key) {
      return;
    }
    while (place > 0 && keys[(place - 1) / WAYS] > key) {
      int parent = (place - 1) / WAYS;
      put(place, items[parent], keys[parent]);
      place = parent;
    }
    put(place, item, key);
  }

  /** Removes the item of the least key. */
  public int pop() {
    int first = items[0];
    int last = items[--size];
    double key = keys[size];
    int place = 0;
    for (int child = 1; child < size; child = WAYS * place + 1) {
      int least = child;
      for (int other = child + 1; other < Math.min(size, child + WAYS); other++) {
        least = keys[other] < keys[least] ? other : least;
      }
      if (keys[least] >= key) {
        break;
      }
      put(place, items[least], keys[least]);
      place = least;
    }
    put(place, last, key);
    places[first] = 0;
    return first;
  }

  public void clear() {
    while (size > 0) {
      places[items[--size]] = 0;
    }
  }

  private void put(int place, int item, double key) {
    items[place] = item;
    keys[place] = key;
    places[item] = place + 1;
  }
}
