package io.dualis.core.stability.algorithm.hubs;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.Subgraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.edges.SparseRemoval;
import io.dualis.core.stability.algorithm.nodes.HittingSets;
import io.dualis.core.stability.algorithm.search.Branching;
import io.dualis.core.stability.algorithm.search.Contraction;
import io.dualis.core.stability.algorithm.search.Counting;
import io.dualis.core.stability.algorithm.search.Repair;
import io.dualis.core.stability.algorithm.search.Subproblem;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.PriceList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The cheapest change of one cluster. From the decomposition's own matching and cover, or an
 * approximation, it searches exactly among a few hubs around each piece that costs something, and
 * then among all hubs. The change is proved best if that last search ends with exact prices, which
 * at worst takes time exponential in the hubs and, for edges, in the size of a piece.
 */
public final class ClusterSearch implements Subproblem {
  private static final int[] WINDOWS = {6, 18};
  private static final long STEPS_PER_WINDOW = 2_000_000;

  /** Adding weight to one piece takes polynomial time, and so gets more of it. */
  private static final long STEPS_FOR_ONE_PIECE = 10_000_000_000L;

  private final Contraction cluster;
  private final Change change;
  private final PriceList costs;
  private final IntUnaryOperator outer;
  private Plan plan;
  private double lowerBound;
  private boolean approximated;

  /** The edges that {@link SparseRemoval} takes, which make no plan. */
  private Offer rival = Offer.IMPOSSIBLE;

  /** Starts on one of the {@link Contraction#clusters}, to remove nodes or edges or add weight. */
  public ClusterSearch(MatchingGame game, Change change, Subgraph part) {
    SimpleGraph graph = part.graph();
    this.change = change;
    cluster = new Contraction(GallaiEdmonds.of(graph));
    outer = change.removesEdges() ? part::outerEdge : part::outerNode;
    costs =
        change.removesEdges()
            ? PriceList.of(graph.edgeCount(), edge -> game.edgeCost(part.outerEdge(edge)))
            : PriceList.of(graph.nodeCount(), node -> game.nodeCost(part.outerNode(node)));
    lowerBound = Counting.bound(cluster.structure(), change, costs);
    boolean[] raised = new boolean[cluster.hubCount()];
    IntStream.range(0, raised.length).forEach(hub -> raised[hub] = cluster.isRaised(hub));
    if (change == Change.ADD_WEIGHT) {
      WeightPricing.makeRoom(cluster, raised);
    }
    plan = new Plan(raised, cluster.matchedHubs());
  }

  @Override
  public void improve(Effort effort, long steps) {
    Pricing pricing = pricing(steps);
    plan.reprice(pricing, effort);
    if (cluster.hubCount() == 0) {
      lowerBound = pricing.exact() ? cost() : lowerBound;
      return;
    }
    if (!approximated && isOpen()) {
      approximated =
          change.removesEdges()
              ? cutOff(effort.share(0.25))
              : !change.removesNodes() || pack(pricing, effort.share(0.5));
    }
    for (int size : WINDOWS) {
      Effort local = effort.share(0.4);
      boolean improved = size < cluster.hubCount();
      while (improved && isOpen()) {
        improved = sweep(pricing, size, local);
      }
    }
    if (isOpen()) {
      double bound =
          new HubSearch(pricing, plan, IntStream.range(0, cluster.hubCount()).toArray(), effort)
              .run();
      lowerBound = pricing.exact() ? Math.max(lowerBound, bound) : lowerBound;
    }
  }

  @Override
  public long defaultSteps() {
    boolean polynomial = change == Change.ADD_WEIGHT && cluster.hubCount() == 0;
    return polynomial ? STEPS_FOR_ONE_PIECE : Subproblem.stepsFor(cluster.graph());
  }

  @Override
  public double cost() {
    return Math.min(plan.cost(), rival.cost);
  }

  @Override
  public double lowerBound() {
    return Branching.settled(lowerBound, cost());
  }

  @Override
  public IntStream items() {
    return (rival.cost < plan.cost() ? Arrays.stream(rival.items) : plan.items()).map(outer);
  }

  private boolean isOpen() {
    return lowerBound() < cost();
  }

  private Pricing pricing(long steps) {
    if (change.removesNodes()) {
      return new NodePricing(cluster, costs);
    }
    return change.removesEdges()
        ? new EdgePricing(cluster, costs, steps)
        : new WeightPricing(cluster);
  }

  private boolean cutOff(Effort effort) {
    Optional<int[]> edges =
        SparseRemoval.run(cluster.structure(), costs, effort).map(Repair::items);
    edges.ifPresent(found -> rival = new Offer(costs.sum(Arrays.stream(found)), found));
    return edges.isPresent();
  }

  private boolean pack(Pricing pricing, Effort effort) {
    HittingSets sets = new HittingSets(cluster, costs);
    boolean packed = sets.run(effort);
    lowerBound = Math.max(lowerBound, sets.lowerBound());
    if (packed) {
      Plan other = new Plan(sets.raised(), sets.matchedHubs());
      other.reprice(pricing, effort);
      plan = other.cost() < plan.cost() ? other : plan;
    }
    return packed;
  }

  /** Searches a window around each piece that costs something. True if that helped. */
  private boolean sweep(Pricing pricing, int size, Effort effort) {
    boolean improved = false;
    effort.add(10L * cluster.pieceCount());
    for (int piece = 0; piece < cluster.pieceCount() && !effort.spent(); piece++) {
      if (plan.offers[piece].cost > 0) {
        HubSearch search =
            new HubSearch(
                pricing, plan, window(piece, size, effort), effort.atMost(STEPS_PER_WINDOW));
        double before = search.cost();
        search.run();
        improved |= Branching.undercuts(search.cost(), before);
      }
    }
    return improved;
  }

  /** The hubs that are nearest to a piece, through pieces that a change of theirs would affect. */
  private int[] window(int start, int size, Effort effort) {
    IntOpenHashSet hubs = new IntOpenHashSet();
    IntArrayList queue = IntArrayList.of(start);
    for (int next = 0; next < queue.size() && hubs.size() < size; next++) {
      int piece = queue.getInt(next);
      if (plan.hubOf[piece] != NONE) {
        widen(hubs, plan.hubOf[piece], queue);
      }
      for (int hub : cluster.hubsAt(piece)) {
        if (hubs.size() < size) {
          widen(hubs, hub, queue);
        }
      }
    }
    effort.add(20L * queue.size());
    return hubs.intStream().sorted().toArray();
  }

  private void widen(IntOpenHashSet hubs, int hub, IntArrayList queue) {
    if (hubs.add(hub)) {
      Arrays.stream(cluster.piecesAt(hub))
          .filter(piece -> plan.hubOf[piece] == NONE || plan.hubOf[piece] == hub)
          .forEach(queue::add);
    }
  }
}
