package io.dualis.core.stability.check;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.api.Table;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.model.Part;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Derives the Gallai-Edmonds decomposition from a matching, and confirms that it is maximum. From
 * each unmatched node in turn it grows an alternating tree, merging odd cycles. The outer nodes are
 * then B, the inner ones C, and an edge between outer nodes of two trees would enlarge the
 * matching. Nearly linear time.
 */
final class Decomposition {
  private final SimpleGraph graph;
  private final int[] mates;
  private final Part[] parts;
  private final int[] tree;

  /** For an inner node, the outer one that reached it. */
  private final int[] entry;

  /** The order in which nodes became outer; a merged cycle is known by its earliest. */
  private final int[] rank;

  private final int[] merged;
  private final IntArrayList outer = new IntArrayList();

  private Decomposition(SimpleGraph graph, int[] mates) {
    this.graph = graph;
    this.mates = mates;
    parts = new Part[mates.length];
    Arrays.fill(parts, Part.D);
    tree = new int[mates.length];
    entry = new int[mates.length];
    rank = new int[mates.length];
    merged = IntStream.range(0, mates.length).toArray();
  }

  static void check(Market market, int[] mates, Table stated) {
    Decomposition found = new Decomposition(market.graph, mates);
    for (int node = 0, next = 0; node < mates.length; node++) {
      if (mates[node] == NONE) {
        found.makeOuter(node, node);
      }
      while (next < found.outer.size()) {
        found.scan(found.outer.getInt(next++));
      }
    }
    int[] nodes = market.nodes(stated);
    if (nodes.length != mates.length) {
      throw new Rejection("the decomposition must list every node");
    }
    for (int row = 0; row < nodes.length; row++) {
      Part part = found.parts[nodes[row]];
      if (!part.name().equals(stated.text(row, "part"))) {
        throw new Rejection(market.name(nodes[row]) + " belongs in the part " + part);
      }
    }
  }

  private void makeOuter(int node, int root) {
    parts[node] = Part.B;
    tree[node] = root;
    rank[node] = outer.size();
    outer.add(node);
  }

  private void scan(int node) {
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int head = graph.head(arc);
      if (parts[head] == Part.B ? tree[head] != tree[node] : mates[head] == NONE) {
        throw new Rejection("the matching behind the decomposition is not a largest one");
      }
      if (parts[head] == Part.D) {
        parts[head] = Part.C;
        entry[head] = node;
        makeOuter(mates[head], tree[node]);
      } else if (parts[head] == Part.B) {
        mergeCycle(node, head);
      }
    }
  }

  /** The later of two groups is not above the other, so it lies on the cycle with its parent. */
  private void mergeCycle(int first, int second) {
    while (group(first) != group(second)) {
      int later = rank[group(first)] > rank[group(second)] ? group(first) : group(second);
      int inner = mates[later];
      makeOuter(inner, tree[later]);
      merged[later] = group(entry[inner]);
      merged[inner] = merged[later];
    }
  }

  private int group(int node) {
    int current = node;
    while (merged[current] != current) {
      merged[current] = merged[merged[current]];
      current = merged[current];
    }
    return current;
  }
}
