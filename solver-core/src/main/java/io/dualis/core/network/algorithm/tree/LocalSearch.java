package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Improves a tree of an undirected instance by inserting a node, eliminating a key node, or
 * exchanging a key path: one between nodes that are goals or forks.
 *
 * <p>It has no guarantee. Eliminating or exchanging takes a shortest-path search from each piece
 * but the largest.
 */
final class LocalSearch {
  /** Eliminating a node takes time quadratic in its degree. */
  private static final int MOST_PIECES = 64;

  private final TreeInstance instance;
  private final Multigraph graph;
  private final double[] edgeCost;
  private final LinkedForest forest;
  private final Mending mending;
  private final Effort effort;
  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList seeds = new IntArrayList();

  /** The allowance of a move that must gain more than rounding could. */
  private final double strict;

  private final double meanEdge;

  /** Starts from a tree that has edges. */
  private LocalSearch(TreeInstance instance, Tree tree, Effort effort) {
    this.instance = instance;
    this.effort = effort;
    graph = instance.graph;
    edgeCost = instance.costs.edgeCost;
    forest = new LinkedForest(instance, tree, effort);
    mending = new Mending(instance, forest, effort);
    strict = instance.costs.exact ? 0 : -1e-12 * tree.cost;
    meanEdge =
        Arrays.stream(tree.edges)
            .mapToDouble(edge -> edgeCost[edge] + instance.costs.nodeCost[graph.target(edge)])
            .average()
            .orElseThrow();
  }

  /** Takes improving moves until there are none. */
  static Tree descend(TreeInstance instance, Tree tree, Effort effort) {
    return applies(instance, tree)
        ? tree.orCheaper(new LocalSearch(instance, tree, effort).descend())
        : tree;
  }

  /**
   * Anneals for so many steps, and then descends.
   *
   * @param heat the first temperature, as a share of the cost of the tree's mean edge
   */
  static Tree anneal(
      TreeInstance instance,
      Tree tree,
      double heat,
      long steps,
      SplittableRandom random,
      Effort effort) {
    if (!applies(instance, tree)) {
      return tree;
    }
    LocalSearch search = new LocalSearch(instance, tree, effort);
    long end = effort.done() + steps;
    while (effort.done() < end && !effort.spent()) {
      double temperature = heat * search.meanEdge * (double) (end - effort.done()) / (double) steps;
      search.shake(temperature * random.nextExponential(), random);
    }
    return search.descend();
  }

  private static boolean applies(TreeInstance instance, Tree tree) {
    return !instance.costs.directed && tree.edges.length > 0 && Double.isFinite(tree.cost);
  }

  private Tree descend() {
    int count = graph.nodeCount();
    for (int node = 0, idle = 0; idle < count && !effort.spent(); node = (node + 1) % count) {
      idle = improves(node) ? 0 : idle + 1;
    }
    return forest.tree();
  }

  private boolean improves(int node) {
    if (!forest.has(node)) {
      return insert(node, strict);
    }
    if (!isKey(node)) {
      return false;
    }
    boolean improved = eliminate(node, strict, edge -> false);
    // Each key path is tried from the end that is farther from the root.
    return improved
        || (forest.above(node) != NONE && exchange(forest.above(node), strict, edge -> false));
  }

  private void shake(double allowance, SplittableRandom random) {
    int node = random.nextInt(graph.nodeCount());
    effort.add(CostGraph.NODE_STEPS);
    if (!forest.has(node)) {
      insert(node, allowance);
    } else if (!instance.isTerminal(node)) {
      eliminate(node, allowance, edge -> graph.source(edge) == node || graph.target(edge) == node);
    } else if (forest.above(node) != NONE) {
      int cut = forest.above(node);
      exchange(cut, allowance, edge -> edge == cut);
    }
  }

  /** Links a node to each neighbour for which that replaces a dearer key path. */
  private boolean insert(int node, double allowance) {
    ends.clear();
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      if (forest.has(graph.head(arc))) {
        ends.add(arc);
      }
    }
    effort.add(2L * graph.degree(node) + 1);
    if (ends.size() < (instance.prize[node] > 0 ? 1 : 2)) {
      return false;
    }
    forest.add(node);
    for (int place = 0; place < ends.size(); place++) {
      int head = graph.head(ends.getInt(place));
      int edge = graph.edge(ends.getInt(place));
      if (forest.degree(node) == 0) {
        forest.link(head, edge);
      } else if (forest.has(head) && !effort.spent()) {
        int dearest = dearestAbove(head, edgeCost[edge]);
        if (dearest != NONE) {
          forest.cut(dearest);
          forest.link(head, edge);
          prune(graph.source(dearest), node);
          prune(graph.target(dearest), node);
        }
      }
    }
    return settle(forest.degree(node) > 1 || instance.prize[node] > 0, allowance);
  }

  /**
   * An edge of the dearest key path between a node and the root, if that costs at least so much.
   */
  private int dearestAbove(int start, double least) {
    int dearest = NONE;
    double most = least;
    double stretch = 0;
    for (int node = start; forest.above(node) != NONE; ) {
      int edge = forest.above(node);
      stretch += edgeCost[edge];
      if (stretch >= most) {
        most = stretch;
        dearest = edge;
      }
      node = graph.other(edge, node);
      stretch = isKey(node) ? 0 : stretch + instance.weight(node);
      effort.add(CostGraph.ARC_STEPS);
    }
    return dearest;
  }

  private boolean eliminate(int node, double allowance, IntPredicate banned) {
    if (instance.isTerminal(node) || forest.degree(node) > MOST_PIECES) {
      return false;
    }
    ends.clear();
    while (forest.degree(node) > 0) {
      int edge = forest.firstEnd(node) / 2;
      ends.add(graph.other(edge, node));
      forest.cut(edge);
    }
    forest.remove(node);
    return mend(allowance, banned);
  }

  private boolean exchange(int edge, double allowance, IntPredicate banned) {
    ends.clear();
    ends.add(graph.source(edge));
    ends.add(graph.target(edge));
    forest.cut(edge);
    return mend(allowance, banned);
  }

  /** Prunes the pieces at the loose ends, and joins what is left of them. */
  private boolean mend(double allowance, IntPredicate banned) {
    seeds.clear();
    for (int place = 0; place < ends.size(); place++) {
      int rest = prune(ends.getInt(place), NONE);
      if (forest.degree(rest) == 0 && instance.prize[rest] == 0) {
        forest.remove(rest);
      } else {
        seeds.add(rest);
      }
    }
    return settle(!seeds.isEmpty() && mending.join(seeds, allowance, banned), allowance);
  }

  /** Removes a leaf that does not pay, and so on, and returns the node where that ended. */
  private int prune(int leaf, int spared) {
    int node = leaf;
    while (node != spared && forest.degree(node) == 1 && !instance.isTerminal(node)) {
      int edge = forest.firstEnd(node) / 2;
      if (edgeCost[edge] + instance.weight(node) < 0) {
        break;
      }
      forest.cut(edge);
      forest.remove(node);
      node = graph.other(edge, node);
    }
    return node;
  }

  private boolean settle(boolean whole, double allowance) {
    boolean accepted = whole && forest.change() < allowance;
    if (accepted) {
      forest.commit();
    } else {
      forest.undo();
    }
    return accepted;
  }

  private boolean isKey(int node) {
    return forest.degree(node) != 2 || instance.prize[node] > 0;
  }
}
