package io.dualis.core.stability.algorithm.edges;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.Subgraph;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Branching;
import io.dualis.core.stability.algorithm.search.Subproblem;
import io.dualis.core.stability.model.PriceList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cheapest edges to remove so that a given matching is stable, by branch and bound on the
 * {@link MatchingCut}. Each rounded solution gets back the edges that it can spare. Exact if it
 * ends, and at worst exponential in the edges, with a maximum flow for each branch.
 */
public final class KeptMatchingSearch implements Subproblem {
  private final Subgraph part;
  private final SimpleGraph graph;
  private final int[] mates;
  private final PriceList costs;
  private int[] best;
  private double bestCost;
  private double lowerBound;

  private KeptMatchingSearch(Subgraph part, int[] allMates, PriceList allCosts) {
    this.part = part;
    graph = part.graph();
    mates =
        IntStream.range(0, graph.nodeCount())
            .map(node -> allMates[part.outerNode(node)])
            .map(mate -> mate == NONE ? NONE : part.innerNode(mate))
            .toArray();
    costs = PriceList.of(graph.edgeCount(), edge -> allCosts.cost(part.outerEdge(edge)));
    int[] atUnmatched =
        IntStream.range(0, graph.edgeCount())
            .filter(edge -> mates[graph.source(edge)] == NONE || mates[graph.target(edge)] == NONE)
            .toArray();
    best =
        new Earnings(graph, mates, atUnmatched)
            .restore(costs, Effort.unlimited().atMost(defaultSteps() / 50));
    bestCost = costs.sum(Arrays.stream(best));
  }

  /**
   * Only nodes that the whole graph leaves with nothing can clash; these are their connected parts.
   */
  public static Stream<KeptMatchingSearch> regions(
      SimpleGraph graph, int[] mates, PriceList costs) {
    Earnings earnings = new Earnings(graph, mates, new int[0]);
    IntPredicate clashes =
        edge -> earnings.isZero(graph.source(edge)) && earnings.isZero(graph.target(edge));
    int[] seeds =
        IntStream.range(0, graph.edgeCount()).filter(clashes).map(graph::source).toArray();
    return Subgraph.components(graph, clashes, seeds).stream()
        .map(part -> new KeptMatchingSearch(part, mates, costs));
  }

  @Override
  public void improve(Effort effort, long steps) {
    double bound =
        Branching.search(graph.edgeCount(), choices -> relax(choices, effort), this::cost, effort);
    lowerBound = Math.max(lowerBound, bound);
  }

  @Override
  public long defaultSteps() {
    return Subproblem.stepsFor(graph);
  }

  @Override
  public double cost() {
    return bestCost;
  }

  @Override
  public double lowerBound() {
    return Branching.settled(lowerBound, bestCost);
  }

  @Override
  public IntStream items() {
    return Arrays.stream(best).map(part::outerEdge);
  }

  /** Yes removes an edge. One that must stay costs so much that even half of it is too much. */
  private Branching.Split relax(Branching.Choice[] choices, Effort effort) {
    double cap = 4 * bestCost;
    IntToDoubleFunction capacity =
        edge ->
            switch (choices[edge]) {
              case YES -> 0;
              case NO -> cap;
              case OPEN -> Math.min(cap, costs.cost(edge));
            };
    MatchingCut cut = MatchingCut.of(graph, mates, capacity, effort).orElse(null);
    if (cut == null) {
      return Branching.Split.PRUNED;
    }
    int[] rounded = cut.removed();
    int[] needed = new Earnings(graph, mates, rounded).restore(costs, effort);
    if (costs.sum(Arrays.stream(needed)) < bestCost) {
      best = needed;
      bestCost = costs.sum(Arrays.stream(needed));
    }
    double bound =
        cut.value()
            + costs.sum(
                IntStream.range(0, choices.length)
                    .filter(edge -> choices[edge] == Branching.Choice.YES));
    int halved =
        Arrays.stream(rounded)
            .filter(edge -> cut.shortfall(edge) == 1 && choices[edge] == Branching.Choice.OPEN)
            .reduce((a, b) -> costs.cost(b) > costs.cost(a) ? b : a)
            .orElse(NONE);
    return new Branching.Split(costs.whole() ? Math.ceil(bound) : bound, halved, true);
  }
}
