package io.dualis.core.graph;

import java.util.Arrays;

/**
 * Shortest paths over non-negative lengths (Dijkstra 1959). O(m log n) time for each source. One
 * object serves many sources, on one thread. A search that stops early, or needs the paths, takes a
 * {@link Frontier}.
 */
public final class Dijkstra {
  private final Graph graph;
  private final IndexHeap heap;

  public Dijkstra(Graph graph) {
    this.graph = graph;
    this.heap = new IndexHeap(graph.nodeCount());
  }

  /** The distance from the source to each node, which is infinite where there is no path. */
  public double[] distancesFrom(int source) {
    double[] distances = new double[graph.nodeCount()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[source] = 0;
    heap.offer(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.pop();
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int head = graph.head(arc);
        double distance = distances[node] + graph.length(arc);
        if (distance < distances[head]) {
          distances[head] = distance;
          heap.offer(head, distance);
        }
      }
    }
    return distances;
  }
}
