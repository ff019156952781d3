package io.dualis.core.labeling.algorithm;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.labeling.model.Labeling;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * An instance in arrays of finite numbers. A forbidden label costs what an allowed one does, plus
 * their distance times more than the node's edges weigh, so no optimum has one.
 */
final class Energy {
  final Labeling instance;
  final SimpleGraph graph;
  final int labels;
  final double[] weights;
  final double[][] distances;

  /** By node and label. */
  final double[] costs;

  /** The distance between any two labels if that is the same, and otherwise 0. */
  final double uniform;

  Energy(Labeling instance) {
    this.instance = instance;
    graph = instance.graph();
    labels = instance.metric().size();
    weights = IntStream.range(0, graph.edgeCount()).mapToDouble(instance::weight).toArray();
    distances = new double[labels][labels];
    IntStream.range(0, labels)
        .forEach(
            row ->
                Arrays.setAll(distances[row], column -> instance.metric().distance(row, column)));
    DoubleSummaryStatistics range = instance.metric().range();
    uniform = range.getMin() == range.getMax() ? range.getMin() : 0;
    costs = new double[graph.nodeCount() * labels];
    for (int place = 0; place < costs.length; place++) {
      double cost = instance.cost(place / labels, place % labels);
      costs[place] =
          Double.isFinite(cost)
              ? cost
              : detour(place / labels, place % labels, allowed(place / labels, place % labels));
    }
  }

  double of(int[] labeling) {
    return IntStream.range(0, labeling.length)
            .mapToDouble(node -> costs[node * labels + labeling[node]])
            .sum()
        + IntStream.range(0, weights.length)
            .mapToDouble(
                edge ->
                    weights[edge]
                        * distances[labeling[graph.source(edge)]][labeling[graph.target(edge)]])
            .sum();
  }

  /** The label itself if the node may have it, and otherwise one that is no dearer. */
  int allowed(int node, int label) {
    return Double.isFinite(instance.cost(node, label))
        ? label
        : IntStream.range(0, labels)
            .filter(any -> Double.isFinite(instance.cost(node, any)))
            .reduce(
                (best, any) -> detour(node, label, any) < detour(node, label, best) ? any : best)
            .orElseThrow();
  }

  /** Whether a lower bound shows that nothing beats a labeling of this cost. */
  boolean settles(double bound, double cost) {
    return Tolerance.compare(
            Tolerance.stated(bound, instance.exact()), Tolerance.stated(cost, instance.exact()))
        >= 0;
  }

  private double detour(int node, int label, int through) {
    double pull = graph.edges(node).mapToDouble(edge -> weights[edge]).sum();
    return instance.cost(node, through) + (pull == 0 ? 1 : 2 * pull) * distances[label][through];
  }
}
