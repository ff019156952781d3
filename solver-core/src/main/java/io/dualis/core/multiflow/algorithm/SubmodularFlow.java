package io.dualis.core.multiflow.algorithm;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A flow on unbounded arcs whose net inflow at each node's copies lies in the base polytope of that
 * node's {@link PortFunction}, by shortest augmenting paths over arcs and exchanges (Lawler and
 * Martel; Schönsleben). Copy c of node v is 6v + c. One more element, the ground, takes or gives
 * any amount.
 *
 * <p>A node has a constant number of sets, so each augmenting path takes linear time.
 */
final class SubmodularFlow {
  static final int COPIES = 6;
  private static final int EXCHANGE = -2;

  private final PortFunction[] functions;
  private final int ground;
  private final Multigraph arcs;
  private final long[] flows;
  private final long[] excess;

  /** For each node and set of its copies, its function less the base's sum there. */
  private final long[][] slack;

  private final BitSet stuck = new BitSet();
  private final IntArrayList queue = new IntArrayList();
  private final int[] before;
  private final int[] via;

  /** Takes arcs on the copies and, as the last element, the ground. */
  SubmodularFlow(PortFunction[] functions, long[] capacities, Multigraph arcs) {
    this.functions = functions;
    this.arcs = arcs;
    ground = COPIES * functions.length;
    flows = new long[arcs.edgeCount()];
    excess = new long[ground + 1];
    slack = new long[functions.length][];
    before = new int[ground + 1];
    via = new int[ground + 1];
    Arrays.fill(before, NONE);
    for (int node = 0; node < functions.length; node++) {
      start(node, capacities[node]);
    }
  }

  /**
   * A function that is nowhere negative starts from the base 0, and any other from a greedy one.
   */
  private void start(int node, long capacity) {
    PortFunction function = functions[node];
    boolean full = function == PortFunction.FULL_PATH || function == PortFunction.FULL_FORK;
    for (int copy = 0; full && copy < 2 * function.ports; copy++) {
      excess[COPIES * node + copy] =
          capacity * (function.of((1 << copy) - 1) - function.of((2 << copy) - 1));
    }
    slack[node] = new long[1 << (2 * function.ports)];
    for (int set = 1; set < slack[node].length; set++) {
      int rest = set & (set - 1);
      slack[node][set] =
          slack[node][rest]
              + excess[COPIES * node + Integer.numberOfTrailingZeros(set)]
              + capacity * (function.of(set) - function.of(rest));
    }
  }

  /**
   * Moves every excess that can go, and returns the least of the most violated cuts, which may be
   * empty.
   */
  BitSet drain(Effort effort) {
    for (int copy = 0; copy < ground; copy++) {
      while (excess[copy] > 0 && !stuck.get(copy) && !effort.spent()) {
        augment(copy, effort);
      }
    }
    return stuck;
  }

  /** After that has left no cut, fills the deficits from the ground. */
  void fill(Effort effort) {
    excess[ground] = -Arrays.stream(excess, 0, ground).sum();
    while (excess[ground] > 0 && !stuck.get(ground)) {
      augment(ground, effort);
    }
  }

  long flow(int arc) {
    return flows[arc];
  }

  private void augment(int source, Effort effort) {
    int sink = search(source);
    if (sink == NONE) {
      queue.forEach(stuck::set);
    } else {
      long amount = sink == ground ? excess[source] : Math.min(excess[source], -excess[sink]);
      for (int at = sink; at != source; at = before[at]) {
        amount = Math.min(amount, room(before[at], at));
      }
      for (int at = sink; at != source; at = before[at]) {
        push(before[at], at, amount);
      }
      excess[source] -= amount;
      excess[sink] += amount;
    }
    effort.add(100L * queue.size());
    queue.forEach(copy -> before[copy] = NONE);
    queue.clear();
  }

  private int search(int source) {
    visit(source, source, NONE);
    for (int place = 0; place < queue.size(); place++) {
      int copy = queue.getInt(place);
      if (copy != source && (copy == ground || excess[copy] < 0)) {
        return copy;
      }
      for (int arc = arcs.firstArc(copy); arc < arcs.firstArc(copy + 1); arc++) {
        if (arcs.source(arcs.edge(arc)) == copy || flows[arcs.edge(arc)] > 0) {
          visit(copy, arcs.head(arc), arcs.edge(arc));
        }
      }
      for (int others = copy == ground ? 0 : leastTightSet(copy);
          others != 0;
          others &= others - 1) {
        visit(copy, copy - copy % COPIES + Integer.numberOfTrailingZeros(others), EXCHANGE);
      }
    }
    return NONE;
  }

  private void visit(int from, int to, int step) {
    if (before[to] == NONE && !stuck.get(to)) {
      before[to] = from;
      via[to] = step;
      queue.add(to);
    }
  }

  private int leastTightSet(int copy) {
    long[] own = slack[copy / COPIES];
    int bit = 1 << (copy % COPIES);
    int least = own.length - 1;
    for (int set = bit; set < own.length; set = (set + 1) | bit) {
      least &= own[set] == 0 ? set : least;
    }
    return least;
  }

  private long room(int from, int to) {
    if (via[to] != EXCHANGE) {
      return arcs.source(via[to]) == from ? Long.MAX_VALUE : flows[via[to]];
    }
    long[] own = slack[from / COPIES];
    return IntStream.range(0, own.length)
        .filter(set -> holds(set, from) > holds(set, to))
        .mapToLong(set -> own[set])
        .min()
        .orElseThrow();
  }

  private void push(int from, int to, long amount) {
    if (via[to] != EXCHANGE) {
      flows[via[to]] += arcs.source(via[to]) == from ? amount : -amount;
    } else {
      long[] own = slack[from / COPIES];
      Arrays.setAll(own, set -> own[set] - amount * (holds(set, from) - holds(set, to)));
    }
  }

  private static int holds(int set, int copy) {
    return (set >> (copy % COPIES)) & 1;
  }
}
