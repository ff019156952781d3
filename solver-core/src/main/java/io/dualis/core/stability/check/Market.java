package io.dualis.core.stability.check;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/** A graph with ids and weights, against which tables of nodes and edges are read. */
final class Market {
  final SimpleGraph graph;

  private final IntFunction<String> ids;
  private final ToIntFunction<String> numbers;
  private final IntFunction<BigDecimal> weights;

  /** The numbers are negative for unknown ids. */
  Market(
      SimpleGraph graph,
      IntFunction<String> ids,
      ToIntFunction<String> numbers,
      IntFunction<BigDecimal> weights) {
    this.graph = graph;
    this.ids = ids;
    this.numbers = numbers;
    this.weights = weights;
  }

  static Market weighted(MatchingGame game) {
    return new Market(game.graph(), game::id, game::node, game::exactWeight);
  }

  static Market unweighted(MatchingGame game) {
    return new Market(game.graph(), game::id, game::node, edge -> BigDecimal.ONE);
  }

  BigDecimal weight(int edge) {
    return weights.apply(edge);
  }

  String name(int node) {
    return Wording.quote(ids.apply(node));
  }

  String edgeName(int edge) {
    return "the edge of " + name(graph.source(edge)) + " and " + name(graph.target(edge));
  }

  int node(String id) {
    int node = numbers.applyAsInt(id);
    if (node < 0) {
      throw new Rejection("the graph has no node " + Wording.quote(id));
    }
    return node;
  }

  int edge(int first, int second) {
    int edge = graph.edgeBetween(first, second);
    if (edge == NONE) {
      throw new Rejection("there is no edge of " + name(first) + " and " + name(second));
    }
    return edge;
  }

  /** The node of each row, none of them twice. */
  int[] nodes(Table table) {
    int[] nodes = new int[table.size()];
    Arrays.setAll(nodes, row -> node(table.text(row, "id")));
    return distinct(nodes, table, this::name);
  }

  /** The edge of each row, none of them twice. */
  int[] edges(Table table) {
    int[] edges = new int[table.size()];
    Arrays.setAll(edges, row -> edge(node(table.text(row, "src")), node(table.text(row, "dst"))));
    return distinct(edges, table, this::edgeName);
  }

  /** Each node's partner under these edges, which must be a matching. */
  int[] mates(int[] edges) {
    int[] mates = new int[graph.nodeCount()];
    Arrays.fill(mates, NONE);
    for (int edge : edges) {
      for (int end : new int[] {graph.source(edge), graph.target(edge)}) {
        if (mates[end] != NONE) {
          throw new Rejection(name(end) + " is matched twice");
        }
        mates[end] = graph.other(edge, end);
      }
    }
    return mates;
  }

  /** The weight of these edges, which must be a matching. */
  BigDecimal matchingWeight(int[] edges) {
    mates(edges);
    return totalWeight(edges);
  }

  /** The weight of whole edges and half of some cycles, which must share no node. */
  BigDecimal fractionalWeight(Table wholeEdges, Table cycles) {
    int[] whole = edges(wholeEdges);
    int[] taken = mates(whole);
    IntArrayList halves = new IntArrayList();
    for (int row = 0; row < cycles.size(); row++) {
      int[] cycle = cycles.texts(row, "nodes").stream().mapToInt(this::node).toArray();
      if (cycle.length < 3 || cycle.length % 2 == 0) {
        throw new Rejection("an odd cycle cannot have " + Wording.count(cycle.length, "node"));
      }
      for (int place = 0; place < cycle.length; place++) {
        if (taken[cycle[place]] != NONE) {
          throw new Rejection(name(cycle[place]) + " is twice in the fractional matching");
        }
        taken[cycle[place]] = cycle[(place + 1) % cycle.length];
        halves.add(edge(cycle[place], taken[cycle[place]]));
      }
    }
    return totalWeight(whole).add(totalWeight(halves.toIntArray()).multiply(Decimals.HALF));
  }

  /** Each node's value in a table, or 0. */
  BigDecimal[] values(Table table, int[] nodes) {
    BigDecimal[] values = new BigDecimal[graph.nodeCount()];
    Arrays.fill(values, BigDecimal.ZERO);
    for (int row = 0; row < nodes.length; row++) {
      values[nodes[row]] = Amounts.at(table, row);
    }
    return values;
  }

  /**
   * The total of values under which, with a bonus for each edge, no edge weighs more than it has.
   */
  BigDecimal coverTotal(String what, BigDecimal[] values, IntFunction<BigDecimal> bonus) {
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      BigDecimal held = values[graph.source(edge)].add(values[graph.target(edge)]);
      BigDecimal weight = weight(edge);
      if (held.compareTo(weight) < 0 && held.add(bonus.apply(edge)).compareTo(weight) < 0) {
        throw new Rejection(edgeName(edge) + " is worth more than " + what + " gives it");
      }
    }
    return Arrays.stream(values).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private BigDecimal totalWeight(int[] edges) {
    return Arrays.stream(edges).mapToObj(weights).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static int[] distinct(int[] items, Table table, IntFunction<String> name) {
    BitSet seen = new BitSet();
    for (int item : items) {
      if (seen.get(item)) {
        throw new Rejection(name.apply(item) + " is twice in the table " + table.name());
      }
      seen.set(item);
    }
    return items;
  }
}
