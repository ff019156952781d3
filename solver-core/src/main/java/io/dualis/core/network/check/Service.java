package io.dualis.core.network.check;

import io.dualis.core.graph.DisjointSets;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.Requirements;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * Whether a design serves a demand, by augmenting paths on the bought part alone. Node v is entered
 * at 2v and left at 2v + 1, and arcs a and a ^ 1 are each other's reverse.
 */
final class Service implements Predicate<Demand> {
  private static final int NONE = Multigraph.NONE;

  private final boolean directed;
  private final DisjointSets joined;
  private final IntArrayList heads = new IntArrayList();
  private final IntArrayList nextArcs = new IntArrayList();
  private final IntArrayList capacities = new IntArrayList();
  private final int[] firstArcs;

  Service(Network network, Requirements requirements, Bought bought) {
    Multigraph graph = network.graph();
    directed = requirements.kind().directed();
    joined = new DisjointSets(graph.nodeCount());
    firstArcs = new int[2 * graph.nodeCount()];
    Arrays.fill(firstArcs, NONE);
    BitSet fragile = requirements.fragile();
    bought.nodes.stream()
        .forEach(
            node -> connect(2 * node, 2 * node + 1, fragile.get(node) ? 1 : Integer.MAX_VALUE));
    for (int edge : bought.edges.toIntArray()) {
      joined.union(graph.source(edge), graph.target(edge));
      connect(2 * graph.source(edge) + 1, 2 * graph.target(edge), 1);
      connect(2 * graph.target(edge) + 1, 2 * graph.source(edge), directed ? 0 : 1);
    }
  }

  @Override
  public boolean test(Demand demand) {
    boolean served = joined.together(demand.source(), demand.target());
    if (served && (demand.paths() > 1 || directed)) {
      int[] room = capacities.toIntArray();
      for (int path = 0; served && path < demand.paths(); path++) {
        served = augment(2 * demand.source() + 1, 2 * demand.target(), room);
      }
    }
    return served;
  }

  /** Sends one more unit, if there is room for it. */
  private boolean augment(int source, int sink, int[] room) {
    int[] via = new int[firstArcs.length];
    Arrays.fill(via, NONE);
    IntArrayList queue = IntArrayList.of(source);
    for (int next = 0; next < queue.size() && via[sink] == NONE; next++) {
      for (int arc = firstArcs[queue.getInt(next)]; arc != NONE; arc = nextArcs.getInt(arc)) {
        if (room[arc] > 0 && via[heads.getInt(arc)] == NONE) {
          via[heads.getInt(arc)] = arc;
          queue.add(heads.getInt(arc));
        }
      }
    }
    for (int at = sink; via[sink] != NONE && at != source; at = heads.getInt(via[at] ^ 1)) {
      room[via[at]]--;
      room[via[at] ^ 1]++;
    }
    return via[sink] != NONE;
  }

  private void connect(int tail, int head, int capacity) {
    addArc(tail, head, capacity);
    addArc(head, tail, 0);
  }

  private void addArc(int tail, int head, int capacity) {
    nextArcs.add(firstArcs[tail]);
    firstArcs[tail] = heads.size();
    heads.add(head);
    capacities.add(capacity);
  }
}
