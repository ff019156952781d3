package io.dualis.core.graph.matching;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Effort;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A maximum matching of an unweighted graph, with its Gallai-Edmonds decomposition. Immutable.
 *
 * <p>The nodes that some maximum matching misses form connected <em>pieces</em>, each of which has
 * a perfect matching once any one node is taken out. Their other neighbours are the <em>Tutte
 * set</em>, which every maximum matching pairs with distinct pieces.
 *
 * <p>This matching covers as many single-node pieces as any can. Each node that it still misses in
 * a larger piece is a <em>flaw</em>. A fractional matching gains a half for each, and no more, so
 * the graph is stable exactly when there is none.
 */
public final class GallaiEdmonds implements CertifiedMatching {
  private static final int TUTTE = -2;

  private final SimpleGraph graph;
  private final int[] mates;

  /** Each node's piece, or else TUTTE or NONE. The larger pieces come first. */
  private final int[] pieces;

  private final int largePieces;
  private final int pieceCount;
  private final byte[] halves;
  private final int size;
  private final int[] flaws;

  private GallaiEdmonds(SimpleGraph graph, int[] mates, AlternatingForest forest) {
    this.graph = graph;
    this.mates = mates;
    pieces = new int[mates.length];
    Arrays.setAll(pieces, node -> forest.isOdd(node) ? TUTTE : NONE);
    largePieces = number(forest, node -> forest.base(node) != node, 0);
    pieceCount = number(forest, node -> true, largePieces);
    halves = new byte[mates.length];
    favourSingles();
    size = (int) nodes().filter(node -> mates[node] > node).count();
    flaws = nodes().filter(node -> mates[node] == NONE && !isSingle(node)).toArray();
  }

  public static GallaiEdmonds of(SimpleGraph graph) {
    return of(graph, Effort.unlimited()).orElseThrow();
  }

  /** Empty if the effort runs out. A few passes over the graph as a rule, and at worst n / 2. */
  public static Optional<GallaiEdmonds> of(SimpleGraph graph, Effort effort) {
    int[] mates = KarpSipser.mates(graph);
    AlternatingForest forest = new AlternatingForest(graph, mates);
    return forest.maximise(IntStream.range(0, mates.length), effort)
        ? Optional.of(new GallaiEdmonds(graph, mates, forest))
        : Optional.empty();
  }

  public SimpleGraph graph() {
    return graph;
  }

  /** The number of edges in the matching. */
  public int size() {
    return size;
  }

  @Override
  public int mate(int node) {
    return mates[node];
  }

  public int[] mates() {
    return mates.clone();
  }

  /** Whether some maximum matching misses the node. */
  public boolean isInessential(int node) {
    return pieces[node] >= 0;
  }

  public boolean isTutte(int node) {
    return pieces[node] == TUTTE;
  }

  /** Whether the node is a piece by itself. */
  public boolean isSingle(int node) {
    return pieces[node] >= largePieces;
  }

  /** The piece of an inessential node. */
  public int piece(int node) {
    return pieces[node];
  }

  public int pieceCount() {
    return pieceCount;
  }

  /** The pieces of three or more nodes, which have the lowest numbers. */
  public int largePieceCount() {
    return largePieces;
  }

  public int[] flaws() {
    return flaws.clone();
  }

  public int flawCount() {
    return flaws.length;
  }

  /** Twice the node's value in a least fractional cover. */
  public int halves(int node) {
    return halves[node];
  }

  @Override
  public BigDecimal weight() {
    return BigDecimal.valueOf(size);
  }

  @Override
  public BigDecimal nodeValue(int node) {
    return isTutte(node) ? BigDecimal.ONE : BigDecimal.ZERO;
  }

  /** The large pieces, and then the perfectly matched rest if there is one. */
  @Override
  public int setCount() {
    return largePieces + (nodes().anyMatch(node -> pieces[node] == NONE) ? 1 : 0);
  }

  @Override
  public int setOf(int node) {
    if (pieces[node] == NONE) {
      return largePieces;
    }
    return isTutte(node) || isSingle(node) ? NONE : pieces[node];
  }

  @Override
  public int parent(int set) {
    return NONE;
  }

  @Override
  public BigDecimal setValue(int set) {
    return BigDecimal.ONE;
  }

  private IntStream nodes() {
    return IntStream.range(0, mates.length);
  }

  /** The outermost blossoms of a finished search are the pieces. Numbers those of some nodes. */
  private int number(AlternatingForest forest, IntPredicate chosen, int first) {
    int next = first;
    for (int node = 0; node < pieces.length; node++) {
      if (forest.isEven(node) && chosen.test(node)) {
        int base = forest.base(node);
        pieces[base] = pieces[base] == NONE ? next++ : pieces[base];
        pieces[node] = pieces[base];
      }
    }
    return next;
  }

  /**
   * Augments in the bipartite graph of the single nodes and the Tutte set. Each path takes a Tutte
   * node from a large piece. What the unmatched singles then reach has 0 or 1 in the cover.
   */
  private void favourSingles() {
    SimpleGraph bipartite =
        graph.keepingEdges(edge -> isSingle(graph.source(edge)) || isSingle(graph.target(edge)));
    int[] paired = new int[mates.length];
    Arrays.setAll(
        paired,
        node ->
            mates[node] != NONE && (isSingle(node) || isSingle(mates[node])) ? mates[node] : NONE);
    AlternatingForest forest = new AlternatingForest(bipartite, paired);
    forest.maximise(nodes().filter(this::isSingle), Effort.unlimited());
    for (int node = 0; node < mates.length; node++) {
      if (paired[node] != NONE) {
        if (isTutte(node) && !isSingle(mates[node])) {
          mates[mates[node]] = NONE;
        }
        mates[node] = paired[node];
      }
      halves[node] = (byte) (forest.isEven(node) ? 0 : forest.isOdd(node) ? 2 : 1);
    }
  }
}
