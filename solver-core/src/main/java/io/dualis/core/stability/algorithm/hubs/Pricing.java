package io.dualis.core.stability.algorithm.hubs;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Contraction;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a kind of change costs in each piece. A piece is free if it is matched to a hub that earns a
 * half. Otherwise one of its nodes is unmatched or has a raised partner, and must do with nothing.
 */
abstract class Pricing {
  private static final int STEPS_PER_HUB = 10;

  private record Question(int piece, int hub, BitSet raised) {}

  final Contraction cluster;

  private final Map<Question, Offer> known = new HashMap<>();
  private boolean exact = true;

  Pricing(Contraction cluster) {
    this.cluster = cluster;
  }

  /**
   * The cheapest offer that was found. The best one never costs more when more hubs are raised.
   *
   * @param hub the piece's partner, which is raised, or none if the piece is exposed
   */
  final Offer price(int piece, int hub, boolean[] raised, Effort effort) {
    int[] hubs = cluster.hubsAt(piece);
    effort.add(STEPS_PER_HUB * (10L + hubs.length));
    BitSet pattern = new BitSet();
    for (int place = 0; place < hubs.length; place++) {
      pattern.set(place, raised[hubs[place]]);
    }
    if (cluster.isSingle(piece)) {
      return pattern.cardinality() == hubs.length
          ? singleAmongRaised(piece, hub)
          : single(piece, hub, raised);
    }
    return known.computeIfAbsent(
        new Question(piece, hub, pattern), key -> large(piece, hub, raised, effort));
  }

  /** Whether every offer so far was the best. */
  final boolean exact() {
    return exact;
  }

  final void gaveUp() {
    exact = false;
  }

  /** A single node whose hubs are all raised. */
  Offer singleAmongRaised(int piece, int hub) {
    return Offer.FREE;
  }

  /** A single node beside a hub that is not raised. */
  abstract Offer single(int piece, int hub, boolean[] raised);

  abstract Offer large(int piece, int hub, boolean[] raised, Effort effort);

  /** The edges from an inessential node to hubs that are not raised. */
  final IntStream edgesToHalves(int node, boolean[] raised) {
    SimpleGraph graph = cluster.graph();
    return graph
        .edges(node)
        .filter(
            edge -> {
              int other = graph.other(edge, node);
              return cluster.structure().isTutte(other) && !raised[cluster.hub(other)];
            });
  }
}
