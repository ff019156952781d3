package io.dualis.core.search;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * The open cases of a branch and bound: the least bound first, and the latest of equal ones, but
 * depth first while they would take too much memory.
 */
public final class OpenCases<T> {
  private record Entry<T>(T item, double bound, long age) {}

  private final ToDoubleFunction<T> bounds;
  private final ToLongFunction<T> sizes;
  private final long room;
  private final PriorityQueue<Entry<T>> waiting =
      new PriorityQueue<>(
          Comparator.<Entry<T>>comparingDouble(Entry::bound)
              .thenComparingLong(entry -> -entry.age));

  /** Each entry has the least bound of itself and those below it. */
  private final Deque<Entry<T>> dive = new ArrayDeque<>();

  private long stored;
  private long age;

  public OpenCases(ToDoubleFunction<T> bounds, ToLongFunction<T> sizes, long room) {
    this.bounds = bounds;
    this.sizes = sizes;
    this.room = room;
  }

  public void add(T item) {
    stored += sizes.applyAsLong(item);
    double bound = bounds.applyAsDouble(item);
    if (stored > room || !dive.isEmpty()) {
      dive.push(new Entry<>(item, Math.min(bound, least(dive)), age++));
    } else {
      waiting.add(new Entry<>(item, bound, age++));
    }
  }

  public T take() {
    T item = (dive.isEmpty() ? waiting.remove() : dive.pop()).item;
    stored -= sizes.applyAsLong(item);
    return item;
  }

  public boolean isEmpty() {
    return waiting.isEmpty() && dive.isEmpty();
  }

  /** The least bound of any case, or infinity. */
  public double bound() {
    return Math.min(least(waiting), least(dive));
  }

  private double least(Queue<Entry<T>> entries) {
    return entries.isEmpty() ? Double.POSITIVE_INFINITY : entries.element().bound;
  }
}
