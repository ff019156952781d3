package io.dualis.core.graph;

import java.util.Arrays;

/**
 * Shortest paths over non-negative lengths (Dijkstra 1959), with an indexed binary heap. O(m log n)
 * time for each source. One object serves many sources, on one thread.
 */
public final class Dijkstra {
  private final Graph graph;
  private final int[] heap;
  private final int[] placeInHeap;

  public Dijkstra(Graph graph) {
    this.graph = graph;
    this.heap = new int[graph.nodeCount()];
    this.placeInHeap = new int[graph.nodeCount()];
  }

  /** The distance from the source to each node, which is infinite where there is no path. */
  public double[] distancesFrom(int source) {
    double[] distances = new double[graph.nodeCount()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[source] = 0;
    put(source, 0);
    int size = 1;
    while (size > 0) {
      int node = heap[0];
      size--;
      sink(heap[size], size, distances);
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int head = graph.head(arc);
        double distance = distances[node] + graph.length(arc);
        if (distance < distances[head]) {
          int place = distances[head] == Double.POSITIVE_INFINITY ? size++ : placeInHeap[head];
          distances[head] = distance;
          raise(head, place, distances);
        }
      }
    }
    return distances;
  }

  private void raise(int node, int from, double[] distances) {
    int place = from;
    while (place > 0 && distances[heap[(place - 1) / 2]] > distances[node]) {
      put(heap[(place - 1) / 2], place);
      place = (place - 1) / 2;
    }
    put(node, place);
  }

  /** Fills the vacant root with the node, and lets it sink. */
  private void sink(int node, int size, double[] distances) {
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      boolean right = child + 1 < size && distances[heap[child + 1]] < distances[heap[child]];
      int nearer = right ? child + 1 : child;
      if (distances[heap[nearer]] >= distances[node]) {
        break;
      }
      put(heap[nearer], place);
      place = nearer;
    }
    put(node, place);
  }

  private void put(int node, int place) {
    heap[place] = node;
    placeInHeap[node] = place;
  }
}
