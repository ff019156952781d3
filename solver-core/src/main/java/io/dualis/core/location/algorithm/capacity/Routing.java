package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.graph.Transportation;
import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest split assignment to a set of sites. It solves the {@link Transportation} problem on
 * a few {@link Routes}, adds each client's best route that the rents show to be cheaper, and starts
 * again from those rents until there is none.
 */
final class Routing {
  /** A route must undercut a client's price by more than rounding could. */
  private static final double UNDERCUT = 1 - 1e-13;

  private static final int LEAST_RUN = 4;
  private static final int FEWEST_COARSE = 300;
  private static final int MOST_COARSE_PAIRS = 1 << 23;

  final Routes routes;

  /** Null if the sites cannot serve everyone. */
  final @Nullable Plan plan;

  /** No solution with just these sites open costs less. It pays for the unused ones too. */
  final double value;

  private final Transportation flow;

  private Routing(Routes routes, Transportation flow, @Nullable Plan plan, double value) {
    this.routes = routes;
    this.flow = flow;
    this.plan = plan;
    this.value = value;
  }

  /**
   * Assigns the clients, or gives null if the effort runs out.
   *
   * @param open sites whose capacities add up to the demand
   * @param guess a rent for each site, such as those of a similar plan
   */
  static @Nullable Routing of(Task task, BitSet open, double[] guess, Effort effort) {
    int[] sites = open.stream().toArray();
    long[] capacity = Arrays.stream(sites).mapToLong(site -> task.capacity[site]).toArray();
    double[] rents = coarseRents(task, sites, guess, effort);
    Routes routes = Routes.to(task, sites, rents, effort);
    while (routes != null) {
      Transportation flow =
          new Transportation(
              task.demand, capacity, routes.first, routes.place, unitCosts(task, routes));
      double[] start = new double[sites.length];
      for (int place = 0; place < sites.length; place++) {
        start[place] = rents[sites[place]];
      }
      Transportation.Verdict verdict = flow.solve(start, effort::add, effort::spent);
      if (verdict != Transportation.Verdict.OPTIMAL) {
        return verdict == Transportation.Verdict.STOPPED ? null : infeasible(routes, flow);
      }
      rents = new double[task.siteCount];
      for (int place = 0; place < sites.length; place++) {
        rents[sites[place]] = flow.rent(place);
      }
      Routes wider = Routes.complete(task, sites) ? routes : widen(task, routes, rents, effort);
      if (wider.cost.length == routes.cost.length) {
        return read(task, routes, flow, rents);
      }
      routes = wider;
    }
    return null;
  }

  /**
   * A better guess for many clients: the rents of a smaller task in which each run of clients is
   * one. Points are numbered so that such runs are neighbours. Each level has a quarter of the
   * clients at most.
   */
  private static double[] coarseRents(Task task, int[] sites, double[] guess, Effort effort) {
    int clientCount = task.clientCount;
    int run = (int) Math.max(LEAST_RUN, (long) clientCount * sites.length / MOST_COARSE_PAIRS);
    int count = (clientCount + run - 1) / run;
    if (task.sparse || count < Math.max(FEWEST_COARSE, 2 * sites.length) || effort.spent()) {
      return guess;
    }
    int[] largest = IntStream.range(0, count).map(group -> group * run).toArray();
    long[] amounts = new long[count];
    for (int client = 0; client < clientCount; client++) {
      int group = client / run;
      amounts[group] += task.demand[client];
      largest[group] = task.demand[client] > task.demand[largest[group]] ? client : largest[group];
    }
    Task coarse = task.part(largest, amounts, sites, sites.length);
    effort.add(2L * count * sites.length * task.costs.stepsPerCost());
    BitSet all = new BitSet();
    all.set(0, sites.length);
    Routing routing = of(coarse, all, Task.tabulate(sites.length, at -> guess[sites[at]]), effort);
    if (routing == null || routing.plan == null) {
      return guess;
    }
    double[] rents = new double[task.siteCount];
    for (int place = 0; place < sites.length; place++) {
      rents[sites[place]] = routing.plan.rents[place];
    }
    return rents;
  }

  /** If there is no plan: clients whose demand exceeds the capacity within their reach. */
  int[] crowded() {
    int[] stranded =
        IntStream.range(0, routes.first.length - 1)
            .filter(client -> routes.first[client] == routes.first[client + 1])
            .toArray();
    return stranded.length > 0 ? stranded : flow.crowded();
  }

  private static Routing infeasible(Routes routes, Transportation flow) {
    return new Routing(routes, flow, null, Double.POSITIVE_INFINITY);
  }

  private static double[] unitCosts(Task task, Routes routes) {
    double[] costs = new double[routes.cost.length];
    for (int client = 0; client < task.clientCount; client++) {
      for (int route = routes.first[client]; route < routes.first[client + 1]; route++) {
        costs[route] = routes.cost[route] / (double) Math.max(1, task.demand[client]);
      }
    }
    return costs;
  }

  private static Routes widen(Task task, Routes routes, double[] rents, Effort effort) {
    double[] prices = Arrays.stream(prices(task, routes, rents)).map(p -> UNDERCUT * p).toArray();
    Catchment catchment = task.costs.catchment();
    catchment.setLimits(prices);
    Hits hits = task.costs.hits();
    int[] better = new int[task.clientCount];
    Arrays.fill(better, -1);
    for (int place = 0; place < routes.sites.length; place++) {
      catchment.scan(routes.sites[place], hits);
      for (int hit = 0; hit < hits.size; hit++) {
        int client = hits.clients[hit];
        double price = task.price(client, hits.values[hit], rents[routes.sites[place]]);
        if (price < prices[client]) {
          prices[client] = price;
          better[client] = place;
        }
      }
      effort.add(hits.work + 2L * hits.size);
    }
    if (Arrays.stream(better).allMatch(place -> place < 0)) {
      return routes;
    }
    Routes.Pile more = new Routes.Pile();
    for (int client = 0; client < better.length; client++) {
      if (better[client] >= 0) {
        more.add(client, better[client], task.costs.cost(client, routes.sites[better[client]]));
      }
    }
    effort.add(25L * routes.cost.length);
    return routes.with(more);
  }

  private static Routing read(Task task, Routes routes, Transportation flow, double[] rents) {
    List<Plan.Load> loads = Plan.emptyLoads(task, routes.sites);
    for (int client = 0; client < task.clientCount; client++) {
      if (routes.first[client] == routes.first[client + 1]) {
        return infeasible(routes, flow);
      }
      int home = task.demand[client] == 0 ? routes.cheapest(task, client, rents) : -1;
      for (int route = routes.first[client]; route < routes.first[client + 1]; route++) {
        if (flow.flow(route) > 0 || route == home) {
          loads.get(routes.place[route]).add(task, client, flow.flow(route), routes.cost[route]);
        }
      }
    }
    return new Routing(routes, flow, new Plan(task, loads, rents), dualValue(task, routes, rents));
  }

  /** What the rents prove. It is the flow's cost, unless rounding has misled the flow. */
  private static double dualValue(Task task, Routes routes, double[] rents) {
    double charged =
        Arrays.stream(prices(task, routes, rents)).sum()
            + Arrays.stream(routes.sites).mapToDouble(site -> task.opening[site]).sum();
    double rented =
        Arrays.stream(routes.sites).mapToDouble(s -> rents[s] * (double) task.capacity[s]).sum();
    // The sums are compensated, so their error does not grow with their length.
    double kept = Routes.complete(task, routes.sites) ? 1 : UNDERCUT;
    return kept * charged - rented - 0x1p-50 * (charged + rented);
  }

  /** Each client's least cost and rent. */
  private static double[] prices(Task task, Routes routes, double[] rents) {
    return Task.tabulate(
        task.clientCount,
        client -> {
          int route = routes.cheapest(task, client, rents);
          return task.price(client, routes.cost[route], rents[routes.sites[routes.place[route]]]);
        });
  }
}
