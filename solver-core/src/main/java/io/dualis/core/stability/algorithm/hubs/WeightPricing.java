package io.dualis.core.stability.algorithm.hubs;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.Subgraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Contraction;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Matched edges gain what their ends earn beyond 1. A raised hub's partner can earn a half at that
 * price, but an unmatched node must earn nothing, so all its hubs must be raised. An offer's item
 * is that node.
 */
final class WeightPricing extends Pricing {
  private static final Offer HALF = new Offer(0.5);

  private final List<Subgraph> pieces;

  WeightPricing(Contraction cluster) {
    super(cluster);
    pieces = cluster.largePieces();
  }

  /** Raises the hubs of one node in each exposed piece, which every plan needs. */
  static void makeRoom(Contraction cluster, boolean[] raised) {
    GallaiEdmonds structure = cluster.structure();
    SimpleGraph graph = cluster.graph();
    for (int flaw : structure.flaws()) {
      int root =
          cluster
              .members(structure.piece(flaw))
              .boxed()
              .min(
                  Comparator.comparingLong(
                      node -> graph.neighbours(node).filter(structure::isTutte).count()))
              .orElseThrow();
      graph
          .neighbours(root)
          .filter(structure::isTutte)
          .forEach(node -> raised[cluster.hub(node)] = true);
    }
  }

  @Override
  Offer singleAmongRaised(int piece, int hub) {
    return hub == NONE ? new Offer(0, cluster.firstMember(piece)) : Offer.FREE;
  }

  @Override
  Offer single(int piece, int hub, boolean[] raised) {
    return hub == NONE ? Offer.IMPOSSIBLE : HALF;
  }

  @Override
  Offer large(int piece, int hub, boolean[] raised, Effort effort) {
    if (hub != NONE) {
      return HALF;
    }
    Subgraph part = pieces.get(piece);
    SimpleGraph graph = part.graph();
    boolean[] floored = new boolean[graph.nodeCount()];
    for (int node = 0; node < floored.length; node++) {
      floored[node] = edgesToHalves(part.outerNode(node), raised).findAny().isPresent();
    }
    int[] roots = IntStream.range(0, floored.length).filter(node -> !floored[node]).toArray();
    IntArrays.stableSort(roots, (a, b) -> Integer.compare(graph.degree(a), graph.degree(b)));
    effort.add(500L * (graph.nodeCount() + graph.edgeCount()));
    RootedCover cover = new RootedCover(graph, floored);
    Offer best = Offer.IMPOSSIBLE;
    for (int place = 0; place < roots.length && best.cost > HALF.cost; place++) {
      if (place > 0 && effort.spent()) {
        gaveUp();
        break;
      }
      double excess = cover.excess(roots[place], best.cost, effort);
      best = excess < best.cost ? new Offer(excess, part.outerNode(roots[place])) : best;
    }
    return best;
  }
}
