package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Demand;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Demands on a graph. Immutable.
 *
 * @param fragile the nodes through which only one of a demand's paths may pass
 * @param links for each edge, the link of which it is one form; a demand's paths use a link once
 */
public record PairInstance(CostGraph costs, List<Demand> demands, BitSet fragile, IntList links)
    implements Serializable {
  /** An instance whose edges are all links of their own. */
  public static PairInstance of(CostGraph costs, List<Demand> demands, BitSet fragile) {
    int[] links = IntStream.range(0, costs.graph.edgeCount()).toArray();
    return new PairInstance(costs, demands, fragile, IntArrayList.wrap(links));
  }

  public Multigraph graph() {
    return costs.graph;
  }

  PairInstance withCosts(CostGraph other) {
    return new PairInstance(other, demands, fragile, links);
  }

  /** Whether a node carries only one of this demand's paths. */
  boolean limits(Demand demand, int node) {
    return fragile.get(node) && node != demand.source() && node != demand.target();
  }
}
