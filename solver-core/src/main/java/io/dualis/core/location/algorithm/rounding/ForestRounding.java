package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.location.algorithm.Order;
import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rounds k-median as Charikar, Guha, Tardos and Shmoys do (2002), to within 20/3 on metric costs if
 * every client is a site.
 *
 * <p>{@link Consolidation} costs 4 times the fractional solution. For twice its cost, each centre
 * can be open wholly or by half, with the other half served by its nearest neighbour. Those
 * neighbours form a forest, along which that solution rounds to k centres at a loss of 4/3. In
 * place of these two roundings, a dynamic program finds the best k centres along the forest, in
 * O(t³) time for a tree of t centres.
 */
final class ForestRounding {
  static final double FACTOR = 20.0 / 3;

  private static final int STEPS_PER_SHARE = 10;

  /** A way to serve some centres, and the centres that it opens. Plans may share that set. */
  private record Plan(double cost, BitSet open) {
    Plan with(Plan other) {
      if (open.isEmpty()) {
        return new Plan(cost + other.cost, other.open);
      }
      BitSet both = (BitSet) open.clone();
      both.or(other.open);
      return new Plan(cost + other.cost, both);
    }
  }

  private static final Plan NOTHING = new Plan(0, new BitSet());
  private static final Plan IMPOSSIBLE = new Plan(Double.POSITIVE_INFINITY, new BitSet());

  private final Consolidation centres;
  private final int k;
  private final Effort effort;
  private final int[] parent;

  private ForestRounding(Consolidation centres, int k, Effort effort) {
    this.effort = effort;
    this.centres = centres;
    this.k = k;
    // With ties broken alike, the only cycles are mutual neighbours. The first of them is a root.
    int[] neighbour = IntStream.range(0, centres.clients.length).map(centres::neighbour).toArray();
    parent = new int[neighbour.length];
    Arrays.setAll(
        parent, c -> neighbour[neighbour[c]] == c && c <= neighbour[c] ? -1 : neighbour[c]);
  }

  /** At most k sites: the nearest to each chosen centre. */
  static Choice round(FractionalSolution solution, int k, Budget budget) {
    Rankings rankings = solution.rankings;
    Consolidation centres = new Consolidation(solution);
    Optional<BitSet> best = choose(centres, k, Effort.of(budget, Effort.UNLIMITED));
    BitSet open = new BitSet();
    best.map(BitSet::stream)
        .orElseGet(() -> dearestToClose(centres, k))
        .forEach(centre -> open.set(rankings.site(rankings.first(centres.clients[centre]))));
    return new Choice(open, best.isPresent());
  }

  /** At most k centres, unless the effort runs out. */
  static Optional<BitSet> choose(Consolidation centres, int k, Effort effort) {
    if (centres.clients.length <= k) {
      BitSet all = new BitSet();
      all.set(0, centres.clients.length);
      return Optional.of(all);
    }
    ForestRounding forest = new ForestRounding(centres, k, effort);
    Plan[] plans = {NOTHING};
    for (int root = 0; root < forest.parent.length; root++) {
      if (forest.parent[root] < 0) {
        Optional<Plan[]> tree = forest.plansOfTree(root);
        if (tree.isEmpty()) {
          return Optional.empty();
        }
        plans = forest.combined(plans, tree.get());
      }
    }
    // There are at most 2k centres and two in a tree, so each tree can have a server.
    return Optional.of(plans[plans.length - 1].open);
  }

  /** The k centres whose weight would pay most at their neighbour. */
  private static IntStream dearestToClose(Consolidation centres, int k) {
    double[] keys = new double[centres.clients.length];
    Arrays.setAll(keys, c -> -centres.weights[c] * centres.distances[c][centres.neighbour(c)]);
    return Arrays.stream(Order.ascending(keys)).limit(k);
  }

  /** For each number of parts, the best way to cut a tree into that many with one server each. */
  private Optional<Plan[]> plansOfTree(int root) {
    IntArrayList tree = IntArrayList.of(root);
    for (int next = 0; next < tree.size(); next++) {
      int above = tree.getInt(next);
      IntStream.range(0, parent.length).filter(c -> parent[c] == above).forEach(tree::add);
    }
    int[] servers = tree.toIntArray();
    // By centre, by the server of its part, and by the number of other parts in its subtree.
    Plan[][][] below = new Plan[parent.length][][];
    for (int centre : servers) {
      below[centre] =
          Arrays.stream(servers)
              .mapToObj(server -> centres.weights[centre] * centres.distances[centre][server])
              .map(cost -> new Plan[] {new Plan(cost, NOTHING.open)})
              .toArray(Plan[][]::new);
    }
    for (int index = servers.length - 1; index > 0; index--) {
      if (effort.spent()) {
        return Optional.empty();
      }
      int child = servers[index];
      Plan[] apart = closed(below[child], servers);
      Plan[][] above = below[parent[child]];
      for (int server = 0; server < servers.length; server++) {
        above[server] = combined(above[server], cheaper(apart, below[child][server]));
      }
      below[child] = new Plan[0][];
    }
    return Optional.of(closed(below[root], servers));
  }

  /** Ends the top part of a subtree, by opening its best server. */
  private static Plan[] closed(Plan[][] byServer, int[] servers) {
    Plan[] plans = new Plan[byServer[0].length + 1];
    plans[0] = IMPOSSIBLE;
    for (int parts = 0; parts < byServer[0].length; parts++) {
      int best = 0;
      for (int server = 1; server < servers.length; server++) {
        best = byServer[server][parts].cost < byServer[best][parts].cost ? server : best;
      }
      BitSet open = (BitSet) byServer[best][parts].open.clone();
      open.set(servers[best]);
      plans[parts + 1] = new Plan(byServer[best][parts].cost, open);
    }
    return plans;
  }

  private static Plan[] cheaper(Plan[] longer, Plan[] shorter) {
    Plan[] plans = longer.clone();
    for (int parts = 0; parts < shorter.length; parts++) {
      plans[parts] = shorter[parts].cost < plans[parts].cost ? shorter[parts] : plans[parts];
    }
    return plans;
  }

  /** The best way to share each number of parts, up to k, between two sets of centres. */
  private Plan[] combined(Plan[] first, Plan[] second) {
    Plan[] plans = new Plan[Math.min(k, first.length + second.length - 2) + 1];
    for (int parts = 0; parts < plans.length; parts++) {
      int best = Math.max(0, parts - second.length + 1);
      for (int own = best + 1; own <= Math.min(parts, first.length - 1); own++) {
        double cost = first[own].cost + second[parts - own].cost;
        best = cost < first[best].cost + second[parts - best].cost ? own : best;
      }
      plans[parts] = first[best].with(second[parts - best]);
    }
    effort.add((long) STEPS_PER_SHARE * first.length * second.length);
    return plans;
  }
}
