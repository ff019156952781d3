package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.MatrixDistances;
import io.dualis.core.metric.SparseDistances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the searches solve: a whole instance, or one region of it. Clients are numbered as in its
 * {@link ServiceCosts}. Immutable.
 */
final class Task {
  final ServiceCosts costs;
  final int clientCount;
  final int siteCount;

  /** Whether some pairs are forbidden. */
  final boolean sparse;

  final Units units;
  final long[] demand;
  final long[] capacity;
  final double[] opening;

  /** The sites that must stay open. */
  final BitSet fixed;

  final int mostSites;

  /** Whether clients must stay whole, and a flow would not keep them so by itself. */
  final boolean single;

  Task(
      ServiceCosts costs,
      boolean sparse,
      Units units,
      double[] opening,
      BitSet fixed,
      int mostSites,
      boolean single) {
    this.costs = costs;
    clientCount = costs.clientCount;
    siteCount = costs.siteCount;
    this.sparse = sparse;
    this.units = units;
    demand = units.demand;
    capacity = units.capacity;
    this.opening = opening;
    this.fixed = fixed;
    this.mostSites = mostSites;
    this.single = single && Arrays.stream(demand).anyMatch(amount -> amount > 1);
  }

  static Task of(CapacityRules rules) {
    LocationInstance instance = rules.instance();
    ServiceCosts costs = ServiceCosts.of(instance);
    BitSet fixed = new BitSet();
    Arrays.stream(instance.alreadyOpen()).forEach(fixed::set);
    double[] demands =
        tabulate(costs.clientCount, client -> instance.demand(costs.original(client)));
    return new Task(
        costs,
        instance.distances() instanceof SparseDistances,
        Units.of(demands, tabulate(costs.siteCount, rules::capacity), rules.grain()),
        tabulate(costs.siteCount, rules::openingCost),
        fixed,
        rules.mostSites(),
        rules.single());
  }

  /** A task on some clients, with other demands and costs in proportion, and on some sites. */
  Task part(int[] clients, long[] amounts, int[] sites, int most) {
    double[][] bySite = new double[sites.length][clients.length];
    BitSet kept = new BitSet();
    for (int place = 0; place < sites.length; place++) {
      kept.set(place, fixed.get(sites[place]));
      for (int i = 0; i < clients.length; i++) {
        bySite[place][i] = share(clients[i], amounts[i]) * costs.cost(clients[i], sites[place]);
      }
    }
    Distances distances = MatrixDistances.of(bySite, false);
    return new Task(
        ServiceCosts.of(distances, client -> 1),
        distances instanceof SparseDistances,
        new Units(amounts, Arrays.stream(sites).mapToLong(site -> capacity[site]).toArray(), true),
        tabulate(sites.length, place -> opening[sites[place]]),
        kept,
        most,
        single);
  }

  static double[] tabulate(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  /** Whether the number of sites is limited, rather than their cost. */
  boolean counted() {
    return mostSites < siteCount;
  }

  long pairCount() {
    return (long) clientCount * siteCount;
  }

  /** Whether the capacities of these sites add up to the demand. */
  boolean holdsDemand(BitSet sites) {
    long missing = units.total;
    for (int site = sites.nextSetBit(0); site >= 0 && missing > 0; ) {
      missing -= capacity[site];
      site = sites.nextSetBit(site + 1);
    }
    return missing <= 0 && !sites.isEmpty();
  }

  /** What a client pays at a site, with the rent for its demand. */
  double price(int client, double cost, double rent) {
    return cost + (double) demand[client] * rent;
  }

  /** The share of a client that an amount of its demand is. A client without demand is whole. */
  double share(int client, long amount) {
    return amount == demand[client] ? 1 : (double) amount / (double) demand[client];
  }
}
