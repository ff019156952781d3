package io.dualis.benchmarks.stability;

import io.dualis.benchmarks.Stopwatch;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.stability.model.MatchingGame;
import java.util.function.DoubleSupplier;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;

/** JGraphT's matchings of a game's graph. The times leave out building JGraphT's copy of it. */
final class JGraphTMatchings {
  private final Graph<Integer, DefaultWeightedEdge> copy =
      new SimpleWeightedGraph<>(
          SupplierUtil.createIntegerSupplier(), SupplierUtil.createDefaultWeightedEdgeSupplier());

  JGraphTMatchings(MatchingGame game) {
    SimpleGraph graph = game.graph();
    for (int node = 0; node < graph.nodeCount(); node++) {
      copy.addVertex();
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      copy.setEdgeWeight(copy.addEdge(graph.source(edge), graph.target(edge)), game.weight(edge));
    }
  }

  /** The greatest weight, by Blossom V. */
  Trial heaviest() {
    return timed(
        () ->
            new KolmogorovWeightedMatching<>(copy, ObjectiveSense.MAXIMIZE)
                .getMatching()
                .getWeight());
  }

  /** The greatest number of edges, by the sparse variant of Edmonds' algorithm. */
  Trial largest() {
    return timed(
        () -> new SparseEdmondsMaximumCardinalityMatching<>(copy).getMatching().getEdges().size());
  }

  private static Trial timed(DoubleSupplier matching) {
    Stopwatch watch = Stopwatch.start();
    double value = matching.getAsDouble();
    return new Trial(value, watch.seconds());
  }
}
