package io.dualis.core.graph;

import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A maximum flow and minimum cut by Dinic's (1970) blocking flows, in O(n^2 m) at worst. It is
 * exact on whole capacities that add up to less than 2^53.
 *
 * <p>It is kept apart from {@link MinCut} on purpose, and must share no code with it: the checker
 * of multiflows uses this class to confirm what algorithms found with that one.
 */
public final class MaxFlow {
  private static final int NONE = SimpleGraph.NONE;
  private static final int STEPS_PER_ARC = 4;

  // Arc a and arc a ^ 1 are each other's reverse.
  private final IntArrayList heads = new IntArrayList();
  private final IntArrayList nextArcs = new IntArrayList();
  private final DoubleArrayList room = new DoubleArrayList();
  private final int[] firstArc;
  private final int[] level;
  private double value;

  public MaxFlow(int nodeCount) {
    firstArc = new int[nodeCount];
    level = new int[nodeCount];
    Arrays.fill(firstArc, NONE);
  }

  /** Adds an arc of finite capacity, and returns its number. */
  public int addArc(int tail, int head, double capacity) {
    link(tail, head, capacity);
    link(head, tail, 0);
    return heads.size() - 2;
  }

  /** Pushes all that fits. False if the effort ran out first, which leaves a smaller flow. */
  public boolean maximise(int source, int sink, Effort effort) {
    while (layer(source, sink)) {
      effort.add((long) STEPS_PER_ARC * (heads.size() + level.length));
      if (!block(source, sink, effort)) {
        return false;
      }
    }
    return true;
  }

  public double value() {
    return value;
  }

  public double flow(int arc) {
    return room.getDouble(arc ^ 1);
  }

  /** Whether the node is on the source's side of the minimum cut that is nearest to the source. */
  public boolean onSourceSide(int node) {
    return level[node] != NONE;
  }

  private void link(int tail, int head, double capacity) {
    nextArcs.add(firstArc[tail]);
    firstArc[tail] = heads.size();
    heads.add(head);
    room.add(capacity);
  }

  private boolean layer(int source, int sink) {
    Arrays.fill(level, NONE);
    level[source] = 0;
    IntArrayList queue = IntArrayList.of(source);
    for (int next = 0; next < queue.size(); next++) {
      int node = queue.getInt(next);
      for (int arc = firstArc[node]; arc != NONE; arc = nextArcs.getInt(arc)) {
        int head = heads.getInt(arc);
        if (level[head] == NONE && room.getDouble(arc) > 0) {
          level[head] = level[node] + 1;
          queue.add(head);
        }
      }
    }
    return level[sink] != NONE;
  }

  private boolean block(int source, int sink, Effort effort) {
    int[] current = firstArc.clone();
    IntArrayList path = new IntArrayList();
    while (true) {
      int node = path.isEmpty() ? source : heads.getInt(path.topInt());
      int arc = current[node];
      if (node == sink) {
        effort.add((long) STEPS_PER_ARC * path.size());
        push(path);
        if (effort.spent()) {
          return false;
        }
      } else if (arc == NONE) {
        if (node == source) {
          return true;
        }
        level[node] = NONE;
        path.popInt();
      } else if (room.getDouble(arc) > 0 && level[heads.getInt(arc)] == level[node] + 1) {
        path.add(arc);
      } else {
        current[node] = nextArcs.getInt(arc);
      }
    }
  }

  /** Fills the path, and cuts it back to before its first full arc. */
  private void push(IntArrayList path) {
    int narrowest = 0;
    for (int place = 1; place < path.size(); place++) {
      if (room.getDouble(path.getInt(place)) < room.getDouble(path.getInt(narrowest))) {
        narrowest = place;
      }
    }
    double amount = room.getDouble(path.getInt(narrowest));
    for (int place = 0; place < path.size(); place++) {
      int arc = path.getInt(place);
      room.set(arc, room.getDouble(arc) - amount);
      room.set(arc ^ 1, room.getDouble(arc ^ 1) + amount);
    }
    value += amount;
    path.size(narrowest);
  }
}
