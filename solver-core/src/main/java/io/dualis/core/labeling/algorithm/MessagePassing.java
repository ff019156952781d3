package io.dualis.core.labeling.algorithm;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;

/**
 * Raises the dual of the basic linear program by Kolmogorov's sequential tree-reweighted message
 * passing. That can stall below the optimum. With soft minima at a falling temperature it does not,
 * but is slower.
 *
 * <p>With m edges and L labels, a sweep takes O(mL^2) time, or O(mL) at temperature 0 if all labels
 * are equally far apart. O(mL) memory.
 */
final class MessagePassing {
  /** Terms this many temperatures above a minimum do not soften it. */
  private static final double NEGLIGIBLE = 15;

  private final Energy energy;
  private final SimpleGraph graph;
  private final int labels;

  /** By edge and label, what the edge moves to its source, and what to its target. */
  final double[] toSource;

  private final double[] toTarget;
  private final double[] belief;
  private final double[] choice;
  private final int[] labeling;
  private boolean forwards;

  MessagePassing(Energy energy) {
    this.energy = energy;
    graph = energy.graph;
    labels = energy.labels;
    toSource = new double[graph.edgeCount() * labels];
    toTarget = new double[toSource.length];
    belief = new double[labels];
    choice = new double[labels];
    labeling = new int[graph.nodeCount()];
  }

  /** The labels that the last sweep chose, each given those before it. */
  int[] labeling() {
    return labeling.clone();
  }

  /**
   * Visits all nodes, in the other direction than before. At temperature 0, returns a lower bound.
   */
  double sweep(double temperature, Effort effort) {
    forwards = !forwards;
    double bound = 0;
    for (int step = 0; step < labeling.length; step++) {
      bound += visit(forwards ? step : labeling.length - 1 - step, temperature);
    }
    long perLabel = temperature > 0 ? 8L * labels : energy.uniform > 0 ? 0 : labels;
    effort.add((long) labels * (graph.edgeCount() * (perLabel + 12) + 4L * labeling.length));
    return bound;
  }

  /**
   * Collects from the edges behind a node, and shares its belief among those ahead. Returns what it
   * keeps.
   */
  private double visit(int node, double temperature) {
    System.arraycopy(energy.costs, node * labels, belief, 0, labels);
    System.arraycopy(belief, 0, choice, 0, labels);
    int ahead = 0;
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int edge = graph.edge(arc);
      double[] own = messages(edge, node);
      boolean behind = graph.head(arc) < node == forwards;
      if (behind) {
        collect(edge, messages(edge, graph.head(arc)), own, temperature);
      }
      ahead += behind ? 0 : 1;
      double[] apart = energy.distances[labeling[graph.head(arc)]];
      for (int label = 0; label < labels; label++) {
        belief[label] += own[edge * labels + label];
        choice[label] += behind ? energy.weights[edge] * apart[label] : own[edge * labels + label];
      }
    }
    labeling[node] = least(choice);
    double lowest = belief[least(belief)];
    double share =
        1.0
            / (Math.max(1, Math.max(ahead, graph.degree(node) - ahead))
                + (temperature > 0 ? 1 : 0));
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      double[] own = messages(graph.edge(arc), node);
      for (int label = 0; graph.head(arc) < node != forwards && label < labels; label++) {
        own[graph.edge(arc) * labels + label] -= share * (belief[label] - lowest);
      }
    }
    return lowest;
  }

  private double[] messages(int edge, int node) {
    return graph.source(edge) == node ? toSource : toTarget;
  }

  /** Moves to one end all that the edge has left for each of its labels. */
  private void collect(int edge, double[] other, double[] own, double temperature) {
    int start = edge * labels;
    double weight = energy.weights[edge];
    double highest = Double.NEGATIVE_INFINITY;
    for (int label = 0; label < labels; label++) {
      highest = other[start + label] > highest ? other[start + label] : highest;
    }
    for (int label = 0; label < labels; label++) {
      double[] apart = energy.distances[label];
      double least = -other[start + label];
      if (energy.uniform > 0) {
        least = Math.min(least, weight * energy.uniform - highest);
      }
      for (int from = 0; energy.uniform == 0 && from < labels; from++) {
        double cost = weight * apart[from] - other[start + from];
        least = cost < least ? cost : least;
      }
      double sum = 0;
      for (int from = 0; temperature > 0 && from < labels; from++) {
        double above = (weight * apart[from] - other[start + from] - least) / temperature;
        sum += above < NEGLIGIBLE ? Math.exp(-above) : 0;
      }
      own[start + label] = temperature > 0 ? least - temperature * Math.log(sum) : least;
    }
  }

  private static int least(double[] values) {
    int least = 0;
    for (int place = 1; place < values.length; place++) {
      least = values[place] < values[least] ? place : least;
    }
    return least;
  }
}
