package io.dualis.core.stability.algorithm.hubs;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.edges.Earnings;
import io.dualis.core.stability.algorithm.search.Branching;
import io.dualis.core.stability.model.PriceList;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The cheapest edges to remove from a factor-critical graph, so that it is stable with a root
 * unmatched. That is as hard as vertex cover.
 *
 * <p>The root earns nothing: it is a <em>zero</em>. Each neighbour of a zero either loses its edges
 * to zeros, or earns 1 and takes a partner, which is a new zero. All other nodes earn a half and
 * must have a perfect matching. The search decides the neighbours depth first, with ever more roots
 * and pairs. It is exact if it ends, and exponential at worst. A step takes at most one search for
 * an augmenting path.
 */
final class PieceSearch {
  private static final int STEPS_PER_ARC = 6;
  private static final int FIRST_ROOTS = 16;

  private enum State {
    OPEN,
    ZERO,
    ONE,

    /** It has paid for its edges to zeros, and may still become one of those. */
    NOT_ONE
  }

  /** A neighbour of the zeros that is being decided, with what is needed to try its next option. */
  private static final class Frame {
    final int node;
    final int[] frontier;
    final double paid;
    final int trailSize;

    /** Its present mate, its other neighbours, and lastly none. */
    final int[] options;

    int tried;
    int partner = NONE;
    State partnerWas = State.OPEN;

    Frame(int node, int[] frontier, double paid, int trailSize, int[] options) {
      this.node = node;
      this.frontier = frontier;
      this.paid = paid;
      this.trailSize = trailSize;
      this.options = options;
    }
  }

  private final SimpleGraph graph;
  private final PriceList costs;
  private final double[] outside;
  private final double floor;
  private final State[] state;

  /** The cost of each node's edges to zeros, with a trail of its earlier values. */
  private final double[] pull;

  private final IntArrayList trailNodes = new IntArrayList();
  private final DoubleArrayList trailPulls = new DoubleArrayList();

  /** Roots that have been searched. Any zero could serve as the root, so they need not be one. */
  private final BitSet barred = new BitSet();

  private final Remainder remainder;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final IntArrayList zeros = new IntArrayList();
  private final IntArrayList ones = new IntArrayList();
  private double paid;
  private boolean cutShort;

  private double bestCost = Double.POSITIVE_INFINITY;
  private int[] bestZeros = {};
  private int[] bestOnes = {};

  /** Takes, for each node, what its edges that leave the graph cost if it is a zero. */
  PieceSearch(SimpleGraph graph, PriceList costs, double[] outside) {
    this.graph = graph;
    this.costs = costs;
    this.outside = outside;
    floor = costs.cheapest(1) + Arrays.stream(outside).min().orElseThrow();
    state = new State[graph.nodeCount()];
    Arrays.fill(state, State.OPEN);
    pull = new double[graph.nodeCount()];
    remainder = new Remainder(graph);
  }

  /** Searches from any of these roots. True if the best change is then proved so. */
  boolean run(int[] roots, Effort effort) {
    effort.add(500L * (graph.nodeCount() + graph.edgeCount()));
    double[] alone = new double[graph.nodeCount()];
    Arrays.setAll(alone, node -> outside[node] + costs.sum(graph.edges(node)));
    IntArrays.stableSort(roots, (a, b) -> Double.compare(alone[a], alone[b]));
    bestCost = alone[roots[0]];
    bestZeros = new int[] {roots[0]};
    spareEdgesAt(roots[0], effort);
    cutShort = true;
    for (int mostPairs = 1; cutShort && bestCost > floor; mostPairs *= 2) {
      int rootCount = (int) Math.min(roots.length, (double) FIRST_ROOTS * mostPairs * mostPairs);
      cutShort = rootCount < roots.length;
      barred.clear();
      for (int place = 0; place < rootCount && bestCost > floor; place++) {
        if (!searchFrom(roots[place], mostPairs, effort)) {
          return false;
        }
        barred.set(roots[place]);
      }
    }
    return true;
  }

  IntStream zeros() {
    return Arrays.stream(bestZeros);
  }

  IntStream removedEdges() {
    BitSet spared = new BitSet();
    Arrays.stream(bestOnes).forEach(spared::set);
    return zeros()
        .flatMap(zero -> graph.edges(zero).filter(edge -> !spared.get(graph.other(edge, zero))))
        .distinct();
  }

  /** Tries the change that keeps what edges of the root it can, however far that reaches. */
  private void spareEdgesAt(int root, Effort effort) {
    remainder.expose(root, effort);
    Earnings earnings = new Earnings(graph, remainder.mates(), graph.edges(root).toArray());
    double cost = costs.sum(Arrays.stream(earnings.restore(costs, effort.share(0.25))));
    int[] idle =
        IntStream.range(0, state.length).filter(node -> earnings.halves(node) == 0).toArray();
    cost += Arrays.stream(idle).mapToDouble(node -> outside[node]).sum();
    if (cost < bestCost) {
      bestCost = cost;
      bestZeros = idle;
      bestOnes = Arrays.stream(idle).filter(node -> node != root).map(remainder::mate).toArray();
    }
  }

  private boolean searchFrom(int root, int mostPairs, Effort effort) {
    paid = 0;
    enter(makeZero(root, new int[0]), effort);
    if (!frames.isEmpty()) {
      remainder.expose(root, effort);
    }
    while (!frames.isEmpty()) {
      if (effort.spent()) {
        return false;
      }
      advance(frames.element(), mostPairs, effort);
    }
    rewind(0);
    state[zeros.popInt()] = State.OPEN;
    return true;
  }

  /** Takes back the frame's last option, and tries its next. */
  private void advance(Frame frame, int mostPairs, Effort effort) {
    retract(frame);
    if (frame.tried == frame.options.length || bestCost <= floor) {
      frames.pop();
      return;
    }
    int partner = frame.options[frame.tried++];
    effort.add(STEPS_PER_ARC);
    if (partner == NONE) {
      state[frame.node] = State.NOT_ONE;
      paid += pull[frame.node];
      enter(stillOpen(frame.frontier), effort);
    } else if (Branching.undercuts(paid + priceAsZero(partner), bestCost)) {
      if (ones.size() == mostPairs) {
        cutShort = true;
      } else if (remainder.takeOut(frame.node, partner, effort)) {
        frame.partner = partner;
        frame.partnerWas = state[partner];
        state[frame.node] = State.ONE;
        ones.add(frame.node);
        enter(makeZero(partner, frame.frontier), effort);
      }
    }
  }

  private void retract(Frame frame) {
    if (frame.partner != NONE) {
      rewind(frame.trailSize);
      state[zeros.popInt()] = frame.partnerWas;
      remainder.putBack(ones.popInt(), frame.partner);
      frame.partner = NONE;
    }
    state[frame.node] = State.OPEN;
    paid = frame.paid;
  }

  /**
   * Keeps the change in which the frontier just pays, and opens a frame if a better one may follow.
   * A node of the frontier pays its pull or takes a partner, so half of either is a fair share.
   */
  private void enter(int[] frontier, Effort effort) {
    double owed = 0;
    double least = 0;
    int hardest = NONE;
    for (int node : frontier) {
      double cheapest = pull[node];
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1) && cheapest > 0; arc++) {
        cheapest = Math.min(cheapest, priceAsZero(graph.head(arc)));
      }
      effort.add((long) STEPS_PER_ARC * graph.degree(node));
      owed += pull[node];
      least += cheapest / 2;
      hardest = hardest == NONE || pull[node] > pull[hardest] ? node : hardest;
    }
    if (paid + owed < bestCost) {
      bestCost = paid + owed;
      bestZeros = zeros.toIntArray();
      bestOnes = ones.toIntArray();
    }
    if (hardest != NONE && Branching.undercuts(paid + least, bestCost)) {
      int mate = remainder.mate(hardest);
      int[] options = IntStream.concat(graph.neighbours(hardest), IntStream.of(NONE)).toArray();
      int place = Arrays.binarySearch(options, 0, options.length - 1, mate);
      IntArrays.swap(options, 0, Math.max(0, place));
      effort.add(200);
      frames.push(new Frame(hardest, frontier, paid, trailNodes.size(), options));
    }
  }

  private double priceAsZero(int node) {
    if (state[node] == State.ZERO || state[node] == State.ONE || barred.get(node)) {
      return Double.POSITIVE_INFINITY;
    }
    return outside[node] + (state[node] == State.OPEN ? pull[node] : 0);
  }

  /** Makes a zero, and returns the new frontier: the open nodes with a pull. */
  private int[] makeZero(int zero, int[] frontier) {
    paid += priceAsZero(zero);
    state[zero] = State.ZERO;
    zeros.add(zero);
    IntArrayList wider = IntArrayList.wrap(stillOpen(frontier));
    for (int arc = graph.firstArc(zero); arc < graph.firstArc(zero + 1); arc++) {
      int head = graph.head(arc);
      double cost = costs.cost(graph.edge(arc));
      if (state[head] == State.NOT_ONE) {
        paid += cost;
      } else if (state[head] == State.OPEN && cost > 0) {
        if (pull[head] == 0) {
          wider.add(head);
        }
        trailNodes.add(head);
        trailPulls.add(pull[head]);
        pull[head] += cost;
      }
    }
    return wider.toIntArray();
  }

  private int[] stillOpen(int[] frontier) {
    return Arrays.stream(frontier).filter(node -> state[node] == State.OPEN).toArray();
  }

  private void rewind(int trailSize) {
    while (trailNodes.size() > trailSize) {
      pull[trailNodes.popInt()] = trailPulls.popDouble();
    }
  }
}
