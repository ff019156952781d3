package io.dualis.core.stability.algorithm.nodes;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Contraction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A matching of pieces to hubs, which grows by one piece at a time. A matched piece stays so until
 * it is replaced. Each search takes time linear in the links between pieces and hubs.
 */
final class HubMatching {
  private static final int STEPS_PER_LINK = 10;

  private final Contraction cluster;
  private final int[] hubOf;
  private final int[] pieceOf;

  /** For each hub that the last search reached, the piece or hub before it. */
  private final int[] before;

  private final IntArrayList reached = new IntArrayList();

  HubMatching(Contraction cluster) {
    this.cluster = cluster;
    hubOf = new int[cluster.pieceCount()];
    pieceOf = new int[cluster.hubCount()];
    before = new int[cluster.hubCount()];
    Arrays.fill(hubOf, NONE);
    Arrays.fill(pieceOf, NONE);
    Arrays.fill(before, NONE);
  }

  int hubOf(int piece) {
    return hubOf[piece];
  }

  /** Starts from the single nodes that the decomposition matches, which are as many as can be. */
  void matchSingles() {
    int[] matched = cluster.matchedHubs();
    for (int piece = 0; piece < matched.length; piece++) {
      if (matched[piece] != NONE && cluster.isSingle(piece)) {
        pair(matched[piece], piece);
      }
    }
  }

  /** Matches an exposed piece along an alternating path, if there is one. */
  boolean match(int start, Effort effort) {
    forget();
    for (int piece = start, next = 0; ; piece = pieceOf[reached.getInt(next++)]) {
      int[] hubs = cluster.hubsAt(piece);
      effort.add(STEPS_PER_LINK * (hubs.length + 3L));
      for (int hub : hubs) {
        if (reach(hub, piece) && pieceOf[hub] == NONE) {
          for (int free = hub; free != NONE; ) {
            int former = hubOf[before[free]];
            pair(free, before[free]);
            free = former;
          }
          return true;
        }
      }
      if (next == reached.size()) {
        return false;
      }
    }
  }

  /** After a failure to match: the pieces that could make room for that one. */
  IntStream rivals() {
    return reached.intStream().map(hub -> pieceOf[hub]);
  }

  /** Exposes a matched piece, and matches an eligible exposed one instead if a path allows. */
  void replace(int leaving, IntPredicate eligible, Effort effort) {
    int start = hubOf[leaving];
    hubOf[leaving] = NONE;
    pieceOf[start] = NONE;
    forget();
    reach(start, start);
    for (int next = 0; next < reached.size(); next++) {
      int hub = reached.getInt(next);
      int[] pieces = cluster.piecesAt(hub);
      effort.add(STEPS_PER_LINK * (pieces.length + 3L));
      for (int piece : pieces) {
        if (hubOf[piece] != NONE) {
          reach(hubOf[piece], hub);
        } else if (eligible.test(piece)) {
          for (int taker = hub, moving = piece; moving != NONE; taker = before[taker]) {
            int former = pieceOf[taker];
            pair(taker, moving);
            moving = former;
          }
          return;
        }
      }
    }
  }

  /** The hubs that alternating paths reach from the given exposed pieces. */
  boolean[] reachedFrom(IntStream exposed) {
    boolean[] hubs = new boolean[pieceOf.length];
    IntArrayList pieces = IntArrayList.toList(exposed);
    while (!pieces.isEmpty()) {
      for (int hub : cluster.hubsAt(pieces.popInt())) {
        if (!hubs[hub]) {
          hubs[hub] = true;
          pieces.add(pieceOf[hub]);
        }
      }
    }
    return hubs;
  }

  private boolean reach(int hub, int from) {
    if (before[hub] != NONE) {
      return false;
    }
    before[hub] = from;
    reached.add(hub);
    return true;
  }

  private void pair(int hub, int piece) {
    pieceOf[hub] = piece;
    hubOf[piece] = hub;
  }

  private void forget() {
    while (!reached.isEmpty()) {
      before[reached.popInt()] = NONE;
    }
  }
}
