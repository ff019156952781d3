package io.dualis.core.stability.algorithm.edges;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.MaxFlow;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The linear program for making a given matching stable, and its rounding within a factor of 2
 * (Bock et al. 2015). On the bipartite double of the graph the program is a minimum cut.
 *
 * <p>A node on the source's side earns nothing there, as the unmatched ones must. An edge uv
 * outside the matching is an arc from u to the partner of v, or to the sink if v has none, and
 * likewise from v. Averaging the two copies gives earnings in halves, and every edge that falls
 * short is removed. It takes one {@link MaxFlow} on n + 2 nodes and 2m arcs.
 */
public final class MatchingCut {
  private final SimpleGraph graph;
  private final int[] mates;
  private final MaxFlow flow;

  /** The arcs from the two ends of each edge. */
  private final int[] arcs;

  private MatchingCut(SimpleGraph graph, int[] mates, IntToDoubleFunction cost) {
    this.graph = graph;
    this.mates = mates;
    flow = new MaxFlow(mates.length + 2);
    arcs = new int[2 * graph.edgeCount()];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = graph.source(edge);
      int target = graph.target(edge);
      double capacity = mates[source] == target ? 0 : cost.applyAsDouble(edge);
      arcs[2 * edge] = flow.addArc(tail(source), head(target), capacity);
      arcs[2 * edge + 1] = flow.addArc(tail(target), head(source), capacity);
    }
  }

  /** Empty if the effort runs out. */
  public static Optional<MatchingCut> of(
      SimpleGraph graph, int[] mates, IntToDoubleFunction cost, Effort effort) {
    MatchingCut cut = new MatchingCut(graph, mates, cost);
    effort.add(100L * graph.edgeCount() + 1000);
    return cut.flow.maximise(mates.length, mates.length + 1, effort)
        ? Optional.of(cut)
        : Optional.empty();
  }

  /** The program's value, which is a lower bound. */
  public double value() {
    return flow.value() / 2;
  }

  /** The edge's value in the dual. */
  public double load(int edge) {
    return (flow.flow(arcs[2 * edge]) + flow.flow(arcs[2 * edge + 1])) / 2;
  }

  /** The edges that the rounding removes. */
  public int[] removed() {
    return IntStream.range(0, graph.edgeCount()).filter(edge -> shortfall(edge) > 0).toArray();
  }

  /** By how many halves the ends of an edge earn less than 1. */
  int shortfall(int edge) {
    return 2 - halves(graph.source(edge)) - halves(graph.target(edge));
  }

  private int halves(int node) {
    return 1 - (flow.onSourceSide(tail(node)) ? 1 : 0) + (flow.onSourceSide(head(node)) ? 1 : 0);
  }

  private int tail(int node) {
    return mates[node] == NONE ? mates.length : node;
  }

  private int head(int node) {
    return mates[node] == NONE ? mates.length + 1 : mates[node];
  }
}
