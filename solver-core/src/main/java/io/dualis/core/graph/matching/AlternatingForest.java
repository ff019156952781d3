package io.dualis.core.graph.matching;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Edmonds' search for augmenting paths, with Gabow's (1976) labels and disjoint sets for blossoms.
 *
 * <p>All trees grow at once, breadth first. Two that meet augment and retire, and the others go on,
 * so one search finds many disjoint paths. It takes near-linear time in what it reaches.
 */
public final class AlternatingForest {
  private static final byte UNREACHED = 0;
  private static final byte EVEN = 1;
  private static final byte ODD = 2;
  private static final int STEPS_PER_ARC = 8;

  private final SimpleGraph graph;
  private final int[] mates;
  private final boolean[] excluded;
  private final byte[] parity;
  private final int[] root;
  private final boolean[] retired;

  /** Leads to the base of the node's blossom. */
  private final int[] towardsBase;

  /**
   * How an even node leads to its root. If it was even from the start, {@code near} is the even
   * node before its mate and {@code far} is none. Otherwise they are the edge that closed its
   * blossom.
   */
  private final int[] near;

  private final int[] far;
  private final boolean[] passed;
  private final IntArrayList reached = new IntArrayList();
  private final IntArrayList queue = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();

  /** Works on the given partners, which the caller may also change between searches. */
  public AlternatingForest(SimpleGraph graph, int[] mates) {
    this.graph = graph;
    this.mates = mates;
    int count = graph.nodeCount();
    excluded = new boolean[count];
    parity = new byte[count];
    root = new int[count];
    retired = new boolean[count];
    towardsBase = new int[count];
    near = new int[count];
    far = new int[count];
    passed = new boolean[count];
  }

  /**
   * Takes a node out of the graph, or puts it back. No other node may be matched to one that is
   * out.
   */
  public void exclude(int node, boolean out) {
    excluded[node] = out;
  }

  /** Augments until no path starts at one of these nodes. False if the effort ran out first. */
  boolean maximise(IntStream starts, Effort effort) {
    int[] roots = starts.filter(node -> mates[node] == NONE).toArray();
    while (augment(effort, roots)) {
      if (effort.spent()) {
        return false;
      }
      roots = Arrays.stream(roots).filter(node -> mates[node] == NONE).toArray();
    }
    return true;
  }

  /** Searches from some unmatched nodes, and says whether the matching has grown. */
  public boolean augment(Effort effort, int... roots) {
    for (int place = 0; place < reached.size(); place++) {
      parity[reached.getInt(place)] = UNREACHED;
    }
    reached.clear();
    queue.clear();
    for (int node : roots) {
      retired[node] = false;
      reachEven(node, NONE, node);
    }
    boolean grown = false;
    for (int next = 0; next < queue.size(); next++) {
      int node = queue.getInt(next);
      if (!retired[root[node]]) {
        effort.add((long) STEPS_PER_ARC * graph.degree(node));
        grown |= scan(node);
      }
    }
    return grown;
  }

  /** After a search that found no path: whether an even alternating path leads here from a root. */
  boolean isEven(int node) {
    return parity[node] == EVEN;
  }

  /** The same, for a node that only odd paths reach. */
  boolean isOdd(int node) {
    return parity[node] == ODD;
  }

  /** The base of an even node's outermost blossom. */
  int base(int node) {
    int current = node;
    while (towardsBase[current] != current) {
      towardsBase[current] = towardsBase[towardsBase[current]];
      current = towardsBase[current];
    }
    return current;
  }

  private boolean scan(int node) {
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int head = graph.head(arc);
      if (parity[head] == ODD || excluded[head]) {
        continue;
      }
      if (parity[head] == UNREACHED && mates[head] != NONE) {
        reach(head, ODD, root[node]);
        reachEven(mates[head], node, root[node]);
      } else if (parity[head] == UNREACHED) {
        reach(head, ODD, root[node]);
        join(node, head);
        return true;
      } else if (root[head] == root[node]) {
        shrink(node, head);
      } else if (!retired[root[head]]) {
        join(node, head);
        return true;
      }
    }
    return false;
  }

  private void reach(int node, byte side, int tree) {
    parity[node] = side;
    root[node] = tree;
    towardsBase[node] = node;
    reached.add(node);
  }

  private void reachEven(int node, int before, int tree) {
    reach(node, EVEN, tree);
    near[node] = before;
    far[node] = NONE;
    queue.add(node);
  }

  private void shrink(int first, int second) {
    if (base(first) != base(second)) {
      int top = commonBase(base(first), base(second));
      absorb(first, second, top);
      absorb(second, first, top);
    }
  }

  /**
   * Climbs from both sides in turn, so that the time is that of the blossom and not of its stem.
   */
  private int commonBase(int first, int second) {
    int climber = first;
    int waiting = second;
    while (climber == NONE || !passed[climber]) {
      int above = NONE;
      if (climber != NONE) {
        passed[climber] = true;
        stack.add(climber);
        above = near[climber] == NONE ? NONE : base(near[climber]);
      }
      climber = waiting;
      waiting = above;
    }
    while (!stack.isEmpty()) {
      passed[stack.popInt()] = false;
    }
    return climber;
  }

  private void absorb(int end, int otherEnd, int top) {
    for (int inner = base(end); inner != top; inner = base(near[inner])) {
      int odd = mates[inner];
      parity[odd] = EVEN;
      near[odd] = end;
      far[odd] = otherEnd;
      queue.add(odd);
      towardsBase[inner] = top;
      towardsBase[odd] = top;
    }
  }

  private void join(int first, int second) {
    retired[root[first]] = true;
    retired[root[second]] = true;
    rematchLater(second, first);
    rematchLater(first, second);
    while (!stack.isEmpty()) {
      int partner = stack.popInt();
      int node = stack.popInt();
      int former = mates[node];
      mates[node] = partner;
      if (former == NONE || mates[former] != node) {
        continue;
      }
      if (far[node] == NONE) {
        mates[former] = near[node];
        rematchLater(near[node], former);
      } else {
        rematchLater(far[node], near[node]);
        rematchLater(near[node], far[node]);
      }
    }
  }

  /** Gives an even node a new partner, which flips its path to the root. */
  private void rematchLater(int node, int partner) {
    stack.add(node);
    stack.add(partner);
  }
}
