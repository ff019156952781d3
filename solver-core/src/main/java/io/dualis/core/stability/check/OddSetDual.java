package io.dualis.core.stability.check;

import io.dualis.core.api.Table;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.model.StabilityTables;
import java.math.BigDecimal;
import java.util.Map;

/**
 * The bound of Edmonds' dual on all matchings. If each edge weighs at most the values of its ends
 * and of the sets that hold both, no matching weighs more than the nodes' values plus floor(s / 2)
 * times the value of each set of s nodes. O(n + m log n) additions and steps, for at most n sets.
 */
final class OddSetDual {
  // Set 0 holds all others, and has no value.
  private final int[] parent;
  private final int[] depth;

  /** An ancestor, at distances that make any climb logarithmic (Myers 1983). */
  private final int[] jump;

  private final BigDecimal[] value;

  /** The values of a set and of all around it. */
  private final BigDecimal[] inherited;

  private OddSetDual(Table sets) {
    int count = sets.size() + 1;
    parent = new int[count];
    depth = new int[count];
    jump = new int[count];
    value = new BigDecimal[count];
    inherited = new BigDecimal[count];
    inherited[0] = BigDecimal.ZERO;
    for (int set = 1; set < count; set++) {
      if (sets.number(set - 1, "set") != set) {
        throw new Rejection("the odd sets must be numbered from 1, in order");
      }
      int above = setAt(sets, set - 1, "parent", set);
      parent[set] = above;
      depth[set] = depth[above] + 1;
      int far = jump[above];
      jump[set] = depth[above] - depth[far] == depth[far] - depth[jump[far]] ? jump[far] : above;
      value[set] = Amounts.at(sets, set - 1);
      inherited[set] = inherited[above].add(value[set]);
    }
  }

  static BigDecimal bound(Market market, Map<String, Table> certificate) {
    OddSetDual sets = new OddSetDual(Checker.table(certificate, StabilityTables.ODD_SETS));
    Table duals = Checker.table(certificate, StabilityTables.NODE_DUALS);
    SimpleGraph graph = market.graph;
    int[] nodes = market.nodes(duals);
    int[] setOf = new int[graph.nodeCount()];
    int[] size = new int[sets.parent.length];
    for (int row = 0; row < nodes.length; row++) {
      setOf[nodes[row]] = setAt(duals, row, "set", size.length);
      size[setOf[nodes[row]]]++;
    }
    BigDecimal total =
        market.coverTotal(
            "the dual",
            market.values(duals, nodes),
            edge ->
                sets.inherited[sets.common(setOf[graph.source(edge)], setOf[graph.target(edge)])]);
    for (int set = size.length - 1; set > 0; set--) {
      size[sets.parent[set]] += size[set];
      total = total.add(sets.value[set].multiply(BigDecimal.valueOf(size[set] / 2)));
    }
    return total;
  }

  private static int setAt(Table table, int row, String column, int limit) {
    if (!(table.cell(row, column) instanceof Number set)) {
      return 0;
    }
    if (set.intValue() != set.doubleValue() || set.intValue() < 1 || set.intValue() >= limit) {
      throw new Rejection("the table " + table.name() + " names an unknown or later set, " + set);
    }
    return set.intValue();
  }

  /** The smallest set that holds two others. */
  private int common(int first, int second) {
    int low = depth[first] > depth[second] ? first : second;
    int high = first ^ second ^ low;
    while (depth[low] > depth[high]) {
      low = depth[jump[low]] >= depth[high] ? jump[low] : parent[low];
    }
    while (low != high) {
      int[] step = jump[low] == jump[high] ? parent : jump;
      low = step[low];
      high = step[high];
    }
    return low;
  }
}
