package io.dualis.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * The state of a search for shortest paths, whose caller scans the arcs. Clearing it costs only
 * what the search touched, so one object serves many small searches in a large graph. A search that
 * scans m arcs takes O(m log n) time.
 */
public final class Frontier {
  /** The length of an arc out of a node, which is not negative. Infinity forbids. */
  public interface ArcLength {
    double of(int node, int arc);
  }

  private final double[] distances;
  private final int[] via;
  private final IndexHeap heap;
  private final IntArrayList touched = new IntArrayList();

  public Frontier(int nodeCount) {
    distances = new double[nodeCount];
    via = new int[nodeCount];
    heap = new IndexHeap(nodeCount);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** Makes a node a source, even one that has been reached. */
  public void start(int node) {
    set(node, 0, Multigraph.NONE);
  }

  /** Takes a path if it is shorter than the known one, and says so. */
  public boolean reach(int node, double distance, int last) {
    boolean shorter = distance < distances[node];
    if (shorter) {
      set(node, distance, last);
    }
    return shorter;
  }

  /** Takes a path of finite length in any case, so that the node is scanned again. */
  public void set(int node, double distance, int last) {
    if (!reached(node)) {
      touched.add(node);
    }
    distances[node] = distance;
    via[node] = last;
    heap.offer(node, distance);
  }

  public boolean hasNext() {
    return !heap.isEmpty();
  }

  /** The distance of the next node, or infinity. */
  public double nextDistance() {
    return heap.leastKey();
  }

  /** Takes the nearest node that is yet to be scanned. */
  public int next() {
    return heap.pop();
  }

  /** Scans all nodes that are left, given each arc's length. The steps of the paths are edges. */
  public Frontier spread(Multigraph graph, ArcLength length) {
    while (hasNext()) {
      int node = next();
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        reach(graph.head(arc), distances[node] + length.of(node, arc), graph.edge(arc));
      }
    }
    return this;
  }

  /** Where steps are edges: those from a node that was reached, back to where its path starts. */
  public IntArrayList path(Multigraph graph, int node) {
    IntArrayList edges = new IntArrayList();
    for (int at = node; via[at] != Multigraph.NONE; at = graph.other(via[at], at)) {
      edges.add(via[at]);
    }
    return edges;
  }

  public boolean reached(int node) {
    return distances[node] < Double.POSITIVE_INFINITY;
  }

  public double distance(int node) {
    return distances[node];
  }

  /** The last step of the path to a node that was reached; {@link Multigraph#NONE} at a source. */
  public int via(int node) {
    return via[node];
  }

  /** The nodes that were reached, until the next change. */
  public IntList touched() {
    return touched;
  }

  public void clear() {
    for (int place = 0; place < touched.size(); place++) {
      distances[touched.getInt(place)] = Double.POSITIVE_INFINITY;
    }
    touched.clear();
    heap.clear();
  }
}
