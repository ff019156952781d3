package io.dualis.core.network.algorithm.tree;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Improves a tree by searching small instances around it exactly, for as long as an effort lasts.
 */
final class Neighbourhoods {
  private static final int FIRST_GOALS = 20;
  private static final double GROWTH = 1.1;
  private static final int SWEEPS_PER_WINDOW = 400;

  private Neighbourhoods() {}

  /** Searches the edges of some trees, among them the incumbent. */
  static void recombine(
      Incumbent incumbent, Collection<Tree> trees, SplittableRandom random, Effort effort) {
    Derivation union = new Derivation(incumbent.instance);
    Stream.concat(Stream.of(incumbent.best()), trees.stream())
        .flatMapToInt(tree -> Arrays.stream(tree.edges))
        .distinct()
        .forEach(union::keep);
    new NodeBranching(Reductions.apply(union.build(), effort), incumbent, 2, random)
        .run(Long.MAX_VALUE, effort);
  }

  /**
   * Searches one window after another, with the tree outside it fixed. Windows grow while they are
   * searched to the end.
   */
  static void windows(Incumbent incumbent, SplittableRandom random, Effort effort) {
    double goals = FIRST_GOALS;
    while (incumbent.best().edges.length > 0 && !effort.spent()) {
      TreeInstance window =
          Reductions.apply(window(incumbent, (int) goals, random, effort), effort);
      NodeBranching search = new NodeBranching(window, incumbent, 2, random);
      search.run(Long.MAX_VALUE, effort.atMost(SWEEPS_PER_WINDOW * window.costs.sweep()));
      goals =
          Math.min(
              incumbent.instance.goals.length,
              Math.max(
                  FIRST_GOALS / 2.0, search.isDone() ? goals * GROWTH : goals / GROWTH / GROWTH));
    }
  }

  /** The instance of the nodes nearest to some node of the tree, up to so many goals. */
  private static TreeInstance window(
      Incumbent incumbent, int goals, SplittableRandom random, Effort effort) {
    TreeInstance instance = incumbent.instance;
    Multigraph graph = instance.graph;
    int[] tree = incumbent.best().edges;
    Frontier frontier = new Frontier(graph.nodeCount());
    frontier.start(graph.source(tree[random.nextInt(tree.length)]));
    BitSet inside = new BitSet();
    for (int found = 0; found < goals && frontier.hasNext(); ) {
      int node = frontier.next();
      inside.set(node);
      found += instance.prize[node] > 0 ? 1 : 0;
      instance.costs.scan(frontier, node, false);
    }
    Derivation window = new Derivation(instance);
    BitSet allowed = (BitSet) inside.clone();
    for (int edge : tree) {
      allowed.set(graph.source(edge));
      allowed.set(graph.target(edge));
      if (!inside.get(graph.source(edge)) && !inside.get(graph.target(edge))) {
        window.fix(edge);
      }
    }
    for (int node : inside.stream().toArray()) {
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int head = graph.head(arc);
        if (inside.get(head) ? head < node : allowed.get(head)) {
          window.keep(graph.edge(arc));
        }
      }
      effort.add(CostGraph.NODE_STEPS + 4L * CostGraph.ARC_STEPS * graph.degree(node));
    }
    effort.add(
        (long) CostGraph.ARC_STEPS * graph.nodeCount() + (long) CostGraph.NODE_STEPS * tree.length);
    return window.build();
  }
}
