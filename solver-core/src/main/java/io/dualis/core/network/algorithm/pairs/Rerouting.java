package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Anneals a plan. A move takes away the routes over an edge, through a node, or of a few demands,
 * and finds them again in a random order on perturbed prices. Routes of several paths that overlap
 * much are hard to rebuild one by one, so there up to half the moves exchange a few edges instead.
 *
 * <p>It has no guarantee. A move takes a minimum-cost flow for each route that it finds again.
 */
final class Rerouting {
  private static final double[] NOISE = {0, 0, 0.3, 1};
  private static final int MOST_RANDOM_DEMANDS = 4;
  private static final int MOST_BANNED_EDGES = 4;
  private static final double PARTIAL_SHARE = 0.8;

  /** When the demands of a move are held against their penalties. */
  private enum Judgement {
    EACH_AT_ONCE,
    ALL_AFTERWARDS,
    DROP_ALL
  }

  private final Routing routing;
  private final List<Demand> demands;
  private final Multigraph graph;
  private final SplittableRandom random;
  private final Random shuffler;
  private final boolean anyOptional;

  /** The share of the moves that are exchanges. */
  private final double exchanges;

  private Rerouting(Routing routing, long seed) {
    this.routing = routing;
    demands = routing.instance.demands();
    graph = routing.instance.graph();
    random = new SplittableRandom(seed);
    shuffler = new Random(seed);
    anyOptional = demands.stream().anyMatch(Demand::optional);
    boolean severalPaths = demands.stream().anyMatch(demand -> demand.paths() > 1);
    exchanges = severalPaths ? Math.min(0.5, 2 * overlap(routing)) : 0;
  }

  /** The share of the demands that a bought edge carries, on average. */
  private static double overlap(Routing routing) {
    int count = routing.instance.demands().size();
    long lengths =
        IntStream.range(0, count)
            .mapToObj(routing::route)
            .filter(Objects::nonNull)
            .mapToLong(route -> route.length)
            .sum();
    long bought =
        IntStream.range(0, routing.instance.graph().edgeCount())
            .filter(routing.ledger::isBought)
            .count();
    return (double) lengths / count / (double) Math.max(1, bought);
  }

  /** The work of a crew: to anneal a plan for so many steps. */
  record Work(PairInstance instance, Ledger.Tariff tariff) implements Crew.Work<Task, Plan> {
    private static final double LEAST_HEAT = 0.01;
    private static final double MOST_HEAT = 1;

    @Override
    public Plan perform(Task task, Budget budget) {
      Effort effort = Effort.of(budget, Effort.UNLIMITED).atMost(task.steps);
      Rerouting search =
          new Rerouting(new Routing(instance, tariff, effort).following(task.start), task.seed);
      double heat = LEAST_HEAT * Math.pow(MOST_HEAT / LEAST_HEAT, search.random.nextDouble());
      double first = heat * task.start.cost / (1 + task.start.edges().length);
      while (!effort.spent()) {
        double temperature =
            first * Math.max(0, 1 - 1.2 * (double) effort.done() / (double) task.steps);
        search.move(temperature * search.random.nextExponential(), effort);
      }
      return search.routing.plan();
    }

    @Override
    public boolean isDecisive(Plan plan) {
      return false;
    }
  }

  record Task(Plan start, long seed, long steps) implements Serializable {}

  private void move(double allowance, Effort effort) {
    routing.commit();
    double ceiling = routing.ledger.cost() + allowance;
    boolean exchanging = exchanges > 0 && random.nextDouble() < exchanges;
    boolean kept = exchanging ? exchange(ceiling, effort) : reroute(ceiling, effort);
    if (!kept) {
      routing.undo();
    }
    effort.add(10L * CostGraph.NODE_STEPS);
  }

  /** Says whether the cost, with the change in penalties, stays under the ceiling. */
  private boolean reroute(double ceiling, Effort effort) {
    IntPredicate ruined = ruin();
    IntArrayList moved = routing.usersOf(ruined);
    if (moved.isEmpty() || (anyOptional && random.nextBoolean())) {
      random
          .ints(1 + random.nextInt(MOST_RANDOM_DEMANDS), 0, demands.size())
          .filter(demand -> !moved.contains(demand))
          .forEach(moved::add);
    }
    IntLists.shuffle(moved, shuffler);
    double most = ceiling + takeAway(moved);
    if (!routing.ledger.isFlat() && random.nextBoolean()) {
      moved.sort((a, b) -> Double.compare(demands.get(b).amount(), demands.get(a).amount()));
    }
    rebuild(moved, random.nextBoolean() ? ruined : edge -> false, most, effort);
    return routing.ledger.cost() + penalties(moved) <= most;
  }

  /**
   * Takes routes away, and returns the penalties of the demands that had none. Where loads are paid
   * for, it mostly stops soon after the first saving, and leaves the other demands off the list.
   */
  private double takeAway(IntArrayList moved) {
    boolean partly = !routing.ledger.isFlat() && random.nextDouble() < PARTIAL_SHARE;
    double before = routing.ledger.cost();
    double lost = 0;
    for (int place = 0; place < moved.size(); place++) {
      int demand = moved.getInt(place);
      lost += routing.route(demand) == null ? demands.get(demand).penalty() : 0;
      routing.set(demand, null);
      if (partly && routing.ledger.cost() < before && random.nextBoolean()) {
        moved.size(place + 1);
      }
    }
    return lost;
  }

  /**
   * Bans a few edges near each other, mends their routes while all other edges stay bought, and
   * gives up what the new edges make redundant.
   */
  private boolean exchange(double ceiling, Effort effort) {
    IntSet banned = nearbyEdges();
    IntArrayList moved = routing.usersOf(banned::contains);
    IntLists.shuffle(moved, shuffler);
    int[] held =
        moved
            .intStream()
            .flatMap(demand -> Arrays.stream(Objects.requireNonNull(routing.route(demand))))
            .filter(edge -> !banned.contains(edge))
            .toArray();
    routing.ledger.hold(held, 1);
    moved.forEach(demand -> routing.set(demand, null));
    UnaryOperator<Prices> noise = noise();
    IntArrayList added = new IntArrayList();
    boolean mended = true;
    for (int place = 0; mended && place < moved.size(); place++) {
      int[] route = routing.find(moved.getInt(place), noise, banned::contains);
      mended = route != null && !effort.spent();
      if (route != null) {
        Arrays.stream(route).filter(edge -> !routing.ledger.isBought(edge)).forEach(added::add);
        routing.set(moved.getInt(place), route);
      }
    }
    routing.ledger.hold(held, -1);
    if (mended) {
      spareAround(added, effort);
    }
    return mended && routing.ledger.cost() <= ceiling;
  }

  private void spareAround(IntList edges, Effort effort) {
    int[] near =
        edges
            .intStream()
            .flatMap(edge -> IntStream.of(graph.source(edge), graph.target(edge)))
            .flatMap(graph::edges)
            .filter(routing.ledger::isBought)
            .distinct()
            .toArray();
    for (int edge : IntArrays.shuffle(near, shuffler)) {
      if (!effort.spent()) {
        routing.spare(edge);
      }
    }
  }

  /** Bought edges at the nodes of a short random walk. */
  private IntSet nearbyEdges() {
    IntSet edges = new IntOpenHashSet();
    int[] route = routing.route(random.nextInt(demands.size()));
    if (route == null) {
      return edges;
    }
    int node = graph.source(route[random.nextInt(route.length)]);
    ArcSubset bought = routing.ledger.bought;
    for (int left = 1 + random.nextInt(MOST_BANNED_EDGES); left > 0; left--) {
      if (bought.degree(node) > 0) {
        int arc = bought.arc(node, random.nextInt(bought.degree(node)));
        edges.add(graph.edge(arc));
        node = graph.head(arc);
      }
      node = graph.head(graph.firstArc(node) + random.nextInt(graph.degree(node)));
    }
    return edges;
  }

  /** An edge of a random route, the edges at one of its nodes, or none. */
  private IntPredicate ruin() {
    int[] route = routing.route(random.nextInt(demands.size()));
    int kind = random.nextInt(4);
    if (route == null || kind == 0) {
      return edge -> false;
    }
    int chosen = route[random.nextInt(route.length)];
    int node = random.nextBoolean() ? graph.source(chosen) : graph.target(chosen);
    return kind == 1
        ? edge -> graph.source(edge) == node || graph.target(edge) == node
        : edge -> edge == chosen;
  }

  private void rebuild(IntList moved, IntPredicate banned, double ceiling, Effort effort) {
    Judgement judgement = Judgement.values()[anyOptional ? random.nextInt(3) : 0];
    UnaryOperator<Prices> noise = noise();
    double thrift = routing.ledger.isFlat() ? 0 : 2 * Math.pow(0.01, random.nextDouble());
    for (int demand : moved.toIntArray()) {
      boolean optional = demands.get(demand).optional();
      if (optional && judgement == Judgement.DROP_ALL) {
        continue;
      }
      double weight = thrift * demands.get(demand).amount();
      routing.set(
          demand, routing.find(demand, prices -> noise.apply(withRates(prices, weight)), banned));
      if (judgement == Judgement.EACH_AT_ONCE) {
        routing.dropIfDear(demand);
      }
      boolean hopeless = judgement != Judgement.ALL_AFTERWARDS && routing.ledger.cost() > ceiling;
      if (hopeless || (!optional && routing.route(demand) == null) || effort.spent()) {
        return;
      }
    }
    if (judgement == Judgement.ALL_AFTERWARDS) {
      moved.forEach(routing::dropIfDear);
    }
  }

  /** Room in a cable is not free for those that come later, so it is charged at the least rates. */
  private Prices withRates(Prices prices, double weight) {
    CostGraph rates = routing.instance.costs();
    return weight == 0
        ? prices
        : Prices.of(
            edge -> prices.edge(edge) + weight * rates.edgeCost[edge],
            node -> prices.node(node) + weight * rates.nodeCost[node]);
  }

  private UnaryOperator<Prices> noise() {
    double spread = NOISE[random.nextInt(NOISE.length)];
    int salt = random.nextInt();
    IntToDoubleFunction factor =
        item -> 1 + spread * HashCommon.murmurHash3(item + salt) / 0x1.01p31;
    return prices ->
        spread == 0
            ? prices
            : Prices.of(
                edge -> factor.applyAsDouble(edge) * prices.edge(edge),
                node -> factor.applyAsDouble(~node) * prices.node(node));
  }

  private double penalties(IntList among) {
    return among
        .intStream()
        .filter(demand -> routing.route(demand) == null)
        .mapToDouble(demand -> demands.get(demand).penalty())
        .sum();
  }
}
