package io.dualis.core.multiflow.split;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Relation;
import io.dualis.core.multiflow.model.FlowNetwork;
import java.util.List;

/** A network as blocks of rows, and back. */
public final class FlowBlocks {
  /** A node that is no terminal has the demand -1. */
  private static final Relation NODES =
      new Relation("nodes", Relation.Role.NODES, 1, List.of("capacity", "demand"));

  private static final Relation EDGES =
      new Relation("edges", Relation.Role.EDGES, 2, List.of("cost", "capacity"));

  private FlowBlocks() {}

  public static List<Block> of(FlowNetwork network, int mostRows) {
    Multigraph graph = network.graph();
    List<Block> blocks =
        Block.cut(
            NODES,
            graph.nodeCount(),
            mostRows,
            (block, node) ->
                block
                    .node(network.id(node))
                    .value(network.nodeCapacity(node))
                    .value(network.isTerminal(node) ? network.demand(node) : -1));
    blocks.addAll(
        Block.cutEdges(EDGES, graph, network::id, mostRows, network::cost, network::capacity));
    return blocks;
  }

  public static FlowNetwork network(List<Block> blocks) {
    FlowNetwork.Builder network = FlowNetwork.builder();
    for (Block block : blocks) {
      for (int row = 0; row < block.size(); row++) {
        String first = block.firstId(row);
        if (block.relation().equals(EDGES)) {
          network.edge(first, block.secondId(row), block.value(row, 0), block.value(row, 1));
        } else if (block.value(row, 1) >= 0) {
          network.terminal(first, block.value(row, 1));
        } else {
          network.node(first, block.value(row, 0));
        }
      }
    }
    return network.build();
  }
}
