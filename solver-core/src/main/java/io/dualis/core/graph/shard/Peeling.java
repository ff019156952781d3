package io.dualis.core.graph.shard;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * A shard while leaves are peeled off the graph, each with its hub (Karp and Sipser's first rule).
 *
 * <p>In a round every leaf proposes to its neighbour, which takes one and tells all its neighbours.
 * That equals peeling those pairs one after another, since a leaf stays one until its hub goes. A
 * round takes linear work and two exchanges of mail, and there are at most 20.
 */
record Peeling(Shard shard, Peel peel) {
  private static final int MOST_ROUNDS = 20;

  /** A round that takes a smaller share of the nodes is the last. */
  private static final double WORTHWHILE_SHARE = 0.02;

  /** Peels while that pays. The result is kept. */
  static Spread<Peel> run(Spread<Shard> shards, Addressing addressing, long nodes) {
    Spread<Peel> peels = shards.map(shard -> new Peel());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Spread<Peeling> before = shards.zip(peels, Peeling::new);
      Spread<Peeling> chosen =
          before.zip(Mail.send(before, addressing, Peeling::propose), Peeling::choose);
      Spread<Peel> after =
          chosen.zip(Mail.send(chosen, addressing, Peeling::announce), Peeling::hear).keep();
      List<Integer> pairs = after.map(peel -> peel.newHubs.cardinality()).collect();
      peels.release();
      peels = after;
      if (2.0 * pairs.stream().mapToDouble(count -> count).sum()
          <= WORTHWHILE_SHARE * (double) nodes) {
        break;
      }
    }
    return peels;
  }

  private void propose(Mail mail) {
    for (int node = 0; node < shard.size(); node++) {
      if (peel.isFree(node) && hasOneNeighbour(node)) {
        mail.to(shard.head(peel.cut.nextClearBit(shard.firstArc(node)))).add(shard.key(node));
      }
    }
  }

  /** The ends of a lone edge propose to each other, and the lesser key becomes the hub. */
  private Peeling choose(long[] proposals) {
    Peel next = new Peel(peel);
    next.newHubs.clear();
    for (int at = 0; at < proposals.length; at += 2) {
      int hub = shard.node(proposals[at]);
      long leaf = proposals[at + 1];
      if (!next.hubs.get(hub) && (proposals[at] < leaf || !hasOneNeighbour(hub))) {
        next.hubs.set(hub);
        next.newHubs.set(hub);
        next.leafOf.put(hub, leaf);
      }
    }
    return new Peeling(shard, next);
  }

  private void announce(Mail mail) {
    for (int hub : peel.newHubs.stream().toArray()) {
      long leaf = peel.leafOf.get(hub);
      for (int arc = shard.firstArc(hub); arc < shard.firstArc(hub + 1); arc++) {
        LongArrayList notice = mail.to(shard.head(arc));
        notice.add(shard.key(hub));
        notice.add(shard.head(arc) == leaf ? 1 : 0);
      }
    }
  }

  private Peel hear(long[] notices) {
    Peel next = new Peel(peel);
    for (int at = 0; at < notices.length; at += 3) {
      int node = shard.node(notices[at]);
      next.cut.set(shard.arc(node, notices[at + 1]));
      if (notices[at + 2] == 1) {
        next.leaves.set(node);
      }
    }
    return next;
  }

  private boolean hasOneNeighbour(int node) {
    int end = shard.firstArc(node + 1);
    int first = peel.cut.nextClearBit(shard.firstArc(node));
    return first < end && peel.cut.nextClearBit(first + 1) >= end;
  }

  /** Whether a row is at a hub, and that hub is this end: the lesser one if both are. */
  boolean takes(int node, long other) {
    return other == shard.key(node)
        ? !peel.isFree(node)
        : peel.hubs.get(node) && (shard.key(node) < other || !leadsToHub(node, other));
  }

  /** Whether a row is between free nodes, of which this is the lesser. */
  boolean forwards(int node, long other) {
    return peel.isFree(node)
        && (other == shard.key(node) || (shard.key(node) < other && !leadsToHub(node, other)));
  }

  private boolean leadsToHub(int node, long head) {
    return peel.cut.get(shard.arc(node, head));
  }
}
