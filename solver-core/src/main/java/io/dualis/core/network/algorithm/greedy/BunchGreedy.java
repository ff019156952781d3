package io.dualis.core.network.algorithm.greedy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.graph.IndexHeap;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The greedy of Charikar et al. for directed Steiner forests. It buys a bunch of the least cost for
 * each new pair: one trunk, with a shortest path onto it and off it for each pair. Densities only
 * grow, so the trunk's first nodes wait in a heap. O(n^2 k log k) time for each bunch at worst.
 *
 * <p>No bunch costs more for each pair than a shortest path, so k pairs are served within a factor
 * of k.
 */
public final class BunchGreedy {
  private record Bunch(int end, IntList pairs, double density) {}

  private final Closure closure;
  private final List<Demand> demands;
  private final Effort effort;
  private final BitSet open = new BitSet();

  private BunchGreedy(CostGraph costs, List<Demand> demands, Effort effort) {
    this.demands = demands;
    this.effort = effort;
    closure = new Closure(costs, effort);
    open.set(0, demands.size());
  }

  /**
   * Edges that serve every demand, unless the effort is spent. That must be possible. At depth 1
   * there are no trunks, and each pair takes its shortest path.
   */
  public static Optional<int[]> solve(
      CostGraph costs, List<Demand> demands, int depth, Effort effort) {
    BunchGreedy greedy = new BunchGreedy(costs, demands, effort);
    long nodes = costs.graph.nodeCount();
    IntList ends = new IntArrayList();
    if (depth == 1) {
      demands.forEach(demand -> ends.addAll(IntList.of(demand.source(), demand.target())));
      return Optional.of(greedy.closure.edges(ends));
    }
    if (depth > 2 || nodes * nodes > Closure.MOST_ENTRIES) {
      throw new BadInputException(
          "for a forest, --depth is 1, or 2 on up to 6,000 nodes; lower it, or use auto");
    }
    IndexHeap starts = new IndexHeap((int) nodes);
    IntStream.range(0, (int) nodes).forEach(node -> starts.offer(node, 0));
    while (!greedy.open.isEmpty()) {
      if (effort.spent()) {
        return Optional.empty();
      }
      int start = starts.pop();
      Bunch bunch = greedy.densest(start);
      if (bunch.density <= starts.leastKey()) {
        greedy.take(start, bunch, ends);
      }
      starts.offer(start, bunch.density);
    }
    return Optional.of(greedy.closure.edges(ends));
  }

  private void take(int start, Bunch bunch, IntList ends) {
    ends.addAll(IntList.of(start, bunch.end));
    for (int pair : bunch.pairs.toIntArray()) {
      ends.addAll(
          IntList.of(demands.get(pair).source(), start, bunch.end, demands.get(pair).target()));
      open.clear(pair);
    }
  }

  private Bunch densest(int start) {
    int[] pairs = open.stream().toArray();
    double[] onto =
        Arrays.stream(pairs)
            .mapToDouble(pair -> closure.from(demands.get(pair).source())[start])
            .toArray();
    double[][] off =
        Arrays.stream(pairs)
            .mapToObj(pair -> closure.to(demands.get(pair).target()))
            .toArray(double[][]::new);
    double[] trunk = closure.from(start);
    double[] access = new double[pairs.length];
    Bunch best = new Bunch(start, IntList.of(), Double.POSITIVE_INFINITY);
    for (int end = 0; end < trunk.length; end++) {
      double gain = 0;
      for (int place = 0; place < pairs.length; place++) {
        access[place] = onto[place] + off[place][end];
        gain += access[place] < best.density ? best.density - access[place] : 0;
      }
      if (gain > trunk[end]) {
        best = bunch(end, trunk[end], pairs, access);
      }
    }
    effort.add(2L * trunk.length * pairs.length);
    return best;
  }

  private static Bunch bunch(int end, double trunk, int[] pairs, double[] access) {
    int[] order = IntStream.range(0, pairs.length).toArray();
    IntArrays.stableSort(order, (a, b) -> Double.compare(access[a], access[b]));
    IntList taken = new IntArrayList();
    double cost = trunk;
    for (int place : order) {
      if (taken.isEmpty() || access[place] <= cost / taken.size()) {
        taken.add(pairs[place]);
        cost += access[place];
      }
    }
    return new Bunch(end, taken, cost / taken.size());
  }
}
