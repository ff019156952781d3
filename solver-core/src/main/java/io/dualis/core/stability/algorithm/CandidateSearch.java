package io.dualis.core.stability.algorithm;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.EdgeList;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.Subgraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.graph.matching.WeightedMatchings;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Branching;
import io.dualis.core.stability.algorithm.search.Branching.Choice;
import io.dualis.core.stability.algorithm.search.Subproblem;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.PriceList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cheapest candidate edges that make a graph stable, by branch and bound over a cheapest
 * matching of its own edges, which are free, and the candidates.
 *
 * <p>Call the nodes that have 0 in the decomposition's cover <em>spare</em>, and their neighbours,
 * which have 1, <em>hubs</em>. Take a minimal set of candidates that stabilizes.
 *
 * <ol>
 *   <li>Augmenting uncovers no node, and in a stable graph a matching covers whatever a fractional
 *       one does. So some maximum matching misses only spare nodes that the decomposition's misses.
 *   <li>Every maximum matching has all of the set, so alternating paths from the missed nodes use
 *       own edges alone. The nodes that they reach at even steps have a greater surplus over their
 *       neighbours than any subset has. Surplus is supermodular, so they are all spare.
 * </ol>
 *
 * <p>Conversely, a matching whose paths stay on own edges between spare nodes and hubs is stable:
 * those nodes earn 0 and 1, and all others a half. The search asks of each hub whether it earns 1.
 * If not, its neighbours earn something and must be matched. If so, an own edge matches it to a
 * spare node that earns nothing. A path can stray only after it has passed an open hub.
 *
 * <p>Exact if it ends, and at worst exponential in the hubs. Each branch takes a matching of
 * greatest weight.
 */
final class CandidateSearch implements Subproblem {
  private static final int STEPS_PER_EDGE = 300;
  private static final int MOST_DIVE_ROUNDS = 50;

  private final GallaiEdmonds structure;
  private final Subgraph part;
  private final SimpleGraph graph;

  /** The same nodes without the candidates. */
  private final SimpleGraph own;

  /** Each edge's candidate, or none for an own edge. */
  private final int[] candidates;

  private final PriceList costs;

  /** For a matched edge that goes against a hub's choice. It outweighs all costs. */
  private final BigDecimal penalty;

  /** For covering a node that must be matched. It outweighs all penalties. */
  private final BigDecimal prize;

  private int[] best = {};
  private double bestCost = Double.POSITIVE_INFINITY;
  private double lowerBound;
  private boolean dived;

  private CandidateSearch(
      GallaiEdmonds structure, Subgraph part, EdgeList.Merged all, PriceList offers) {
    this.structure = structure;
    this.part = part;
    graph = part.graph();
    candidates = edges().map(edge -> (int) all.value(part.outerEdge(edge))).toArray();
    own = graph.keepingEdges(edge -> candidates[edge] == NONE);
    costs =
        PriceList.of(
            candidates.length,
            edge -> candidates[edge] == NONE ? 0 : offers.cost(candidates[edge]));
    penalty = Decimals.of(Math.ceil(2 * costs.total() + 1));
    prize = penalty.multiply(BigDecimal.valueOf(nodes().filter(this::isHub).count() + 1));
  }

  /** The parts with a flaw that edges and candidates connect. */
  static Stream<CandidateSearch> parts(
      GallaiEdmonds structure, SimpleGraph offered, PriceList offers) {
    SimpleGraph graph = structure.graph();
    EdgeList edges = new EdgeList();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      edges.add(graph.source(edge), graph.target(edge), NONE);
    }
    for (int offer = 0; offer < offered.edgeCount(); offer++) {
      edges.add(offered.source(offer), offered.target(offer), offer);
    }
    EdgeList.Merged all = edges.merge(graph.nodeCount(), (first, later) -> first);
    return Subgraph.components(all.graph(), edge -> true, structure.flaws()).stream()
        .map(part -> new CandidateSearch(structure, part, all, offers));
  }

  @Override
  public void improve(Effort effort, long steps) {
    if (!dived) {
      dived = true;
      dive(effort.withHeadStart());
    }
    if (lowerBound() < bestCost) {
      double bound =
          Branching.search(
              graph.nodeCount(), choices -> split(choices, effort), this::cost, effort);
      lowerBound = Math.max(lowerBound, bound);
    }
  }

  @Override
  public long defaultSteps() {
    return 4 * Subproblem.stepsFor(graph);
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
    return Arrays.stream(best).map(edge -> candidates[edge]);
  }

  /** A node of the graph in one of this part's large pieces. */
  int landmark() {
    return nodes()
        .map(part::outerNode)
        .filter(node -> structure.isInessential(node) && !structure.isSingle(node))
        .findFirst()
        .orElseThrow();
  }

  /** A first change: all hubs at which paths stray get 1, and lose it if they stray again. */
  private void dive(Effort effort) {
    Choice[] choices = new Choice[graph.nodeCount()];
    Arrays.fill(choices, Choice.OPEN);
    for (int round = 0; round < MOST_DIVE_ROUNDS && Double.isInfinite(bestCost); round++) {
      Relaxation relaxed = relax(choices, effort).orElse(null);
      if (round == 0 && !effort.spent()) {
        lowerBound = relaxed == null ? Double.POSITIVE_INFINITY : relaxed.cost;
      }
      if (relaxed == null) {
        return;
      }
      for (int hub : relaxed.strays) {
        choices[hub] = choices[hub] == Choice.OPEN ? Choice.YES : Choice.NO;
      }
    }
  }

  private Branching.Split split(Choice[] choices, Effort effort) {
    return relax(choices, effort)
        .filter(found -> nodes().allMatch(hub -> choices[hub] != Choice.YES || found.holds(hub)))
        .map(found -> new Branching.Split(found.cost, found.question(choices), true))
        .orElse(Branching.Split.PRUNED);
  }

  /** Keeps the matching if it is stable. Empty if none covers enough, or the effort is spent. */
  private Optional<Relaxation> relax(Choice[] choices, Effort effort) {
    effort.add((long) STEPS_PER_EDGE * (graph.edgeCount() + graph.nodeCount()));
    BitSet earning = new BitSet();
    nodes().filter(node -> structure.halves(part.outerNode(node)) > 0).forEach(earning::set);
    nodes().filter(hub -> choices[hub] == Choice.NO).flatMap(own::neighbours).forEach(earning::set);
    IntPredicate required =
        node -> earning.get(node) || structure.mate(part.outerNode(node)) != NONE;
    return WeightedMatchings.of(graph, edge -> weight(edge, choices, earning, required), effort)
        .map(WeightedMatchings::integral)
        .filter(found -> nodes().filter(required).allMatch(node -> found.mate(node) != NONE))
        .map(found -> keep(new Relaxation(nodes().map(found::mate).toArray(), earning)));
  }

  private Relaxation keep(Relaxation relaxed) {
    if (relaxed.strays.isEmpty() && relaxed.cost < bestCost) {
      best = relaxed.added;
      bestCost = relaxed.cost;
    }
    return relaxed;
  }

  private BigDecimal weight(int edge, Choice[] choices, BitSet earning, IntPredicate required) {
    BigDecimal weight = Decimals.of(costs.cost(edge)).negate();
    for (int end : new int[] {graph.source(edge), graph.target(edge)}) {
      if (required.test(end)) {
        weight = weight.add(prize);
      }
      if (choices[end] == Choice.YES && !suits(edge, end, earning)) {
        weight = weight.subtract(penalty);
      }
    }
    return weight;
  }

  /** Whether an edge can match a hub that earns 1. */
  private boolean suits(int edge, int hub, BitSet earning) {
    return candidates[edge] == NONE && !earning.get(graph.other(edge, hub));
  }

  private boolean isHub(int node) {
    return structure.halves(part.outerNode(node)) == 2;
  }

  private IntStream nodes() {
    return IntStream.range(0, graph.nodeCount());
  }

  private IntStream edges() {
    return IntStream.range(0, graph.edgeCount());
  }

  /** A matching, with the alternating paths from the nodes that it misses. */
  private final class Relaxation {
    final int[] added;
    final double cost;

    /** The hubs that a path reaches, but that cannot earn 1 with their partners. */
    final IntArrayList strays = new IntArrayList();

    private final int[] mates;
    private final BitSet earning;

    /** The node from which each hub is reached, or none. */
    private final int[] entries;

    Relaxation(int[] mates, BitSet earning) {
      this.mates = mates;
      this.earning = earning;
      added =
          edges()
              .filter(e -> candidates[e] != NONE && mates[graph.source(e)] == graph.target(e))
              .toArray();
      cost = costs.sum(Arrays.stream(added));
      entries = nodes().map(node -> NONE).toArray();
      IntArrayList queue = IntArrayList.toList(nodes().filter(node -> mates[node] == NONE));
      for (int next = 0; next < queue.size(); next++) {
        int spare = queue.getInt(next);
        for (int hub : own.neighbours(spare).filter(node -> entries[node] == NONE).toArray()) {
          entries[hub] = spare;
          if (holds(hub)) {
            queue.add(mates[hub]);
          } else {
            strays.add(hub);
          }
        }
      }
    }

    boolean holds(int hub) {
      return suits(graph.edgeBetween(hub, mates[hub]), hub, earning);
    }

    /** The first open hub on a shortest path that strays, or none. */
    int question(Choice[] choices) {
      int first = NONE;
      int last = strays.isEmpty() ? NONE : strays.getInt(0);
      for (int hub = last; hub != NONE; hub = mates[entries[hub]]) {
        first = choices[hub] == Choice.OPEN ? hub : first;
      }
      return first;
    }
  }
}
