package io.dualis.core.stability.algorithm.edges;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.Subgraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Repair;
import io.dualis.core.stability.model.PriceList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Removes edges by the rule of Bock, Chandrasekaran, Könemann, Peis and Sanità (2015).
 *
 * <p>Among the nodes that have a half in a least cover, it takes an inessential one with the fewest
 * such neighbours, cuts it off from them, and starts again. Each round mends a flaw, and every flaw
 * needs an edge, so the most edges of any round are a factor. That is at most 4ω if no subgraph has
 * more than ω edges a node. A regular graph needs half its degree for each flaw, which gives 2. The
 * factors need equal costs. It takes one maximum matching for each flaw.
 */
public final class SparseRemoval {
  /** A part of the graph that is still to be looked at, with its edges' numbers in the whole. */
  private static final class Rest {
    final SimpleGraph graph;
    final int[] edges;

    Rest(SimpleGraph graph, int[] edges) {
      this.graph = graph;
      this.edges = edges;
    }
  }

  private final Deque<Rest> pending = new ArrayDeque<>();
  private final IntArrayList removed = new IntArrayList();
  private int mostInARound = 1;

  private SparseRemoval() {}

  /** Empty if the effort runs out. Each round analyses the connected part that it changed. */
  public static Optional<Repair> run(GallaiEdmonds structure, PriceList costs, Effort effort) {
    SimpleGraph graph = structure.graph();
    SparseRemoval run = new SparseRemoval();
    run.round(structure, IntStream.range(0, graph.edgeCount()).toArray());
    while (!run.pending.isEmpty()) {
      Rest rest = run.pending.pop();
      effort.add(100L * rest.edges.length);
      if (effort.spent()) {
        return Optional.empty();
      }
      run.round(GallaiEdmonds.of(rest.graph), rest.edges);
    }
    Repair repair = new Repair(run.removed.toIntArray());
    int factor = isRegular(graph) ? Math.min(2, run.mostInARound) : run.mostInARound;
    return Optional.of(costs.uniform() ? repair.within(factor) : repair);
  }

  public static boolean isRegular(SimpleGraph graph) {
    return (long) graph.largestDegree() * graph.nodeCount() == 2L * graph.edgeCount();
  }

  /** Nodes that have 0 or 1 keep it, and those outside the clusters keep their half. */
  private void round(GallaiEdmonds structure, int[] numbers) {
    SimpleGraph graph = structure.graph();
    IntPredicate contested =
        edge -> {
          int source = graph.source(edge);
          int target = graph.target(edge);
          return structure.halves(source) == 1
              && structure.halves(target) == 1
              && (structure.isInessential(source) || structure.isInessential(target));
        };
    for (Subgraph part : Subgraph.components(graph, contested, structure.flaws())) {
      SimpleGraph halves = part.graph();
      int chosen =
          IntStream.range(0, halves.nodeCount())
              .filter(node -> structure.isInessential(part.outerNode(node)))
              .reduce((a, b) -> halves.degree(b) < halves.degree(a) ? b : a)
              .orElseThrow();
      IntUnaryOperator number = edge -> numbers[part.outerEdge(edge)];
      halves.edges(chosen).map(number).forEach(removed::add);
      mostInARound = Math.max(mostInARound, halves.degree(chosen));
      IntPredicate stays = edge -> halves.source(edge) != chosen && halves.target(edge) != chosen;
      pending.push(
          new Rest(
              halves.keepingEdges(stays),
              IntStream.range(0, halves.edgeCount()).filter(stays).map(number).toArray()));
    }
  }
}
