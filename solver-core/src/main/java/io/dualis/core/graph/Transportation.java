package io.dualis.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Ships the supplies of many sources over given pairs to a few sinks of limited capacity, at least
 * cost, by successive shortest paths.
 *
 * <p>Each sink has a rent, and flow lies only on a source's pairs of least cost plus rent. Any
 * rents give such a start, and good ones leave little to do. Excess then moves along shortest paths
 * among the sinks alone, where an arc stands for the source that is cheapest to move. One more
 * node, the drain, takes what the sinks hold. In the end only full sinks have a rent, which proves
 * the flow optimal.
 *
 * <p>Flows are exact. The supplies may add up to 2^61, and no capacity may exceed that sum. With k
 * sinks a path takes O(k^2 log k) time, and a pass over the pairs of the sources at sinks that have
 * changed. Each path moves at least one unit.
 */
public final class Transportation {
  /** How a run ended. */
  public enum Verdict {
    OPTIMAL,
    INFEASIBLE,
    STOPPED
  }

  /** Ties go to the older label, so that paths over equal costs are short. */
  private record Label(double distance, int age, int node) implements Comparable<Label> {
    @Override
    public int compareTo(Label other) {
      int order = Double.compare(distance, other.distance);
      return order != 0 ? order : Integer.compare(age, other.age);
    }
  }

  private final long[] supply;
  private final long[] capacity;
  private final int[] firstPair;
  private final int[] sinkOf;
  private final double[] cost;
  private final int[] sourceOf;
  private final int drain;

  private final long[] flow;
  private final long[] drained;
  private final long[] excess;
  private final double[] rent;

  /** The pairs that have had flow since each sink's arcs were last listed. */
  private final IntArrayList[] inflows;

  private final boolean[] listed;

  /** For each sink and each neighbour, the two pairs of the source that is cheapest to move. */
  private final IntArrayList[] arcs;

  private final boolean[] stale;
  private final int[] arcTo;
  private final double[] arcCost;

  private final PriorityQueue<Label> queue = new PriorityQueue<>();
  private final IntArrayList reached = new IntArrayList();
  private final double[] distance;
  private final int[] previous;
  private final int[] leftPair;
  private final int[] enteredPair;
  private double nearestDeficit;
  private int age;
  private long work;

  /**
   * Keeps the arrays, and does not change them.
   *
   * @param firstPair where each source's pairs begin, and lastly their number
   * @param cost for each pair, the finite cost of one unit
   */
  public Transportation(
      long[] supply, long[] capacity, int[] firstPair, int[] sinkOf, double[] cost) {
    this.supply = supply;
    this.capacity = capacity;
    this.firstPair = firstPair;
    this.sinkOf = sinkOf;
    this.cost = cost;
    drain = capacity.length;
    sourceOf = new int[cost.length];
    for (int source = 0; source < supply.length; source++) {
      Arrays.fill(sourceOf, firstPair[source], firstPair[source + 1], source);
    }
    flow = new long[cost.length];
    listed = new boolean[cost.length];
    drained = new long[drain];
    excess = new long[drain + 1];
    rent = new double[drain + 1];
    inflows = new IntArrayList[drain];
    arcs = new IntArrayList[drain];
    Arrays.setAll(inflows, sink -> new IntArrayList());
    Arrays.setAll(arcs, sink -> new IntArrayList());
    stale = new boolean[drain];
    arcTo = new int[drain];
    Arrays.fill(arcTo, -1);
    arcCost = new double[drain];
    distance = new double[drain + 1];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    previous = new int[drain + 1];
    leftPair = new int[drain + 1];
    enteredPair = new int[drain + 1];
  }

  /**
   * Solves the problem, once.
   *
   * @param rents a guess of at least 0 for each sink, which affects only the time and the ties
   * @param spend is told the steps of work since its last call
   * @param stop says whether to give up
   */
  public Verdict solve(double[] rents, LongConsumer spend, BooleanSupplier stop) {
    if (!start(rents)) {
      return Verdict.INFEASIBLE;
    }
    for (int node = 0; node <= drain; node++) {
      while (excess[node] > 0) {
        spend.accept(work);
        if (stop.getAsBoolean()) {
          return Verdict.STOPPED;
        }
        work = 0;
        int end = search(node);
        if (end < 0) {
          return Verdict.INFEASIBLE;
        }
        augment(node, end);
      }
    }
    spend.accept(work);
    return Verdict.OPTIMAL;
  }

  public long flow(int pair) {
    return flow[pair];
  }

  /** What one more unit of the sink's capacity would save. */
  public double rent(int sink) {
    return Math.max(0, rent[sink] - rent[drain]);
  }

  /** If infeasible: sources whose supply exceeds the capacity of all the sinks that they reach. */
  public int[] crowded() {
    return IntStream.range(0, supply.length)
        .filter(
            source ->
                supply[source] > 0
                    && IntStream.range(firstPair[source], firstPair[source + 1])
                        .allMatch(pair -> distance[sinkOf[pair]] < Double.POSITIVE_INFINITY))
        .toArray();
  }

  private boolean start(double[] rents) {
    long total = Arrays.stream(supply).sum();
    long rented = 0;
    for (int sink = 0; sink < drain && rented <= 2 * total; sink++) {
      rented += rents[sink] > 0 ? capacity[sink] : 0;
    }
    // A guess that fills so much is useless, and the drain's excess could overflow.
    if (rented <= 2 * total) {
      System.arraycopy(rents, 0, rent, 0, drain);
    }
    for (int source = 0; source < supply.length; source++) {
      if (supply[source] > 0) {
        if (firstPair[source] == firstPair[source + 1]) {
          return false;
        }
        int pair = cheapestPair(source);
        add(pair, supply[source]);
        excess[sinkOf[pair]] += supply[source];
      }
    }
    excess[drain] = -total;
    for (int sink = 0; sink < drain; sink++) {
      drained[sink] = rent[sink] > 0 ? capacity[sink] : Math.min(capacity[sink], excess[sink]);
      excess[sink] -= drained[sink];
      excess[drain] += drained[sink];
    }
    work = 8L * cost.length + 200L * drain;
    return true;
  }

  /** Of equally cheap pairs, the one whose sink has most room. */
  private int cheapestPair(int source) {
    int best = firstPair[source];
    for (int pair = best + 1; pair < firstPair[source + 1]; pair++) {
      int sink = sinkOf[pair];
      int rival = sinkOf[best];
      double dearer = (cost[pair] + rent[sink]) - (cost[best] + rent[rival]);
      if (dearer < 0
          || (dearer == 0 && capacity[sink] - excess[sink] > capacity[rival] - excess[rival])) {
        best = pair;
      }
    }
    return best;
  }

  private void add(int pair, long amount) {
    int sink = sinkOf[pair];
    stale[sink] |= flow[pair] == 0 || flow[pair] == -amount;
    flow[pair] += amount;
    if (!listed[pair]) {
      listed[pair] = true;
      inflows[sink].add(pair);
    }
  }

  /** Dijkstra's search for the nearest node with a deficit, or -1. Adjusts the rents to it. */
  private int search(int start) {
    for (int i = 0; i < reached.size(); i++) {
      distance[reached.getInt(i)] = Double.POSITIVE_INFINITY;
    }
    reached.clear();
    queue.clear();
    age = 0;
    nearestDeficit = Double.POSITIVE_INFINITY;
    distance[start] = 0;
    reached.add(start);
    for (Label label = new Label(0, 0, start); label != null; label = queue.poll()) {
      int node = label.node();
      if (excess[node] < 0) {
        for (int i = 0; i < reached.size(); i++) {
          rent[reached.getInt(i)] += Math.max(0, distance[node] - distance[reached.getInt(i)]);
        }
        return node;
      }
      if (label.distance() == distance[node]) {
        leave(node);
      }
    }
    return -1;
  }

  private void leave(int node) {
    if (node == drain) {
      for (int sink = 0; sink < drain; sink++) {
        if (drained[sink] > 0) {
          relax(drain, sink, 0, -1, -1);
        }
      }
      return;
    }
    if (drained[node] < capacity[node]) {
      relax(node, drain, 0, -1, -1);
    }
    if (stale[node]) {
      listArcs(node);
    }
    int[] pairs = arcs[node].elements();
    for (int arc = 0; arc < arcs[node].size(); arc += 2) {
      int left = pairs[arc];
      int entered = pairs[arc + 1];
      relax(node, sinkOf[entered], cost[entered] - cost[left], left, entered);
    }
  }

  private void relax(int from, int to, double change, int left, int entered) {
    // Rounding can leave a reduced cost just below 0.
    double length = distance[from] + Math.max(0, change + rent[to] - rent[from]);
    work += 6;
    if (length < distance[to] && length < nearestDeficit) {
      if (distance[to] == Double.POSITIVE_INFINITY) {
        reached.add(to);
      }
      distance[to] = length;
      previous[to] = from;
      leftPair[to] = left;
      enteredPair[to] = entered;
      nearestDeficit = excess[to] < 0 ? length : nearestDeficit;
      queue.add(new Label(length, ++age, to));
      work += 60;
    }
  }

  private void listArcs(int sink) {
    IntArrayList own = arcs[sink];
    own.clear();
    int[] pairs = inflows[sink].elements();
    int kept = 0;
    for (int i = 0; i < inflows[sink].size(); i++) {
      int left = pairs[i];
      listed[left] = flow[left] > 0;
      if (listed[left]) {
        pairs[kept++] = left;
        offerArcs(own, left);
      }
    }
    inflows[sink].size(kept);
    for (int arc = 0; arc < own.size(); arc += 2) {
      arcTo[sinkOf[own.getInt(arc + 1)]] = -1;
    }
    stale[sink] = false;
  }

  private void offerArcs(IntArrayList own, int left) {
    int from = firstPair[sourceOf[left]];
    int to = firstPair[sourceOf[left] + 1];
    for (int entered = from; entered < to; entered++) {
      int other = sinkOf[entered];
      double change = cost[entered] - cost[left];
      if (arcTo[other] < 0) {
        arcTo[other] = own.size();
        arcCost[other] = change;
        own.add(left);
        own.add(entered);
      } else if (change < arcCost[other]) {
        arcCost[other] = change;
        own.set(arcTo[other], left);
        own.set(arcTo[other] + 1, entered);
      }
    }
    work += 4 + 3L * (to - from);
  }

  private void augment(int start, int end) {
    long amount = Math.min(excess[start], -excess[end]);
    for (int to = end; to != start; to = previous[to]) {
      int from = previous[to];
      if (to == drain) {
        amount = Math.min(amount, capacity[from] - drained[from]);
      } else if (from == drain) {
        amount = Math.min(amount, drained[to]);
      } else if (from == start || enteredPair[from] != leftPair[to]) {
        // A source that only passes through a sink does not limit the amount there.
        amount = Math.min(amount, flow[leftPair[to]]);
      }
    }
    for (int to = end; to != start; to = previous[to]) {
      int from = previous[to];
      if (to == drain) {
        drained[from] += amount;
      } else if (from == drain) {
        drained[to] -= amount;
      } else {
        add(enteredPair[to], amount);
        add(leftPair[to], -amount);
      }
    }
    excess[start] -= amount;
    excess[end] += amount;
  }
}
