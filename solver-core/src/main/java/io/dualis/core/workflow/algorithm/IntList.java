package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack. */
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
