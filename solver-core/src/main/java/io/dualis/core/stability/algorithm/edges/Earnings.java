package io.dualis.core.stability.algorithm.edges;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.model.PriceList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What a matching forces the nodes to earn. An unmatched node earns nothing, so its neighbours earn
 * 1 and their partners nothing, and so on. The matching is stable, with a half for all the others,
 * unless that leaves two neighbours with nothing. O(n + m) time, and O(m) at worst for each edge
 * that is offered back.
 */
public final class Earnings {
  private static final int STEPS_PER_ARC = 6;

  private final SimpleGraph graph;
  private final int[] mates;
  private final BitSet removed = new BitSet();
  private final boolean[] zero;
  private final IntArrayList zeros = new IntArrayList();

  /** Follows the paths of the graph without some edges, whether or not it is stable. */
  public Earnings(SimpleGraph graph, int[] mates, int[] removedEdges) {
    this.graph = graph;
    this.mates = mates;
    Arrays.stream(removedEdges).forEach(removed::set);
    zero = new boolean[mates.length];
    IntStream.range(0, mates.length).filter(node -> mates[node] == NONE).forEach(this::makeZero);
    for (int next = 0; next < zeros.size(); next++) {
      spread(zeros.getInt(next));
    }
  }

  boolean isZero(int node) {
    return zero[node];
  }

  /** Twice what a node earns, if the matching is stable. */
  public int halves(int node) {
    return zero[node] ? 0 : zero[mates[node]] ? 2 : 1;
  }

  /**
   * Puts back each edge with which the matching stays stable, dearest first. Returns the others.
   */
  public int[] restore(PriceList costs, Effort effort) {
    int[] edges = removed.stream().toArray();
    IntArrays.stableSort(edges, (a, b) -> Double.compare(costs.cost(b), costs.cost(a)));
    for (int place = 0; place < edges.length && !effort.spent(); place++) {
      int start = zeros.size();
      int source = graph.source(edges[place]);
      int target = graph.target(edges[place]);
      removed.clear(edges[place]);
      boolean stable = zero[source] ? demand(target) : !zero[target] || demand(source);
      for (int next = start; stable && next < zeros.size(); next++) {
        effort.add((long) STEPS_PER_ARC * graph.degree(zeros.getInt(next)));
        stable = spread(zeros.getInt(next));
      }
      if (!stable) {
        removed.set(edges[place]);
        while (zeros.size() > start) {
          zero[zeros.popInt()] = false;
        }
      }
    }
    return removed.stream().toArray();
  }

  /** Makes a zero's neighbours earn 1. False if one cannot. */
  private boolean spread(int node) {
    boolean stable = true;
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      if (!removed.get(graph.edge(arc))) {
        stable &= demand(graph.head(arc));
      }
    }
    return stable;
  }

  private boolean demand(int one) {
    if (mates[one] != NONE && !zero[mates[one]]) {
      makeZero(mates[one]);
    }
    return !zero[one];
  }

  private void makeZero(int node) {
    zero[node] = true;
    zeros.add(node);
  }
}
