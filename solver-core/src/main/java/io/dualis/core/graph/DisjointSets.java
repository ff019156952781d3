package io.dualis.core.graph;

import java.util.Arrays;

/**
 * Union-find on the numbers from 0, with union by size and path halving. Nearly constant time for
 * each call, amortised.
 */
public final class DisjointSets {
  /** An element's parent, or for a root minus the size of its set. */
  private final int[] parent;

  public DisjointSets(int count) {
    parent = new int[count];
    Arrays.fill(parent, -1);
  }

  /** The element that stands for this one's set. */
  public int find(int element) {
    int at = element;
    while (parent[at] >= 0) {
      if (parent[parent[at]] >= 0) {
        parent[at] = parent[parent[at]];
      }
      at = parent[at];
    }
    return at;
  }

  public boolean together(int first, int second) {
    return find(first) == find(second);
  }

  /** Joins two sets, and says whether they were apart. */
  public boolean union(int first, int second) {
    int one = find(first);
    int other = find(second);
    if (one == other) {
      return false;
    }
    int larger = parent[one] <= parent[other] ? one : other;
    int smaller = one + other - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }
}
