package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.search.OpenCases;
import io.dualis.core.spi.Effort;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on dual ascent, which can be resumed. Each case is reduced, loses the edges that
 * its reduced costs rule out, and is then split on whether the tree has a node.
 *
 * <p>Exact if it runs to the end, which takes exponential time at worst.
 */
final class NodeBranching {
  /** A case is rebuilt, and ascended again, once it has lost this share of its edges. */
  private static final double WORTHWHILE = 0.05;

  /** Beyond this many edges in the open cases, the search goes depth first. */
  private static final long MOST_STORED_EDGES = 1_500_000;

  /** What an empty case takes in memory. */
  private static final long EDGES_PER_CASE = 20;

  private static final int SWEEPS_PER_DESCENT = 20;
  private static final int SWEEPS_PER_CASE = 6;

  /** An instance, less what has been ruled out since it was built. */
  private static final class Case {
    final TreeInstance instance;
    final BitSet dropped = new BitSet();
    final BitSet required = new BitSet();
    final int depth;
    double bound;
    int ascents;
    @Nullable Tree tree;

    Case(TreeInstance instance, double bound, int depth) {
      this.instance = instance;
      this.bound = bound;
      this.depth = depth;
    }

    Derivation derivation(IntPredicate kept) {
      Derivation derivation = new Derivation(instance);
      required.stream().forEach(derivation::require);
      IntStream.range(0, instance.graph.edgeCount())
          .filter(edge -> !dropped.get(edge) && kept.test(edge))
          .forEach(derivation::keep);
      return derivation;
    }
  }

  private final Incumbent incumbent;
  private final SplittableRandom random;
  private final int firstAscents;
  private final OpenCases<Case> open =
      new OpenCases<>(
          own -> own.bound,
          own -> own.instance.graph.edgeCount() + EDGES_PER_CASE,
          MOST_STORED_EDGES);

  /**
   * Searches an instance that is derived from the incumbent's for a better tree.
   *
   * @param firstAscents how many must remove little before the first split
   */
  NodeBranching(
      TreeInstance instance, Incumbent incumbent, int firstAscents, SplittableRandom random) {
    this.incumbent = incumbent;
    this.random = random;
    this.firstAscents = firstAscents;
    open.add(new Case(instance, instance.offset, 0));
  }

  /** Goes on for about so many steps, or until the effort is spent. */
  void run(long steps, Effort effort) {
    long start = effort.done();
    while (!isDone() && effort.done() - start < steps && !effort.spent()) {
      Case next = open.take();
      if (!incumbent.excludes(next.bound)) {
        examine(next, effort);
      }
    }
  }

  boolean isDone() {
    return incumbent.excludes(open.bound());
  }

  /** No tree of the instance is cheaper than both this and the incumbent. */
  double bound() {
    return isDone() ? Double.POSITIVE_INFINITY : open.bound();
  }

  private void examine(Case own, Effort effort) {
    TreeInstance instance = own.instance;
    if (instance.graph.edgeCount() == 0 || instance.goals.length < 2) {
      incumbent.offer(instance, Tree.of(instance, new int[0]));
      return;
    }
    effort.add(SWEEPS_PER_CASE * instance.costs.sweep());
    DualAscent dual = new DualAscent(instance, instance.anyRoot(random));
    if (own.tree != null && Double.isFinite(own.tree.cost)) {
      dual.guidedBy(own.tree);
    }
    own.bound = Math.max(own.bound, dual.run(effort).bound());
    if (incumbent.excludes(own.bound)) {
      return;
    }
    Tree found =
        LocalSearch.descend(
            instance,
            PathGrowth.along(dual, effort),
            effort.atMost(SWEEPS_PER_DESCENT * instance.costs.sweep()));
    incumbent.offer(instance, found);
    Tree tree = own.tree == null ? found : own.tree.orCheaper(found);
    own.tree = tree;
    if (incumbent.excludes(own.bound)) {
      return;
    }
    eliminate(own, dual);
    if (effort.spent()) {
      open.add(own);
    } else if (own.dropped.cardinality() > WORTHWHILE * instance.graph.edgeCount()
        || (instance.root == NONE && !own.required.isEmpty())) {
      push(own.derivation(edge -> true), own.bound, own.depth, effort);
    } else if (++own.ascents < (own.depth == 0 ? firstAscents : 2)) {
      open.add(own);
    } else if (own.depth > 0 || !SubsetSearch.solves(instance, incumbent, effort.share(1.0 / 3))) {
      split(own, pivot(instance, tree, dual.start()), tree, effort);
    }
  }

  /** Rules out the edges that no better tree has, and requires the goals that every one has. */
  private void eliminate(Case own, DualAscent dual) {
    Multigraph graph = own.instance.graph;
    Frontier down = dual.fromRoot();
    Frontier below = dual.toGoals();
    double bound = dual.bound();
    BitSet useful = new BitSet();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        double extra = down.distance(node) + dual.reduced(arc) + below.distance(graph.head(arc));
        if (!incumbent.excludes(bound + extra)) {
          useful.set(graph.edge(arc));
        }
      }
    }
    useful.flip(0, graph.edgeCount());
    own.dropped.or(useful);
    for (int goal : own.instance.goals) {
      if (!own.instance.isTerminal(goal) && incumbent.excludes(bound + dual.unspent(goal))) {
        own.required.set(goal);
      }
    }
  }

  /**
   * The would-be root, or else the free node with the most edges in the tree, then in the graph.
   */
  private static int pivot(TreeInstance instance, Tree tree, int start) {
    Multigraph graph = instance.graph;
    int[] forks = new int[graph.nodeCount()];
    for (int edge : tree.edges) {
      forks[graph.source(edge)]++;
      forks[graph.target(edge)]++;
    }
    return instance.root == NONE
        ? start
        : IntStream.range(0, forks.length)
            .filter(node -> !instance.isTerminal(node))
            .boxed()
            .max(
                Comparator.<Integer>comparingInt(node -> forks[node])
                    .thenComparingInt(graph::degree))
            .orElse(NONE);
  }

  /** Splits on a node, or on an edge if all nodes are terminals. */
  private void split(Case own, int node, Tree tree, Effort effort) {
    Multigraph graph = own.instance.graph;
    Derivation with = own.derivation(edge -> true);
    if (node == NONE) {
      int chosen = tree.edges.length > 0 ? tree.edges[0] : 0;
      with.fix(chosen);
      push(own.derivation(edge -> edge != chosen), own.bound, own.depth + 1, effort);
    } else {
      with.require(node);
      IntPredicate apart = edge -> graph.source(edge) != node && graph.target(edge) != node;
      push(own.derivation(apart), own.bound, own.depth + 1, effort);
    }
    push(with, own.bound, own.depth + 1, effort);
  }

  private void push(Derivation derivation, double bound, int depth, Effort effort) {
    open.add(new Case(Reductions.apply(derivation.build(), effort), bound, depth));
  }
}
