package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one form of all tree problems: pay for a tree's edges and nodes, and for the prizes that it
 * leaves out. A terminal has an infinite prize, and its cost is in the offset. Immutable.
 */
public final class TreeInstance implements Serializable {
  private static final long serialVersionUID = 1L;

  final CostGraph costs;
  final Multigraph graph;
  final double[] prize;

  /** A terminal, from which a directed tree grows; {@link Multigraph#NONE} without terminals. */
  final int root;

  /** What every tree pays beyond its own costs here. */
  final double offset;

  /** The nodes with a prize. */
  final int[] goals;

  final int[] terminals;
  final @Nullable Lineage lineage;

  /** Takes over the arrays. */
  TreeInstance(
      CostGraph costs, double[] prize, int root, double offset, @Nullable Lineage lineage) {
    this.costs = costs;
    this.prize = prize;
    this.root = root;
    this.lineage = lineage;
    graph = costs.graph;
    goals = IntStream.range(0, prize.length).filter(node -> prize[node] > 0).toArray();
    terminals = Arrays.stream(goals).filter(node -> Double.isInfinite(prize[node])).toArray();
    this.offset = offset + Arrays.stream(terminals).mapToDouble(node -> costs.nodeCost[node]).sum();
    Arrays.stream(terminals).forEach(node -> costs.nodeCost[node] = 0);
  }

  /** An instance whose root is the first terminal. */
  public static TreeInstance of(CostGraph costs, int[] terminals, IntToDoubleFunction prizes) {
    double[] prize = IntStream.range(0, costs.graph.nodeCount()).mapToDouble(prizes).toArray();
    Arrays.stream(terminals).forEach(node -> prize[node] = Double.POSITIVE_INFINITY);
    return new TreeInstance(
        costs.copy(), prize, terminals.length == 0 ? NONE : terminals[0], 0, null);
  }

  boolean isTerminal(int node) {
    return prize[node] == Double.POSITIVE_INFINITY;
  }

  /** What adding a node to a tree costs, which is negative if its prize is the greater. */
  double weight(int node) {
    return isTerminal(node) ? 0 : costs.nodeCost[node] - prize[node];
  }

  /** The node that is the best tree by itself, if any has a prize. */
  int richest() {
    return Arrays.stream(goals)
        .reduce((best, node) -> weight(node) < weight(best) ? node : best)
        .orElse(NONE);
  }

  /** A root that gives the same optimum. */
  int anyRoot(SplittableRandom random) {
    return costs.directed || root == NONE ? root : terminals[random.nextInt(terminals.length)];
  }

  double cost(BitSet nodes, IntList edges) {
    return offset
        + edges.intStream().mapToDouble(edge -> costs.edgeCost[edge]).sum()
        + nodes.stream().mapToDouble(node -> costs.nodeCost[node]).sum()
        + Arrays.stream(goals)
            .filter(node -> !nodes.get(node))
            .mapToDouble(node -> prize[node])
            .sum();
  }

  /** A tree of this instance as one of an instance from which this is derived. */
  Tree lift(Tree tree, TreeInstance ancestor) {
    int[] edges = tree.edges;
    for (Lineage step = lineage;
        step != null && !step.equals(ancestor.lineage);
        step = step.earlier) {
      edges = step.expand(edges);
    }
    return Tree.of(ancestor, edges);
  }
}
