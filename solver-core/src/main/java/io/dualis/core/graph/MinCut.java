package io.dualis.core.graph;

import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A maximum flow from the nodes with an excess to those with a deficit, by the two search trees of
 * Boykov and Kolmogorov (2004). It is exact on whole numbers that add up to less than 2^53. It
 * takes O(n^2 m c) time at worst for whole capacities and a cut of value c, but close to linear
 * where paths are short.
 *
 * <p>It is kept apart from {@link MaxFlow} on purpose, and must share no code with it: the checker
 * of multiflows uses that class to confirm what algorithms found with this one.
 */
public final class MinCut {
  private static final int NONE = Multigraph.NONE;
  private static final int ROOT = -2;
  private static final int ORPHAN = -3;
  private static final int STEPS_PER_ARC = 8;

  // Arc a and arc a ^ 1 are each other's reverse.
  private int[] heads;
  private int[] nextArcs;
  private double[] room;
  private int arcCount;
  private final int[] firstArc;
  private final double[] excess;

  /** The arc from each node to its parent, or one of the constants; none if it is in no tree. */
  private final int[] parent;

  private final boolean[] inSinkTree;

  // A node's distance from its root, and the augmentation after which that was last known.
  private final int[] depth;
  private final int[] checked;
  private int time;

  private final IntArrayFIFOQueue active = new IntArrayFIFOQueue();
  private final boolean[] queued;
  private final IntArrayList orphans = new IntArrayList();
  private long steps;

  /** Starts with room for so many calls of {@link #addArc}, which grows if need be. */
  public MinCut(int nodeCount, int arcs) {
    heads = new int[2 * arcs + 2];
    nextArcs = new int[heads.length];
    room = new double[heads.length];
    firstArc = new int[nodeCount];
    excess = new double[nodeCount];
    parent = new int[nodeCount];
    inSinkTree = new boolean[nodeCount];
    depth = new int[nodeCount];
    checked = new int[nodeCount];
    queued = new boolean[nodeCount];
    Arrays.fill(firstArc, NONE);
  }

  /** Adds a finite excess, or a deficit if it is negative. */
  public void supply(int node, double amount) {
    excess[node] += amount;
  }

  /** Adds an arc with a capacity in each direction, of which the first may be infinite. */
  public int addArc(int tail, int head, double capacity, double back) {
    if (arcCount == heads.length) {
      heads = Arrays.copyOf(heads, 2 * arcCount);
      nextArcs = Arrays.copyOf(nextArcs, 2 * arcCount);
      room = Arrays.copyOf(room, 2 * arcCount);
    }
    link(tail, head, capacity);
    link(head, tail, back);
    return arcCount - 2;
  }

  /** Moves all that fits, once. False if the effort ran out first, which leaves a smaller flow. */
  public boolean solve(Effort effort) {
    for (int node = 0; node < parent.length; node++) {
      parent[node] = excess[node] == 0 ? NONE : ROOT;
      inSinkTree[node] = excess[node] < 0;
      if (excess[node] != 0) {
        activate(node);
      }
    }
    steps = (long) parent.length + arcCount;
    while (!active.isEmpty() && !effort.spent()) {
      int node = active.dequeueInt();
      queued[node] = false;
      for (int bridge = grow(node); bridge != NONE; bridge = grow(node)) {
        augment(bridge);
        time++;
        for (int place = 0; place < orphans.size(); place++) {
          adopt(orphans.getInt(place));
        }
        orphans.clear();
      }
      effort.add(STEPS_PER_ARC * steps);
      steps = 0;
    }
    return active.isEmpty();
  }

  /** The flow on an arc plus its capacity backwards. */
  public double roomBack(int arc) {
    return room[arc ^ 1];
  }

  /** The excess that is left at a node. */
  public double excess(int node) {
    return excess[node];
  }

  /** Whether an excess that is left can reach the node: the least side of a minimum cut. */
  public boolean onSourceSide(int node) {
    return parent[node] != NONE && !inSinkTree[node];
  }

  private void link(int tail, int head, double capacity) {
    heads[arcCount] = head;
    room[arcCount] = capacity;
    nextArcs[arcCount] = firstArc[tail];
    firstArc[tail] = arcCount++;
  }

  private void activate(int node) {
    if (!queued[node]) {
      queued[node] = true;
      active.enqueue(node);
    }
  }

  /**
   * Adds a node's free neighbours to its tree, until an arc from the source tree to the other
   * shows.
   */
  private int grow(int node) {
    int turn = inSinkTree[node] ? 1 : 0;
    for (int arc = parent[node] == NONE ? NONE : firstArc[node]; arc != NONE; arc = nextArcs[arc]) {
      int other = heads[arc];
      steps++;
      if (room[arc ^ turn] > 0) {
        if (parent[other] != NONE && inSinkTree[other] != inSinkTree[node]) {
          return arc ^ turn;
        }
        if (parent[other] == NONE) {
          activate(other);
          inSinkTree[other] = inSinkTree[node];
          hang(other, arc ^ 1, checked[node], depth[node] + 1);
        } else if (checked[other] <= checked[node] && depth[other] > depth[node] + 1) {
          hang(other, arc ^ 1, checked[node], depth[node] + 1);
        }
      }
    }
    return NONE;
  }

  private void hang(int node, int arc, int when, int distance) {
    parent[node] = arc;
    checked[node] = when;
    depth[node] = distance;
  }

  private void augment(int bridge) {
    double amount =
        Math.min(
            room[bridge], Math.min(narrowest(heads[bridge ^ 1], 1), narrowest(heads[bridge], 0)));
    room[bridge] -= amount;
    room[bridge ^ 1] += amount;
    push(heads[bridge ^ 1], 1, amount);
    push(heads[bridge], 0, amount);
  }

  /**
   * The room on the way between a node and its root. Flow takes the arcs to parents, or if turned
   * their reverses.
   */
  private double narrowest(int start, int turn) {
    double least = Double.POSITIVE_INFINITY;
    int node = start;
    for (; parent[node] != ROOT; node = heads[parent[node]]) {
      least = Math.min(least, room[parent[node] ^ turn]);
      steps += 2;
    }
    return Math.min(least, Math.abs(excess[node]));
  }

  private void push(int start, int turn, double amount) {
    int node = start;
    for (int arc = parent[node]; arc != ROOT; arc = parent[node]) {
      room[arc ^ turn] -= amount;
      room[arc ^ turn ^ 1] += amount;
      if (room[arc ^ turn] == 0) {
        orphan(node);
      }
      node = heads[arc];
    }
    excess[node] += turn == 1 ? -amount : amount;
    if (excess[node] == 0) {
      orphan(node);
    }
  }

  private void orphan(int node) {
    parent[node] = ORPHAN;
    orphans.add(node);
  }

  /** Gives an orphan the parent that is nearest to a root, or else takes it out of its tree. */
  private void adopt(int node) {
    int turn = inSinkTree[node] ? 0 : 1;
    int best = NONE;
    int nearest = Integer.MAX_VALUE;
    for (int arc = firstArc[node]; arc != NONE; arc = nextArcs[arc]) {
      steps++;
      int distance =
          room[arc ^ turn] > 0 && sameTree(node, heads[arc])
              ? distanceToRoot(heads[arc])
              : Integer.MAX_VALUE;
      if (distance < nearest) {
        nearest = distance;
        best = arc;
      }
    }
    hang(node, best, time, best == NONE ? 0 : nearest + 1);
    for (int arc = best == NONE ? firstArc[node] : NONE; arc != NONE; arc = nextArcs[arc]) {
      int other = heads[arc];
      if (sameTree(node, other) && room[arc ^ turn] > 0) {
        activate(other);
      }
      if (sameTree(node, other) && parent[other] == (arc ^ 1)) {
        orphan(other);
      }
    }
  }

  private boolean sameTree(int node, int other) {
    return parent[other] != NONE && inSinkTree[other] == inSinkTree[node];
  }

  /** The greatest int if the way up ends at an orphan. */
  private int distanceToRoot(int start) {
    int hops = 0;
    int node = start;
    for (; parent[node] >= 0 && checked[node] != time; node = heads[parent[node]]) {
      hops++;
    }
    steps += hops;
    if (parent[node] == ORPHAN || parent[node] == NONE) {
      return Integer.MAX_VALUE;
    }
    int distance = hops + (parent[node] == ROOT ? 0 : depth[node]);
    for (int at = start, left = distance; at != node; at = heads[parent[at]], left--) {
      checked[at] = time;
      depth[at] = left;
    }
    return distance;
  }
}
