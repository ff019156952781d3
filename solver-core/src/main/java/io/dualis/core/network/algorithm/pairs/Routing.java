package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.graph.IndexHeap;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Routes that change one demand at a time, each along the paths that add least to a ledger. */
public final class Routing {
  private static final int MOST_POSTPONEMENTS = 20;

  final PairInstance instance;
  final Ledger ledger;
  private final Ledger.Tariff tariff;
  private final Effort effort;
  private final DisjointPaths paths;
  private final int[] @Nullable [] routes;

  /** The routes that have changed since the last commit, as they were then. */
  private final Map<Integer, int @Nullable []> committed = new HashMap<>();

  /** Starts without routes. */
  public Routing(PairInstance instance, Ledger.Tariff tariff, Effort effort) {
    this.instance = instance;
    this.tariff = tariff;
    this.effort = effort;
    ledger = tariff.open();
    paths = new DisjointPaths(instance, effort);
    routes = new int[instance.demands().size()][];
    effort.add(instance.costs().sweep());
  }

  /**
   * Routes every demand that must be served, and then each other one that pays for itself.
   *
   * @return the first that has no route, if any
   */
  public Optional<Demand> serveAll() {
    for (boolean optional : new boolean[] {false, true}) {
      for (int index = 0; index < routes.length && !effort.spent(); index++) {
        Demand demand = instance.demands().get(index);
        if (demand.optional() == optional) {
          set(index, find(index, UnaryOperator.identity(), edge -> false));
          if (routes[index] == null && !optional) {
            return Optional.of(demand);
          }
          dropIfDear(index);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Routes the demand that adds least for each unit, and so on. Prices are renewed at the top only.
   */
  public Routing byDensity() {
    IndexHeap queue = new IndexHeap(routes.length);
    IntStream.range(0, routes.length).forEach(demand -> queue.offer(demand, 0));
    int[] postponed = new int[routes.length];
    while (!queue.isEmpty() && !effort.spent()) {
      int demand = queue.pop();
      double before = ledger.cost();
      set(demand, find(demand, UnaryOperator.identity(), edge -> false));
      double density = (ledger.cost() - before) / instance.demands().get(demand).amount();
      if (density > queue.leastKey() && postponed[demand]++ < MOST_POSTPONEMENTS) {
        set(demand, null);
        queue.offer(demand, density);
      }
    }
    return dropDear();
  }

  /** Drops each demand whose own part of the cost is more than its penalty. */
  public Routing dropDear() {
    IntStream.range(0, routes.length).forEach(this::dropIfDear);
    return this;
  }

  /** Serves every demand that these edges can. The ledger must be flat. */
  public Routing within(int[] edges) {
    ledger.hold(edges, 1);
    serveFree();
    ledger.hold(edges, -1);
    return this;
  }

  Routing following(Plan plan) {
    IntStream.range(0, routes.length).forEach(demand -> set(demand, plan.route(demand)));
    return this;
  }

  /** Gives up each edge, the dearest first, whose routes the others can take over. */
  Routing trimmed() {
    int[] edges = ledger.isFlat() ? plan().edges() : new int[0];
    double[] cost = instance.costs().edgeCost;
    IntArrays.stableSort(edges, (a, b) -> Double.compare(cost[b], cost[a]));
    for (int place = 0; place < edges.length && !effort.spent(); place++) {
      spare(edges[place]);
    }
    return this;
  }

  /** The routes, after serving every dropped demand that costs nothing. */
  public Plan plan() {
    if (ledger.isFlat()) {
      serveFree();
    }
    return new Plan(instance, tariff, routes);
  }

  int @Nullable [] route(int demand) {
    return routes[demand];
  }

  void set(int demand, int @Nullable [] route) {
    int[] old = routes[demand];
    if (!committed.containsKey(demand)) {
      committed.put(demand, old);
    }
    if (route != null) {
      ledger.book(route, instance.demands().get(demand), 1);
      effort.add(4L * CostGraph.ARC_STEPS * route.length);
    }
    if (old != null) {
      ledger.book(old, instance.demands().get(demand), -1);
    }
    routes[demand] = route;
  }

  /** A route that is free, or else the cheapest by the ledger's prices as they are distorted. */
  int @Nullable [] find(int demand, UnaryOperator<Prices> distortion, IntPredicate banned) {
    int[] free = ledger.isFlat() ? findFree(demand, banned) : null;
    Demand wanted = instance.demands().get(demand);
    return free != null
        ? free
        : paths.route(
            wanted, without(banned, distortion.apply(ledger.prices(wanted.amount()))), null);
  }

  /** Moves the routes over an edge to other bought edges, until one cannot be moved. */
  void spare(int spared) {
    for (int demand : usersOf(edge -> edge == spared).toIntArray()) {
      int[] detour = findFree(demand, edge -> edge == spared);
      if (detour == null) {
        return;
      }
      set(demand, detour);
    }
  }

  /** Keeps the changes so far, so that {@link #undo} leads back here. */
  void commit() {
    committed.clear();
  }

  void undo() {
    new HashMap<>(committed).forEach(this::set);
  }

  /** Drops a demand if that saves more than its penalty. */
  void dropIfDear(int demand) {
    int[] route = routes[demand];
    if (route != null && instance.demands().get(demand).optional()) {
      double before = ledger.cost();
      set(demand, null);
      if (before - ledger.cost() <= instance.demands().get(demand).penalty()) {
        set(demand, route);
      }
    }
  }

  /** The demands whose routes have such an edge. */
  IntArrayList usersOf(IntPredicate chosen) {
    IntArrayList users = new IntArrayList();
    for (int demand = 0; demand < routes.length; demand++) {
      int[] route = routes[demand];
      int length = route == null ? 0 : route.length;
      effort.add(2L * length + 2);
      for (int place = 0; route != null && place < length; place++) {
        if (chosen.test(route[place])) {
          users.add(demand);
          break;
        }
      }
    }
    return users;
  }

  private void serveFree() {
    for (int demand = 0; demand < routes.length; demand++) {
      if (routes[demand] == null) {
        set(demand, findFree(demand, edge -> false));
      }
    }
  }

  /** Counts edges, so that routes are short and changes stay local. */
  private int @Nullable [] findFree(int demand, IntPredicate banned) {
    Prices hops = Prices.of(edge -> banned.test(edge) ? Double.POSITIVE_INFINITY : 1, node -> 0);
    return paths.route(instance.demands().get(demand), hops, ledger.bought);
  }

  private static Prices without(IntPredicate banned, Prices prices) {
    return Prices.of(
        edge -> banned.test(edge) ? Double.POSITIVE_INFINITY : prices.edge(edge), prices::node);
  }
}
