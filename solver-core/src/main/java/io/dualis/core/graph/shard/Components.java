package io.dualis.core.graph.shard;

import io.dualis.core.graph.DisjointSets;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * Labels each free node with the least key of its connected component. Each shard first contracts
 * what its own arcs connect into groups, so that only the graph of groups is left to the grid.
 * Nearly linear work at each shard and two rounds of mail, beside the labelling of that graph.
 */
public final class Components {
  /** One task labels a graph of groups that has at most so many times the rows of a shard. */
  private static final int SHARDS_FOR_ONE_TASK = 4;

  private Components() {}

  /** The labels by node, at each shard. The result is kept. */
  static Spread<long[]> of(Grid grid, Spread<Peeling> peeled, Addressing addressing) {
    Spread<Groups> groups = peeled.map(Groups::of).keep();
    Spread<Contracted> contracted = peeled.zip(groups, Contracted::new);
    Spread<long[]> edges =
        contracted.zip(Mail.send(groups, addressing, Groups::introduce), Contracted::edges).keep();
    long size = edges.map(own -> own.length / 2L).collect().stream().reduce(0L, Long::sum);
    Spread<long[]> roots =
        size > (long) SHARDS_FOR_ONE_TASK * grid.shardRows()
            ? grid.components(edges)
            : edges.send(1, own -> Map.of(0, own)).map(Mail::open).map(Components::label);
    Spread<long[]> labels =
        groups.zip(Mail.send(roots, addressing, Components::tell), Groups::labels).keep();
    labels.map(own -> true).collect();
    groups.release();
    edges.release();
    return labels;
  }

  /** {@link Grid#components} in one JVM. */
  public static long[] label(long[] edges) {
    Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    LongArrayList nodes = new LongArrayList();
    for (long node : edges) {
      if (!numbers.containsKey(node)) {
        numbers.put(node, nodes.size());
        nodes.add(node);
      }
    }
    DisjointSets sets = new DisjointSets(nodes.size());
    for (int at = 0; at < edges.length; at += 2) {
      sets.union(numbers.get(edges[at]), numbers.get(edges[at + 1]));
    }
    long[] least = least(sets, nodes.size(), nodes::getLong);
    long[] labelled = new long[2 * least.length];
    Arrays.setAll(labelled, at -> at % 2 == 0 ? nodes.getLong(at / 2) : least[at / 2]);
    return labelled;
  }

  private static void tell(long[] labelled, Mail mail) {
    for (int at = 0; at < labelled.length; at += 2) {
      mail.to(labelled[at]).add(labelled[at + 1]);
    }
  }

  /** For each element, the least key in its set. */
  private static long[] least(DisjointSets sets, int count, IntToLongFunction key) {
    long[] least = new long[count];
    Arrays.setAll(least, key);
    for (int node = 0; node < count; node++) {
      least[sets.find(node)] = Math.min(least[sets.find(node)], key.applyAsLong(node));
    }
    Arrays.setAll(least, node -> least[sets.find(node)]);
    return least;
  }

  /**
   * A shard's groups, each named by the least key of its own nodes.
   *
   * @param neighbours for each free neighbour at another shard, a node beside it
   */
  private record Groups(LongArrayList names, Long2IntOpenHashMap neighbours)
      implements Serializable {
    static Groups of(Peeling peeled) {
      Shard shard = peeled.shard();
      DisjointSets sets = new DisjointSets(shard.size());
      Long2IntOpenHashMap neighbours = new Long2IntOpenHashMap();
      for (int node = 0; node < shard.size(); node++) {
        int end = peeled.peel().isFree(node) ? shard.firstArc(node + 1) : 0;
        for (int arc = shard.firstArc(node); arc < end; arc++) {
          if (!peeled.peel().cut.get(arc)) {
            long head = shard.head(arc);
            int own = shard.node(head);
            if (own < 0 && !neighbours.containsKey(head)) {
              neighbours.put(head, node);
            }
            sets.union(node, own < 0 ? neighbours.get(head) : own);
          }
        }
      }
      return new Groups(LongArrayList.wrap(least(sets, shard.size(), shard::key)), neighbours);
    }

    void introduce(Mail mail) {
      neighbours
          .long2IntEntrySet()
          .fastForEach(
              entry -> mail.to(entry.getLongKey()).add(names.getLong(entry.getIntValue())));
    }

    long[] labels(long[] roots) {
      Long2LongOpenHashMap rootOf = new Long2LongOpenHashMap();
      for (int at = 0; at < roots.length; at += 2) {
        rootOf.put(roots[at], roots[at + 1]);
      }
      return names.longStream().map(name -> rootOf.getOrDefault(name, name)).toArray();
    }
  }

  private record Contracted(Peeling peeled, Groups groups) {
    /** The distinct edges to other shards' groups. Both ends hear of one, and the lesser has it. */
    long[] edges(long[] introductions) {
      long[] own = new long[introductions.length / 2];
      long[] other = new long[own.length];
      Arrays.setAll(own, i -> groups.names.getLong(peeled.shard().node(introductions[2 * i])));
      Arrays.setAll(other, i -> introductions[2 * i + 1]);
      LongArrays.radixSort(own, other);
      LongArrayList edges = new LongArrayList();
      for (int i = 0; i < own.length; i++) {
        if (own[i] < other[i] && (i == 0 || own[i] != own[i - 1] || other[i] != other[i - 1])) {
          edges.add(own[i]);
          edges.add(other[i]);
        }
      }
      return edges.toLongArray();
    }
  }
}
