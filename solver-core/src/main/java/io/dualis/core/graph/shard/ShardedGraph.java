package io.dualis.core.graph.shard;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.NodeFaults;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Relation;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A graph's tables, dealt to shards by a hash of their nodes' ids, and counted. */
final class ShardedGraph {
  private record Heading(Census.Extent extent, Map<String, Object> notes) implements Serializable {
    static Heading of(Block block) {
      return new Heading(Census.Extent.of(block), block.notes());
    }
  }

  final String name;
  final Addressing addressing;
  final Spread<Block> blocks;

  /** At each shard, the rows that mention its nodes. */
  final Spread<Spread.Inbox<Block>> rows;

  /** Kept, until the caller releases them. */
  final Spread<Shard> shards;

  final Census census;

  /** How the tables were understood, for the result's metrics. */
  final Map<String, Object> notes = new LinkedHashMap<>();

  /**
   * Makes shards of about so many rows.
   *
   * @throws BadInputException if the tables disagree
   */
  ShardedGraph(String name, Spread<Block> blocks, int shardRows, Options options) {
    this.name = name;
    this.blocks = blocks;
    Map<String, Census.Extent> extents = new TreeMap<>();
    for (Heading heading : blocks.map(Heading::of).collect()) {
      extents.merge(heading.extent.relation().table(), heading.extent, Census.Extent::plus);
      notes.putAll(heading.notes);
    }
    long size = extents.values().stream().mapToLong(Census.Extent::rows).sum();
    Addressing own =
        new Addressing(Math.toIntExact(size / shardRows + 1), options.get(Options.SEED));
    Relation nodes =
        extents.values().stream()
            .map(Census.Extent::relation)
            .filter(relation -> relation.role() == Relation.Role.NODES)
            .findFirst()
            .orElse(null);
    if (nodes == null) {
      GraphColumns.refuseIdOption(options);
    }
    addressing = own;
    rows = blocks.send(own.count(), block -> Dealing.toShards(block, own));
    shards = rows.map(inbox -> ShardBuilder.build(inbox, own, nodes)).keep();
    census = count(shards.map(shard -> shard.survey).collect(), extents);
  }

  /** The id of the node with a key, which takes a pass over all blocks. */
  String idOf(long key) {
    Addressing own = addressing;
    Spread.Step<Block, List<String>> search =
        block -> {
          int node = LongList.of(own.keys(block.names())).indexOf(key);
          return node < 0 ? List.of() : List.of(block.names().get(node));
        };
    return blocks.map(search).collect().stream().flatMap(List::stream).findFirst().orElseThrow();
  }

  BadInputException refusal(String fault) {
    return new BadInputException(Wording.printable(name) + ": " + fault);
  }

  private Census count(List<Shard.Survey> surveys, Map<String, Census.Extent> extents) {
    for (Shard.Survey survey : surveys) {
      if (survey.fault() != null) {
        throw refusal(survey.fault());
      }
    }
    long unlisted = surveys.stream().mapToLong(Shard.Survey::unlisted).sum();
    if (unlisted > 0) {
      notes.put(NodeFaults.UNLISTED, unlisted);
    }
    return new Census(
        surveys.stream().mapToLong(Shard.Survey::nodes).sum(),
        surveys.stream().mapToLong(Shard.Survey::isolated).sum(),
        extents);
  }
}
