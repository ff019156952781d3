package io.dualis.core.multiflow.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.lp.LinearProgram;
import io.dualis.core.lp.Vertex;
import io.dualis.core.multiflow.model.FlowNetwork;
import io.dualis.core.spi.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The linear program with a variable for each path between terminals, whose columns are generated.
 *
 * <p>Exact up to the tolerance of the simplex method. Each round solves the program, and prices
 * paths by a shortest-path search from each terminal.
 */
final class PathProgram {
  private static final int MOST_ROWS = 800;
  private static final double LARGEST = 1e12;
  private static final double WIDEST_RATIO = 1e7;
  private static final double TOLERANCE = 1e-9;

  private final FlowNetwork network;
  private final Multigraph graph;
  private final boolean onNodes;
  private final int[] terminals;

  /** The rows of capacities, which those of the terminals' demands follow. */
  private final int items;

  private final int rows;

  // What the program counts as 1, since its tolerances are absolute.
  private final double amountUnit;
  private final double costUnit;

  private final LinearProgram program;
  private final List<IntList> paths = new ArrayList<>();
  private final Set<IntList> known = new HashSet<>();
  private Vertex optimum = Vertex.EMPTY;

  /**
   * Starts without paths.
   *
   * @param capacities those of the nodes, or those of the edges if there are demands
   * @param demands what each terminal must send; a reward above any price makes it do so
   */
  PathProgram(FlowNetwork network, boolean onNodes, double[] capacities, double[] demands) {
    this.network = network;
    this.onNodes = onNodes;
    graph = network.graph();
    terminals = network.terminals();
    items = capacities.length;
    rows = items + terminals.length;
    if (rows > MOST_ROWS) {
      throw new BadInputException(
          "lp takes at most " + MOST_ROWS + " capacities and terminals; use descent");
    }
    double[] costs =
        IntStream.range(0, onNodes ? 0 : graph.edgeCount()).mapToDouble(network::cost).toArray();
    amountUnit =
        unit(
            "capacities and demands",
            DoubleStream.concat(Arrays.stream(capacities), Arrays.stream(demands)));
    costUnit = unit("costs", Arrays.stream(costs));
    program =
        new LinearProgram(
            Arrays.stream(Arrays.copyOf(capacities, rows))
                .map(room -> room / amountUnit)
                .toArray());
    double reward = 1 + 2 * Arrays.stream(costs).sum() / costUnit;
    for (int own = 0; own < terminals.length; own++) {
      double[] column = new double[rows];
      column[items + own] = 1;
      program.addColumn(onNodes ? 0 : reward, onNodes ? 0 : demands[own] / amountUnit, column);
    }
  }

  /** The power of two at or below the least positive value, which divides without rounding. */
  private static double unit(String name, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(value -> value > 0).summaryStatistics();
    if (range.getMax() > Math.min(LARGEST, WIDEST_RATIO * range.getMin())) {
      throw new BadInputException(
          "lp takes "
              + name
              + " up to 1e12, and within a factor of 1e7 of each other; use descent");
    }
    return range.getCount() == 0 ? 1 : Math.scalb(1.0, Math.getExponent(range.getMin()));
  }

  /** Says whether the optimum was reached. */
  boolean solve(Budget budget) {
    for (int before = -1; before < paths.size() && terminals.length > 1; ) {
      before = paths.size();
      Optional<Vertex> vertex = program.maximise(budget);
      if (vertex.isEmpty()) {
        return false;
      }
      optimum = vertex.get();
      IntStream.range(0, terminals.length).forEach(this::price);
    }
    return true;
  }

  /** Each path's nodes and flow. */
  void forEachPath(ObjDoubleConsumer<IntList> action) {
    for (int path = 0; path < paths.size(); path++) {
      if (optimum.value(terminals.length + path) > TOLERANCE) {
        action.accept(paths.get(path), amountUnit * optimum.value(terminals.length + path));
      }
    }
  }

  /** The dual of a capacity. */
  double length(int item) {
    return terminals.length < 2 || (onNodes && network.isTerminal(item))
        ? 0
        : costUnit * optimum.dual(item);
  }

  /**
   * The dual of a terminal's demand. Without demands, two of them make the unit that a path earns.
   */
  double worth(int terminal) {
    return onNodes ? 0.5 : terminals.length < 2 ? 0 : costUnit * optimum.dual(items + terminal);
  }

  /**
   * The shortest paths from a terminal under the duals. With node capacities they end at other
   * ones.
   */
  Frontier search(int terminal) {
    Frontier frontier = new Frontier(graph.nodeCount());
    frontier.start(terminals[terminal]);
    if (!onNodes) {
      return frontier.spread(
          graph, (node, arc) -> network.cost(graph.edge(arc)) + length(graph.edge(arc)));
    }
    return frontier.spread(
        graph,
        (node, arc) ->
            node != terminals[terminal] && network.isTerminal(node)
                ? Double.POSITIVE_INFINITY
                : length(graph.head(arc)));
  }

  private void price(int terminal) {
    Frontier frontier = search(terminal);
    for (int other = 0; other < terminal; other++) {
      if (frontier.distance(terminals[other])
          < (worth(terminal) + worth(other)) * (1 - TOLERANCE)) {
        IntArrayList nodes = IntArrayList.of(terminals[other]);
        IntArrayList edges = frontier.path(graph, terminals[other]);
        edges.forEach(edge -> nodes.add(graph.other(edge, nodes.topInt())));
        if (known.add(edges)) {
          double[] column = new double[rows];
          (onNodes ? nodes.subList(1, nodes.size() - 1) : edges).forEach(item -> column[item] = 1);
          column[items + terminal] = -1;
          column[items + other] = -1;
          program.addColumn(
              onNodes ? 1 : -edges.intStream().mapToDouble(network::cost).sum() / costUnit,
              Double.POSITIVE_INFINITY,
              column);
          paths.add(nodes);
        }
      }
    }
  }
}
