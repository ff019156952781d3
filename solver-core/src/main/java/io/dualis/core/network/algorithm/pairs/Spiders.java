package io.dualis.core.network.algorithm.pairs;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The spiders on some min-cores. The cuts around a core that avoid a head are a ring family, whose
 * cheapest cover is a shortest path in the residual graph. That path is a leg. One that ends in
 * another core or at the demand's far end is an exit, which suits any head, or none.
 */
final class Spiders {
  /** New edges, their price, and the cores that they serve. */
  record Spider(IntList edges, double price, int feet) {
    double density() {
      return price / feet;
    }
  }

  /** A path's new edges, from its end backwards. */
  private static final class Trail {
    final int edge;
    final @Nullable Trail rest;

    Trail(int edge, @Nullable Trail rest) {
      this.edge = edge;
      this.rest = rest;
    }
  }

  /** A leg's price leaves out the toll, which the legs at a head pay once, at the highest. */
  private record Leg(int core, double price, double toll, @Nullable Trail trail) {}

  private final Multigraph graph;
  private final Ledger ledger;
  private final Prices prices;
  private final DisjointPaths paths;
  private final Map<Integer, List<Leg>> legs = new TreeMap<>();
  private final List<Leg> exits = new ArrayList<>();
  private final @Nullable Trail[] trails;

  /**
   * No leg of the best spider is dearer than the cheapest exit, which with the empty leg of another
   * core has half its price as its density.
   */
  private double radius = Double.POSITIVE_INFINITY;

  Spiders(MinCores cores, DisjointPaths paths, Ledger ledger) {
    this.paths = paths;
    this.ledger = ledger;
    graph = ledger.graph;
    prices = ledger.prices(1);
    trails = new Trail[2 * graph.nodeCount()];
    BitSet inCores = new BitSet();
    cores.cores.forEach(
        core -> core.states().stream().filter(state -> state % 2 == 1).forEach(inCores::set));
    for (int core = 0; core < cores.cores.size(); core++) {
      explore(core, cores.cores.get(core), inCores);
    }
    exits.sort(Comparator.comparingDouble(Leg::price));
  }

  /** Whether no core has an exit, so that the whole graph cannot serve their demands. */
  boolean isEmpty() {
    return exits.isEmpty();
  }

  /** The cheapest spider with one foot. */
  Spider single() {
    return spider(exits.subList(0, 1), 0);
  }

  Spider densest() {
    Spider best = single();
    for (List<Leg> own : legs.values()) {
      own.addAll(exits.subList(0, Math.min(2, exits.size())));
      own.sort(Comparator.comparingDouble(Leg::price));
      for (double toll : own.stream().mapToDouble(Leg::toll).distinct().toArray()) {
        List<Leg> chosen = choose(own, toll);
        if (chosen.size() > 1
            && (toll + chosen.stream().mapToDouble(Leg::price).sum()) / chosen.size()
                < best.density()) {
          best = spider(chosen, toll);
        }
      }
    }
    return best;
  }

  /**
   * The cheapest legs of distinct cores, while they help. Only one core may hold the head already.
   */
  private static List<Leg> choose(List<Leg> offered, double toll) {
    List<Leg> chosen = new ArrayList<>();
    BitSet feet = new BitSet();
    boolean held = false;
    double price = toll;
    for (Leg leg : offered) {
      if (chosen.size() > 1 && leg.price > price / chosen.size()) {
        break;
      }
      if (leg.toll <= toll && !feet.get(leg.core) && !(held && leg.trail == null)) {
        chosen.add(leg);
        feet.set(leg.core);
        held |= leg.trail == null;
        price += leg.price;
      }
    }
    return chosen;
  }

  private static Spider spider(List<Leg> chosen, double toll) {
    IntSet edges = new IntOpenHashSet();
    for (Leg leg : chosen) {
      for (Trail at = leg.trail; at != null; at = at.rest) {
        edges.add(at.edge);
      }
    }
    return new Spider(
        new IntArrayList(edges),
        toll + chosen.stream().mapToDouble(Leg::price).sum(),
        chosen.size());
  }

  private void explore(int number, MinCores.Core core, BitSet inCores) {
    paths.saturate(core.demand(), core.atTarget(), ledger.bought);
    Frontier frontier = paths.frontier;
    core.states().stream().forEach(frontier::start);
    while (frontier.hasNext() && frontier.nextDistance() <= radius) {
      int state = frontier.next();
      int via = frontier.via(state);
      Trail before = via == NONE ? null : trails[paths.before(state)];
      Trail trail = via < 0 || ledger.isBought(via) ? before : new Trail(via, before);
      trails[state] = trail;
      double distance = frontier.distance(state);
      if (trail != null && (state == paths.goal() || inCores.get(state))) {
        exits.add(new Leg(number, distance, 0, trail));
        radius = distance;
        return;
      }
      if (state % 2 == 0) {
        offer(state / 2, new Leg(number, distance, prices.node(state / 2), trail));
      } else {
        offerEdges(number, state / 2, distance, trail);
      }
      paths.scan(state, prices, null);
    }
  }

  /** Where edges need different levels at their head, each is a leg of its own. */
  private void offerEdges(int core, int node, double distance, @Nullable Trail trail) {
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int edge = graph.edge(arc);
      double toll = ledger.shared(edge, graph.head(arc));
      double price = distance + ledger.shared(edge, node);
      if (toll > 0
          && price <= radius
          && toll <= radius * graph.degree(graph.head(arc))
          && paths.isOpen(edge, node, graph.head(arc))) {
        offer(graph.head(arc), new Leg(core, price, toll, new Trail(edge, trail)));
      }
    }
  }

  private void offer(int head, Leg leg) {
    legs.computeIfAbsent(head, any -> new ArrayList<>()).add(leg);
  }
}
