package io.dualis.core.location.check;

import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Tolerance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The most that a site can gain within its capacity, where each client brings its price less its
 * cost there.
 */
final class Takings {
  private record Offer(double gain, double demand) {}

  /** The share by which a load may pass a capacity through rounding. */
  final double tolerance;

  private final CapacityRules rules;
  private final LocationInstance instance;
  private final double[] prices;
  private final boolean free;
  private final boolean packsExactly;

  /** With {@code free}, permitted pairs cost nothing. */
  Takings(CapacityRules rules, double[] prices, boolean free) {
    this.rules = rules;
    this.instance = rules.instance();
    this.prices = prices;
    this.free = free;
    packsExactly = rules.packsExactly();
    tolerance = rules.whole() ? 0 : Tolerance.RELATIVE;
  }

  /** A site's capacity, up to the total demand. */
  double room(int site) {
    return Math.min(rules.capacity(site), rules.totalDemand());
  }

  /** For each site, the clients with a price that it may serve. */
  List<IntArrayList> permittedClients() {
    int[] priced = IntStream.range(0, prices.length).filter(client -> prices[client] > 0).toArray();
    IntArrayList everyone = IntArrayList.wrap(priced);
    if (!(instance.distances() instanceof SparseDistances pairs)) {
      return IntStream.range(0, instance.siteCount()).mapToObj(site -> everyone).toList();
    }
    List<IntArrayList> permitted =
        IntStream.range(0, instance.siteCount()).mapToObj(site -> new IntArrayList()).toList();
    for (int client : priced) {
      for (int pair = pairs.firstPair(client); pair < pairs.firstPair(client + 1); pair++) {
        permitted.get(pairs.site(pair)).add(client);
      }
    }
    return permitted;
  }

  double revenue(int site, IntArrayList clients) {
    Distances distances = instance.distances();
    double largest = rules.single() ? room(site) * (1 + tolerance) : Double.POSITIVE_INFINITY;
    List<Offer> offers = new ArrayList<>();
    double sizeless = 0;
    for (int i = 0; i < clients.size(); i++) {
      int client = clients.getInt(i);
      double cost = free ? 0 : instance.weight(client) * distances.between(client, site);
      double gain = prices[client] - cost;
      if (gain > 0 && instance.demand(client) == 0) {
        sizeless += gain;
      } else if (gain > 0 && instance.demand(client) <= largest) {
        offers.add(new Offer(gain, instance.demand(client)));
      }
    }
    return sizeless
        + (packsExactly ? whole(offers, (int) room(site)) : divided(offers, room(site)));
  }

  /** The fractional knapsack, by gain for each unit of demand. */
  private static double divided(List<Offer> offers, double room) {
    // Quotients that overflow cannot be ordered, so those offers take no room.
    offers.sort(Comparator.comparingDouble(offer -> -offer.gain() / offer.demand()));
    double gained = 0;
    double left = room;
    for (Offer offer : offers) {
      if (offer.gain() / offer.demand() == Double.POSITIVE_INFINITY) {
        gained += offer.gain();
      } else if (left > 0) {
        gained += offer.gain() * Math.min(1, left / offer.demand());
        left -= offer.demand();
      }
    }
    return gained;
  }

  /** The 0/1 knapsack, by a table of the most gain within each load. */
  private static double whole(List<Offer> offers, int room) {
    double[] most = new double[room + 1];
    for (Offer offer : offers) {
      int demand = (int) offer.demand();
      for (int load = room; load >= demand; load--) {
        most[load] = Math.max(most[load], most[load - demand] + offer.gain());
      }
    }
    return most[room];
  }
}
