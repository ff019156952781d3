package io.dualis.core.location.algorithm.capacity;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses items of most gain within a room, in shares or whole. One is refilled many times. */
final class Knapsack {
  private static final int MOST_STEPS = 50_000;

  // For each entry, in the order of adding.
  final int[] items;
  final double[] gains;
  final double[] shares;

  int count;

  /** The steps of work since it was emptied. */
  long work;

  private final double[] sizes;
  private final double[] densities;
  private final int[] order;

  // The entries that the search has taken, by their place in the order, and the gain before each.
  private final int[] taken;
  private final double[] gainBefore;
  private double totalSize;

  Knapsack(int mostItems) {
    items = new int[mostItems];
    gains = new double[mostItems];
    shares = new double[mostItems];
    sizes = new double[mostItems];
    densities = new double[mostItems];
    order = new int[mostItems];
    taken = new int[mostItems];
    gainBefore = new double[mostItems];
  }

  void clear() {
    count = 0;
    totalSize = 0;
    work = 0;
  }

  /** Adds an item of positive gain. */
  void add(int item, double gain, double size) {
    items[count] = item;
    gains[count] = gain;
    sizes[count++] = size;
    totalSize += size;
  }

  boolean allFit(double room) {
    return totalSize <= room;
  }

  /** The most gain if items may be divided, in linear expected time. Sets the shares. */
  double divided(double room) {
    boolean allFit = allFit(room);
    Arrays.fill(shares, 0, count, allFit ? 1 : 0);
    if (!allFit) {
      listDensities();
      takeDensest(room);
    }
    double gain = 0;
    for (int entry = 0; entry < count; entry++) {
      gain += shares[entry] * gains[entry];
    }
    work += (allFit ? 4L : 25L) * count;
    return gain;
  }

  private void listDensities() {
    for (int entry = 0; entry < count; entry++) {
      densities[entry] = gains[entry] / sizes[entry];
      order[entry] = entry;
    }
  }

  /** Quickselect by size. Items of the critical density get equal shares. */
  private void takeDensest(double room) {
    double left = room;
    int from = 0;
    int to = count;
    while (from < to) {
      double pivot = densities[order[(from + to) >>> 1]];
      int denser = from;
      int thinner = to;
      double denserSize = 0;
      double equalSize = 0;
      for (int at = from; at < thinner; ) {
        int entry = order[at];
        if (densities[entry] > pivot) {
          denserSize += sizes[entry];
          IntArrays.swap(order, at++, denser++);
        } else if (densities[entry] < pivot) {
          IntArrays.swap(order, at, --thinner);
        } else {
          equalSize += sizes[entry];
          at++;
        }
      }
      if (denserSize > left) {
        to = denser;
        continue;
      }
      left -= denserSize;
      // Densities that overflow cannot be ordered, so those items take no room.
      equalSize = pivot == Double.POSITIVE_INFINITY ? 0 : equalSize;
      double share = equalSize <= left ? 1 : left / equalSize;
      for (int at = from; at < thinner; at++) {
        shares[order[at]] = at < denser ? 1 : share;
      }
      left -= equalSize;
      from = left < 0 ? to : thinner;
    }
  }

  /**
   * Sets shares of 0 or 1 with the most gain, by the depth-first search of Horowitz and Sahni.
   *
   * @return false if it gave up, with the best choice so far
   */
  boolean whole(double room) {
    listDensities();
    IntArrays.quickSort(order, 0, count, (a, b) -> Double.compare(densities[b], densities[a]));
    Arrays.fill(shares, 0, count, 0);
    work += 40L * count;
    long limit = work + MOST_STEPS + 20L * count;
    double best = 0;
    double gain = 0;
    double left = room;
    int depth = 0;
    for (int next = 0; work < limit; ) {
      int end = next;
      int deeper = depth;
      double greedy = gain;
      double rest = left;
      for (; end < count && sizes[order[end]] <= rest; end++) {
        taken[deeper] = end;
        gainBefore[deeper++] = greedy;
        greedy += gains[order[end]];
        rest -= sizes[order[end]];
      }
      work += 6 + 2L * (end - next);
      if (greedy > best) {
        best = greedy;
        setSharesOfTaken(deeper);
      }
      if (end < count && greedy + rest * densities[order[end]] > best) {
        depth = deeper;
        gain = greedy;
        left = rest;
        next = end + 1;
      } else if (depth == 0) {
        return true;
      } else {
        gain = gainBefore[--depth];
        left += sizes[order[taken[depth]]];
        next = taken[depth] + 1;
      }
    }
    return false;
  }

  private void setSharesOfTaken(int depth) {
    Arrays.fill(shares, 0, count, 0);
    for (int level = 0; level < depth; level++) {
      shares[order[taken[level]]] = 1;
    }
    work += count;
  }

  /** The items whose share is 1. */
  int[] packed() {
    return IntStream.range(0, count).filter(e -> shares[e] == 1).map(e -> items[e]).toArray();
  }

  /** The gain of those. */
  double packedGain() {
    double gain = 0;
    for (int entry = 0; entry < count; entry++) {
      gain += shares[entry] == 1 ? gains[entry] : 0;
    }
    return gain;
  }
}
