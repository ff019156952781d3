package io.dualis.core.stability.algorithm.hubs;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.graph.matching.OddCycles;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * By how much the least fractional cover of a factor-critical graph exceeds its matching, when a
 * root must have 0 and some nodes at least a half.
 *
 * <p>The root's neighbours have 1, and the rest has half the size of a maximum matching in its
 * bipartite double, where a floor is a loop. A perfect matching of the whole double is mended for
 * each root, by at most one augmenting path for each neighbour. A root of degree d thus takes O(dm)
 * time.
 */
final class RootedCover {
  private static final int STEPS_PER_ARC = 4;

  private final SimpleGraph graph;
  private final boolean[] floored;
  private final int[] perfect;

  /** The matching, from the left copies to the right ones and back. */
  private final int[] right;

  private final int[] left;
  private final boolean[] gone;

  /** For a right copy, the left one from which the search in hand has reached it. */
  private final int[] from;

  private final IntArrayList reached = new IntArrayList();
  private final IntArrayList changed = new IntArrayList();

  RootedCover(SimpleGraph graph, boolean[] floored) {
    this.graph = graph;
    this.floored = floored;
    OddCycles fractional = new OddCycles(GallaiEdmonds.of(graph));
    perfect = IntStream.range(0, graph.nodeCount()).map(fractional::mate).toArray();
    int[] cycle = fractional.cycles().get(0);
    for (int place = 0; place < cycle.length; place++) {
      perfect[cycle[place]] = cycle[(place + 1) % cycle.length];
    }
    right = perfect.clone();
    left = new int[perfect.length];
    for (int node = 0; node < perfect.length; node++) {
      left[perfect[node]] = node;
    }
    gone = new boolean[perfect.length];
    from = new int[perfect.length];
    Arrays.fill(from, NONE);
  }

  /** The excess for this root, or else some value of at least the cutoff. */
  double excess(int root, double cutoff, Effort effort) {
    int[] closed = IntStream.concat(IntStream.of(root), graph.neighbours(root)).toArray();
    Arrays.stream(closed).forEach(node -> gone[node] = true);
    int[] loose =
        Arrays.stream(closed).map(node -> left[node]).filter(node -> !gone[node]).toArray();
    Arrays.stream(loose).forEach(changed::add);
    for (int node : closed) {
      changed.add(node);
      left[right[node]] = NONE;
    }
    // Each neighbour adds 1, and each pair of the double that is lost saves a half.
    int halves = closed.length - 1 - loose.length;
    effort.add(100L + (long) STEPS_PER_ARC * closed.length);
    for (int place = 0; place < loose.length && halves < 2 * cutoff; place++) {
      halves += augment(loose[place], effort) ? 1 : 0;
    }
    forget();
    while (!changed.isEmpty()) {
      int node = changed.popInt();
      right[node] = perfect[node];
      left[perfect[node]] = node;
    }
    Arrays.stream(closed).forEach(node -> gone[node] = false);
    return halves / 2.0;
  }

  /** What a failed search has reached stays marked, as no later path can use it. */
  private boolean augment(int start, Effort effort) {
    int next = reached.size();
    for (int node = start; ; node = left[reached.getInt(next++)]) {
      effort.add((long) STEPS_PER_ARC * graph.degree(node));
      int end = floored[node] ? visit(node, node) : NONE;
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1) && end == NONE; arc++) {
        end = visit(node, graph.head(arc));
      }
      if (end != NONE) {
        flip(start, end);
        forget();
        return true;
      }
      if (next == reached.size()) {
        return false;
      }
    }
  }

  /** Reaches a right copy, and returns it if it is unmatched. */
  private int visit(int node, int head) {
    if (gone[head] || from[head] != NONE) {
      return NONE;
    }
    from[head] = node;
    reached.add(head);
    return left[head] == NONE ? head : NONE;
  }

  private void flip(int start, int end) {
    for (int head = end, node = NONE; node != start; ) {
      node = from[head];
      int former = right[node];
      right[node] = head;
      left[head] = node;
      changed.add(node);
      head = former;
    }
  }

  private void forget() {
    while (!reached.isEmpty()) {
      from[reached.popInt()] = NONE;
    }
  }
}
