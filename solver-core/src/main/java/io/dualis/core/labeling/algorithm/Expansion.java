package io.dualis.core.labeling.algorithm;

import io.dualis.core.graph.DisjointSets;
import io.dualis.core.graph.MinCut;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import java.util.stream.IntStream;

/**
 * The expansion moves of Boykov, Veksler and Zabih: one minimum cut finds the best set of nodes to
 * give a label. When no label helps, the cost is within twice the ratio of the greatest distance to
 * the least.
 *
 * <p>With L labels, a round takes L minimum cuts on the graph itself.
 */
final class Expansion {
  private final Energy energy;
  private int[] labeling;
  private double cost;

  Expansion(Energy energy, int[] start) {
    this.energy = energy;
    labeling = start;
    cost = energy.of(start);
  }

  int[] labeling() {
    return labeling;
  }

  double cost() {
    return cost;
  }

  /** Says whether it ended because no label helps. */
  boolean run(Effort effort) {
    for (int turn = 0, idle = 0; idle < energy.labels; turn++) {
      int[] moved = expand(turn % energy.labels, effort);
      if (effort.spent()) {
        return false;
      }
      idle = offer(moved) ? 1 : idle + 1;
    }
    return true;
  }

  /** Takes a labeling if it is cheaper, and says so. */
  boolean offer(int[] other) {
    double otherCost = energy.of(other);
    boolean cheaper = otherCost < cost;
    if (cheaper) {
      labeling = other;
      cost = otherCost;
    }
    return cheaper;
  }

  /**
   * Takes the cheaper parts of another labeling. Connected sets of nodes on which the two differ
   * share no edge, so each is decided alone.
   */
  void merge(int[] other, Effort effort) {
    SimpleGraph graph = energy.graph;
    DisjointSets parts = new DisjointSets(labeling.length);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = graph.source(edge);
      int target = graph.target(edge);
      if (other[source] != labeling[source] && other[target] != labeling[target]) {
        parts.union(source, target);
      }
    }
    double[] rise = new double[labeling.length];
    for (int node = 0; node < labeling.length; node++) {
      rise[parts.find(node)] +=
          energy.costs[node * energy.labels + other[node]]
              - energy.costs[node * energy.labels + labeling[node]];
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = graph.source(edge);
      int target = graph.target(edge);
      rise[parts.find(other[source] != labeling[source] ? source : target)] +=
          energy.weights[edge]
              * (energy.distances[other[source]][other[target]]
                  - energy.distances[labeling[source]][labeling[target]]);
    }
    effort.add(40L * graph.edgeCount());
    offer(
        IntStream.range(0, labeling.length)
            .map(node -> rise[parts.find(node)] < 0 ? other[node] : labeling[node])
            .toArray());
  }

  /** The nodes on the source side move. An edge is two arcs and a cost at each end. */
  private int[] expand(int label, Effort effort) {
    SimpleGraph graph = energy.graph;
    MinCut cut = new MinCut(labeling.length, graph.edgeCount());
    for (int node = 0; node < labeling.length; node++) {
      cut.supply(
          node,
          energy.costs[node * energy.labels + labeling[node]]
              - energy.costs[node * energy.labels + label]);
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = graph.source(edge);
      int target = graph.target(edge);
      double now = energy.weights[edge] * energy.distances[labeling[source]][labeling[target]];
      double sourceMoves = energy.weights[edge] * energy.distances[label][labeling[target]];
      double targetMoves = energy.weights[edge] * energy.distances[labeling[source]][label];
      double bySource = Math.min(now, targetMoves);
      cut.supply(source, bySource);
      cut.supply(target, now - bySource);
      if (sourceMoves + targetMoves > now) {
        cut.addArc(
            source, target, Math.max(0, sourceMoves - (now - bySource)), targetMoves - bySource);
      }
    }
    effort.add(40L * graph.edgeCount());
    cut.solve(effort);
    return IntStream.range(0, labeling.length)
        .map(node -> cut.onSourceSide(node) ? label : labeling[node])
        .toArray();
  }
}
