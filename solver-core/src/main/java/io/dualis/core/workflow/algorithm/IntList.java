package io.dualis.core.workflow.algorithm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A growing list of ints, which also serves as a stack. Unlike a library's list it checks no index
 * against its size and adds two entries at once, as the search's inner loops need.
 */
final class IntList {
  private static final int[] EMPTY = {};

  private int[] items = EMPTY;
  private int size;

  static IntList of(int... values) {
    IntList list = new IntList();
    list.items = values.clone();
    list.size = values.length;
    return list;
  }

  /** So many empty lists. */
  static IntList[] many(int count) {
    IntList[] lists = new IntList[count];
    Arrays.setAll(lists, i -> new IntList());
    return lists;
  }

  /** For each number below a size, the places in a list of the sets that have it as a member. */
  static <T> IntList[] byMember(int size, List<T> sets, Function<T, int[]> members) {
    IntList[] places = many(size);
    for (int place = 0; place < sets.size(); place++) {
      for (int member : members.apply(sets.get(place))) {
        places[member].add(place);
      }
    }
    return places;
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int get(int index) {
    return items[index];
  }

  void set(int index, int value) {
    items[index] = value;
  }

  void add(int value) {
    if (size == items.length) {
      grow();
    }
    items[size++] = value;
  }

  void add(int first, int second) {
    if (size + 2 > items.length) {
      grow();
    }
    items[size++] = first;
    items[size++] = second;
  }

  int last() {
    return items[size - 1];
  }

  int pop() {
    return items[--size];
  }

  void truncate(int length) {
    size = length;
  }

  void clear() {
    size = 0;
  }

  /** The backing array, for inner loops. Valid up to {@link #size} and until the list grows. */
  int[] items() {
    return items;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  private void grow() {
    items = Arrays.copyOf(items, 2 * items.length + 4);
  }
}
