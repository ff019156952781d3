package io.dualis.core.network.check;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.network.model.Cable;
import io.dualis.core.network.model.CostCurve;
import io.dualis.core.network.model.Network;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;

/** Checks and prices what a design installs on its nodes and edges: levels, or cables. */
final class Equipment {
  private Equipment() {}

  /** The sum of the levels, which must activate every edge that is listed. */
  static double levels(Network network, Bought bought, Table nodes) {
    double[] levels = new double[network.nodeCount()];
    for (int row = 0; row < nodes.size(); row++) {
      if (nodes.number(row, "level") < 0) {
        throw new Rejection("a level is negative");
      }
      levels[network.node(nodes.text(row, "id"))] = nodes.number(row, "level");
    }
    for (int edge : bought.edges.toIntArray()) {
      int source = network.graph().source(edge);
      int target = network.graph().target(edge);
      if (network.fittings().activations(edge).stream()
          .noneMatch(
              row -> levels[source] >= row.sourceLevel() && levels[target] >= row.targetLevel())) {
        throw new Rejection(
            "the edge of %s and %s is not activated"
                .formatted(Bought.name(network, source), Bought.name(network, target)));
      }
    }
    return Arrays.stream(levels).sum();
  }

  /**
   * The cost of the cables in the rows of a table, which must carry the loads.
   *
   * @param items the edge of each row, or its node by its number after the edges
   */
  static double cables(
      Table table, IntUnaryOperator items, List<CostCurve> curves, double[] loads) {
    double total = 0;
    for (int row = 0; row < table.size(); row++) {
      CostCurve curve = curves.get(items.applyAsInt(row));
      double load = loads[items.applyAsInt(row)];
      double[] capacities = table.numbers(row, "cables");
      double[] counts = table.numbers(row, "counts");
      boolean sound =
          counts.length == capacities.length
              && Tolerance.compare(load, table.number(row, "load")) == 0;
      double carried = 0;
      double price = 0;
      for (int place = 0; sound && place < counts.length; place++) {
        double capacity = capacities[place];
        OptionalDouble cost =
            curve.choices().stream()
                .filter(cable -> cable.capacity() == capacity)
                .mapToDouble(Cable::cost)
                .min();
        sound = cost.isPresent() && counts[place] >= 0 && counts[place] == Math.rint(counts[place]);
        carried += counts[place] * capacity;
        price += counts[place] * cost.orElse(0);
      }
      if (!sound || (!curve.choices().isEmpty() && carried < load * (1 - CostCurve.SLACK))) {
        throw new Rejection(
            "the cables in row %s of %s do not carry the load %s"
                .formatted(row + 1, table.name(), Wording.number(load)));
      }
      total += curve.choices().isEmpty() ? curve.cost(load) : curve.costWith(price);
    }
    return total;
  }
}
