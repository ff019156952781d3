package io.dualis.core.network.model;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What a load costs on an edge or node of buy-at-bulk: a setup cost, and a multiple of cables. */
@Internal
public final class CostCurve implements Serializable {
  /** The share by which a load may exceed a capacity, for the rounding of its sum. */
  public static final double SLACK = 1e-12;

  private static final long serialVersionUID = 1L;
  private static final int MOST_MIXES = 400;
  private static final int MOST_BULK_KINDS = 10;

  /** Counts up to this are exact. */
  private static final double MOST_CABLES = 1e15;

  /** A cheapest way to carry a load: one more cable than an earlier mix. */
  private record Mix(double capacity, double cost, int cable, int earlier)
      implements Serializable {}

  /** The thriftiest first. */
  private final Cable[] cables;

  private final boolean concave;
  private final Mix[] mixes;
  private final double[] capacities;
  private final double setup;
  private final double scale;

  private CostCurve(Cable[] cables, boolean concave, Mix[] mixes, double setup, double scale) {
    this.cables = cables;
    this.concave = concave;
    this.mixes = mixes;
    this.setup = setup;
    this.scale = scale;
    capacities = Arrays.stream(mixes).mapToDouble(Mix::capacity).toArray();
  }

  /** The curves of a network's edges, and after them those of its nodes. */
  public static List<CostCurve> of(Network network, CablePricing pricing) {
    double most = network.pairs().stream().mapToDouble(Demand::amount).sum();
    Map<List<Cable>, Mix[]> tables = new HashMap<>();
    Map<List<Object>, CostCurve> known = new HashMap<>();
    List<CostCurve> curves = new ArrayList<>();
    for (int item = 0; item < network.edgeCount() + network.nodeCount(); item++) {
      boolean edge = item < network.edgeCount();
      double cost = edge ? network.edgeCost(item) : network.nodeCost(item - network.edgeCount());
      List<Cable> own = edge ? network.fittings().cables(item) : List.of();
      boolean scaled = own.isEmpty() && !network.fittings().cables(NONE).isEmpty();
      List<Cable> cables = scaled && cost > 0 ? network.fittings().cables(NONE) : own;
      if (cables.stream().anyMatch(cable -> most / cable.capacity() > MOST_CABLES)) {
        throw new BadInputException(
            "the demands add up to %s, which is over 1e15 times a cable's capacity; give both in the same unit"
                .formatted(Wording.number(most)));
      }
      boolean concave = pricing == CablePricing.CONCAVE;
      Mix[] mixes = tables.computeIfAbsent(cables, list -> mixes(concave ? List.of() : list, most));
      curves.add(
          known.computeIfAbsent(
              List.of(cables, cost, scaled),
              any ->
                  new CostCurve(
                      cables.toArray(Cable[]::new),
                      concave,
                      mixes,
                      scaled ? 0 : cost,
                      scaled ? cost : 1)));
    }
    return List.copyOf(curves);
  }

  /** The mixes that no other beats in both cost and capacity, from the empty one up. */
  private static Mix[] mixes(List<Cable> cables, double most) {
    List<Mix> kept = new ArrayList<>();
    Queue<Mix> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Mix::cost).thenComparingDouble(mix -> -mix.capacity));
    open.add(new Mix(0, 0, NONE, NONE));
    for (double reach = -1; !open.isEmpty() && kept.size() < MOST_MIXES && reach < most; ) {
      Mix mix = open.remove();
      if (mix.capacity > reach) {
        reach = mix.capacity;
        for (int cable = 0; cable < cables.size(); cable++) {
          open.add(
              new Mix(
                  reach + cables.get(cable).capacity(),
                  mix.cost + cables.get(cable).cost(),
                  cable,
                  kept.size()));
        }
        kept.add(mix);
      }
    }
    return kept.toArray(Mix[]::new);
  }

  /** The cables that must be chosen among; none if the load alone gives the cost. */
  public List<Cable> choices() {
    return concave ? List.of() : List.of(cables);
  }

  /** The cost with cables of this total price. */
  public double costWith(double price) {
    return setup + scale * price;
  }

  /** The cost of a load. Beyond the known mixes, thrifty cables take the excess. */
  public double cost(double load) {
    if (load <= 0 || cables.length == 0) {
      return load <= 0 ? 0 : setup;
    }
    double price = Double.POSITIVE_INFINITY;
    if (concave) {
      for (Cable cable : cables) {
        price = Math.min(price, cable.cost() + cable.rate() * load);
      }
    } else {
      price = price(load, bulkKinds(load), null);
    }
    return costWith(price);
  }

  /** How many of each of the choices that cost pays for. */
  public long[] counts(double load) {
    long[] counts = new long[choices().size()];
    if (counts.length > 0) {
      price(load, bulkKinds(load), counts);
    }
    return counts;
  }

  /** What a load costs at least. Between its corners, this is concave. */
  public double floor(double load) {
    return concave || cables.length == 0 || excess(load) <= 0
        ? cost(load)
        : costWith(Math.max(mixes[mixes.length - 1].cost, cables[0].rate() * load));
  }

  /** The least corner of the floor beyond a load, or infinity. */
  public double cornerAfter(double load) {
    int found = Arrays.binarySearch(capacities, load);
    int next = found < 0 ? -found - 1 : found + 1;
    if (next < capacities.length) {
      return capacities[next];
    }
    double last = choices().isEmpty() ? 0 : mixes[mixes.length - 1].cost / cables[0].rate();
    return last > load ? last : Double.POSITIVE_INFINITY;
  }

  /** A price for each unit that no load up to this one beats. */
  public double leastRate(double most) {
    return choices().isEmpty() ? cost(most) / most : setup / most + scale * cables[0].rate();
  }

  /** The part of a load that is beyond the known mixes. */
  private double excess(double load) {
    return load * (1 - SLACK / 2) - capacities[capacities.length - 1];
  }

  /** Among how many of the thriftiest cables the excess is best shared. */
  private int bulkKinds(double load) {
    int best = 1;
    int most = excess(load) > 0 ? Math.min(cables.length, MOST_BULK_KINDS) : 1;
    // The mixes reach far enough for what a cable that is no larger than they are leaves over.
    for (int kinds = 2; kinds <= most && excess(cables[kinds - 2].capacity()) > 0; kinds++) {
      best = price(load, kinds, null) < price(load, best, null) ? kinds : best;
    }
    return best;
  }

  /**
   * The price when so many kinds take the excess in turn, all but the last with one cable too few,
   * and a mix takes the rest. Its cables are added to the counts.
   */
  private double price(double load, int kinds, long @Nullable [] counts) {
    double rest = load * (1 - SLACK / 2);
    double price = 0;
    for (int cable = 0; cable < kinds; cable++) {
      double enough =
          Math.ceil((rest - capacities[capacities.length - 1]) / cables[cable].capacity());
      double count = Math.max(0, cable + 1 < kinds ? enough - 1 : enough);
      rest -= count * cables[cable].capacity();
      price += count * cables[cable].cost();
      if (counts != null) {
        counts[cable] += (long) count;
      }
    }
    int found = Arrays.binarySearch(capacities, rest);
    int last = Math.min(capacities.length - 1, found < 0 ? -found - 1 : found);
    for (int mix = last; counts != null && mix > 0; mix = mixes[mix].earlier) {
      counts[mixes[mix].cable]++;
    }
    return price + mixes[last].cost;
  }
}
