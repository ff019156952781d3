package io.dualis.core.labeling.split;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Relation;
import io.dualis.core.labeling.model.LabelMetric;
import io.dualis.core.labeling.model.Labeling;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An instance as blocks of rows, and back. The nodes' rows have their costs, and carry the metric.
 */
public final class LabelBlocks {
  private static final String NODES = "nodes";
  private static final Relation EDGES =
      new Relation("edges", Relation.Role.EDGES, 2, List.of("weight"));

  private LabelBlocks() {}

  public static List<Block> of(Labeling instance, int mostRows) {
    SimpleGraph graph = instance.graph();
    LabelMetric metric = instance.metric();
    List<Block> blocks =
        Block.cut(
            new Relation(NODES, Relation.Role.NODES, 1, metric.ids(), metric),
            graph.nodeCount(),
            mostRows,
            (block, node) -> {
              block.node(instance.id(node));
              IntStream.range(0, metric.size())
                  .forEach(label -> block.value(instance.cost(node, label)));
            });
    blocks.addAll(Block.cutEdges(EDGES, graph, instance::id, mostRows, instance::weight));
    return blocks;
  }

  public static LabelMetric metric(Census census) {
    return (LabelMetric)
        Objects.requireNonNull(census.table(NODES).orElseThrow().relation().context());
  }

  public static Labeling instance(List<Block> blocks, LabelMetric metric) {
    Labeling.Builder builder = Labeling.builder();
    metric.ids().forEach(builder::label);
    for (Block block : blocks) {
      for (int row = 0; row < block.size(); row++) {
        String first = block.firstId(row);
        if (block.relation().equals(EDGES)) {
          builder.edge(first, block.secondId(row), block.value(row, 0));
        }
        for (int label = 0; block.relation().arity() == 1 && label < metric.size(); label++) {
          if (Double.isFinite(block.value(row, label))) {
            builder.cost(first, metric.ids().get(label), block.value(row, label));
          }
        }
      }
    }
    return builder.build(metric);
  }
}
