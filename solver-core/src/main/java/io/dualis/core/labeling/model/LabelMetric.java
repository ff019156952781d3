package io.dualis.core.labeling.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.Dijkstra;
import io.dualis.core.graph.Graph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The labels, and the distances between them, row by row. Immutable. */
@Internal
public record LabelMetric(List<String> ids, DoubleList distances) implements Serializable {
  /** The greatest distance may be so many times the least, which then exceeds all rounding. */
  private static final double WIDEST_RATIO = 1e12;

  private static final double ROUNDING = 1e-13;

  /**
   * The metric of the shortest paths in a graph of labels.
   *
   * @param linked whether it has an edge; without one, different labels are 1 apart
   */
  static LabelMetric of(List<String> ids, Graph graph, boolean linked) {
    Dijkstra paths = new Dijkstra(graph);
    DoubleArrayList distances = new DoubleArrayList();
    for (int label = 0; label < ids.size(); label++) {
      double[] row = paths.distancesFrom(label);
      for (int other = 0; other < row.length; other++) {
        if (linked && Double.isInfinite(row[other])) {
          throw new BadInputException(
              "no path of labels joins %s and %s; add an edge to labels"
                  .formatted(Wording.quote(ids.get(label)), Wording.quote(ids.get(other))));
        }
        double apart = Double.isInfinite(row[other]) ? 1 : row[other];
        // A path summed from its other end could round differently.
        distances.add(other < label ? distances.getDouble(other * row.length + label) : apart);
      }
    }
    LabelMetric metric = new LabelMetric(List.copyOf(ids), distances);
    DoubleSummaryStatistics range = metric.range();
    if (range.getMax() > WIDEST_RATIO * range.getMin()) {
      throw new BadInputException(
          "labels are from %s to %s apart; bring their lengths within a ratio of 1e12"
              .formatted(Wording.number(range.getMin()), Wording.number(range.getMax())));
    }
    return metric;
  }

  public int size() {
    return ids.size();
  }

  public double distance(int first, int second) {
    return distances.getDouble(first * ids.size() + second);
  }

  /** The distances between different labels. */
  public DoubleSummaryStatistics range() {
    return distances.doubleStream().filter(distance -> distance > 0).summaryStatistics();
  }

  /** Whether a label is on a shortest path between two others. Exact on whole numbers. */
  public boolean isBetween(int label, int first, int second) {
    double direct = distance(first, second);
    double detour = distance(first, label) + distance(label, second) - direct;
    return detour <= ROUNDING * direct && (detour < 1 || direct >= 0x1p53);
  }

  /** The labels with nothing between them and this one. */
  public int[] neighbours(int label) {
    return IntStream.range(0, size())
        .filter(
            other ->
                other != label
                    && IntStream.range(0, size())
                            .filter(any -> isBetween(any, label, other))
                            .count()
                        == 2)
        .toArray();
  }
}
