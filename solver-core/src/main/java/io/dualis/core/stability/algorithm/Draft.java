package io.dualis.core.stability.algorithm;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.api.Table;
import io.dualis.core.graph.EdgeList;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.Subgraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.stability.algorithm.edges.Earnings;
import io.dualis.core.stability.algorithm.search.Contraction;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.PriceList;
import io.dualis.core.stability.model.StabilityTables;
import io.dualis.core.stability.model.Stabilizer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Writes a change into tables, with a matching and an allocation that prove the result stable. */
final class Draft {
  private final MatchingGame game;
  private final SimpleGraph graph;
  private final Evidence evidence;
  private final Table.Builder nodes = Table.builder(StabilityTables.NODES);
  private final Table.Builder edges = Table.builder(StabilityTables.EDGES);

  Draft(MatchingGame game) {
    this.game = game;
    graph = game.graph();
    evidence = new Evidence(game.nodeCount(), game::id);
  }

  Outcome<Stabilizer> withoutNodes(int[] removed, Change change, PriceList costs) {
    BitSet gone = bits(removed);
    int[] listed = listed(gone, change, costs);
    Arrays.stream(listed).forEach(node -> nodes.add(game.id(node)));
    IntPredicate stays = node -> !gone.get(node);
    GallaiEdmonds after = GallaiEdmonds.of(graph.keepingNodes(stays));
    return finish(evidence, stays, after::mate, after::halves).withObjective(value(listed, costs));
  }

  Outcome<Stabilizer> withoutEdges(int[] removed, Change change, PriceList costs) {
    BitSet gone = bits(removed);
    int[] listed = listed(gone, change, costs);
    Arrays.stream(listed).forEach(edge -> addEdge(graph.source(edge), graph.target(edge)));
    Outcome<Stabilizer> outcome =
        game.keptMatching()
            .map(
                mates ->
                    finish(
                        evidence,
                        node -> true,
                        node -> mates[node],
                        new Earnings(graph, mates, removed)::halves))
            .orElseGet(() -> finish(GallaiEdmonds.of(graph.keepingEdges(edge -> !gone.get(edge)))));
    return outcome.withObjective(value(listed, costs));
  }

  /** Gives each flaw a new partner (Ito et al. 2016). */
  Outcome<Stabilizer> withPartners(GallaiEdmonds structure) {
    int old = game.nodeCount();
    int[] flaws = structure.flaws();
    List<String> added =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> StabilityTables.NEW_NODE + number)
            .filter(id -> game.node(id) < 0)
            .limit(flaws.length)
            .toList();
    int[] mates = Arrays.copyOf(structure.mates(), old + flaws.length);
    for (int place = 0; place < flaws.length; place++) {
      nodes.add(added.get(place));
      edges.add(game.id(flaws[place]), added.get(place), null);
      mates[flaws[place]] = old + place;
      mates[old + place] = flaws[place];
    }
    Evidence larger =
        new Evidence(mates.length, node -> node < old ? game.id(node) : added.get(node - old));
    return finish(
            larger,
            node -> true,
            node -> mates[node],
            node -> node < old ? structure.halves(node) : 1)
        .withObjective((long) flaws.length);
  }

  /** Joins each node at an even place to the next. */
  Outcome<Stabilizer> withEdges(int[] ends) {
    EdgeList all = new EdgeList();
    IntStream.range(0, graph.edgeCount())
        .forEach(edge -> all.add(graph.source(edge), graph.target(edge), 1));
    for (int place = 0; place < ends.length; place += 2) {
      all.add(ends[place], ends[place + 1], 1);
      addEdge(ends[place], ends[place + 1]);
    }
    return finish(GallaiEdmonds.of(all.merge(graph.nodeCount(), Math::max).graph()));
  }

  /**
   * Takes a least cover in which the given nodes have 0, and a maximum matching that misses them.
   * Each matched edge is raised to what its ends have (Chandrasekaran et al. 2016).
   *
   * @param missed the nodes to miss in the clusters; elsewhere the decomposition's matching stays
   */
  Outcome<Stabilizer> withWeight(GallaiEdmonds structure, int[] missed) {
    BitSet zeros = new BitSet();
    IntStream.range(0, graph.nodeCount())
        .filter(node -> structure.mate(node) == NONE)
        .forEach(zeros::set);
    for (Subgraph cluster : Contraction.clusters(structure)) {
      IntStream.range(0, cluster.graph().nodeCount()).map(cluster::outerNode).forEach(zeros::clear);
    }
    zeros.or(bits(missed));
    BitSet ones = bits(zeros.stream().flatMap(graph::neighbours).toArray());
    GallaiEdmonds matching = GallaiEdmonds.of(graph.keepingNodes(node -> !zeros.get(node)));
    GallaiEdmonds rest = GallaiEdmonds.of(graph.keepingNodes(node -> !ones.get(node)));
    IntUnaryOperator halves = node -> ones.get(node) ? 2 : rest.halves(node);
    long total = 0;
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = graph.source(edge);
      int target = graph.target(edge);
      int extra = halves.applyAsInt(source) + halves.applyAsInt(target) - 2;
      if (matching.mate(source) == target && extra > 0) {
        edges.add(game.id(source), game.id(target), Evidence.ofHalves(extra));
        total += extra;
      }
    }
    return finish(evidence, node -> true, matching::mate, halves)
        .withObjective(Decimals.stated(Decimals.HALF.multiply(BigDecimal.valueOf(total))));
  }

  static Number value(int[] items, PriceList costs) {
    return Tolerance.stated(costs.sum(Arrays.stream(items)), costs.whole());
  }

  private void addEdge(int source, int target) {
    edges.add(game.id(source), game.id(target), null);
  }

  private Outcome<Stabilizer> finish(GallaiEdmonds after) {
    return finish(evidence, node -> true, after::mate, after::halves);
  }

  private Outcome<Stabilizer> finish(
      Evidence players, IntPredicate present, IntUnaryOperator mate, IntUnaryOperator halves) {
    Table nodeTable = nodes.build();
    Table edgeTable = edges.build();
    Table matching = players.pairs(StabilityTables.MATCHING, mate);
    Table allocation =
        players.allocation(present, node -> Evidence.ofHalves(halves.applyAsInt(node)));
    return Outcome.solved(
        new Stabilizer(nodeTable, edgeTable, matching, allocation),
        nodeTable,
        edgeTable,
        matching,
        allocation);
  }

  private static int[] listed(BitSet gone, Change change, PriceList costs) {
    return IntStream.range(0, costs.size())
        .filter(item -> gone.get(item) != change.keeps())
        .toArray();
  }

  private static BitSet bits(int[] items) {
    BitSet bits = new BitSet();
    Arrays.stream(items).forEach(bits::set);
    return bits;
  }
}
