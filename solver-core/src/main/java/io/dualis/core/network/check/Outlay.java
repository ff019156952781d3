package io.dualis.core.network.check;

import io.dualis.core.api.Options;
import io.dualis.core.network.model.CostCurve;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.Requirements;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The least that a design can cost beyond the loads that moats put on what it uses. */
interface Outlay {
  /** Loads an edge, or a node by its number after the edges. */
  void load(int item, Demand demand, double drop);

  void addTo(Balance balance);

  static Outlay of(Network network, Requirements requirements, Options options) {
    return requirements.kind() == Kind.BUY_AT_BULK
        ? new OfCables(CostCurve.of(network, options.get(Requirements.PRICING)))
        : new OfSums(network, requirements);
  }

  /** Where what is bought serves all demands alike. */
  final class OfSums implements Outlay {
    private final Network network;
    private final Requirements requirements;
    private final double[] loads;

    OfSums(Network network, Requirements requirements) {
      this.network = network;
      this.requirements = requirements;
      loads = new double[network.edgeCount() + network.nodeCount()];
    }

    @Override
    public void load(int item, Demand demand, double drop) {
      loads[item] += drop;
    }

    @Override
    public void addTo(Balance balance) {
      int[] degrees = requirements.degrees(network.nodeCount());
      boolean levels = requirements.kind() == Kind.NETWORK_ACTIVATION;
      for (int edge = 0; edge < network.edgeCount() && !levels; edge++) {
        balance.add(Math.min(0, network.edgeCost(edge) - loads[edge]));
      }
      for (int node = 0; node < network.nodeCount(); node++) {
        double rest =
            (levels ? bestLevel(node, degrees[node]) : network.nodeCost(node))
                - loads[network.edgeCount() + node];
        balance.add(levels || degrees[node] > 0 ? rest : Math.min(0, rest));
      }
    }

    /**
     * A level earns half the load of each edge that it could activate, of which it needs so many.
     */
    private double bestLevel(int node, int degree) {
      List<Integer> edges =
          network
              .graph()
              .edges(node)
              .boxed()
              .sorted(Comparator.comparingDouble(edge -> network.fittings().leastLevel(edge, node)))
              .toList();
      double least = degree == 0 ? 0 : Double.MAX_VALUE;
      double earned = 0;
      for (int place = 0; place < edges.size(); place++) {
        earned += loads[edges.get(place)] / 2;
        if (place + 1 >= degree) {
          least = Math.min(least, network.fittings().leastLevel(edges.get(place), node) - earned);
        }
      }
      return least;
    }
  }

  /** Where the cost depends on the amount, which earns at most what the best fractions would. */
  final class OfCables implements Outlay {
    private record Offer(double amount, double rate) {}

    private final List<CostCurve> curves;
    private final Map<Integer, Map<Demand, Double>> drops = new HashMap<>();

    OfCables(List<CostCurve> curves) {
      this.curves = curves;
    }

    @Override
    public void load(int item, Demand demand, double drop) {
      if (drop > 0) {
        drops.computeIfAbsent(item, any -> new HashMap<>()).merge(demand, drop, Double::sum);
      }
    }

    @Override
    public void addTo(Balance balance) {
      drops.forEach((item, own) -> balance.add(least(curves.get(item), own)));
    }

    private static double least(CostCurve curve, Map<Demand, Double> drops) {
      List<Offer> offers = new ArrayList<>();
      drops.forEach(
          (demand, drop) -> offers.add(new Offer(demand.amount(), drop / demand.amount())));
      offers.sort(Comparator.comparingDouble(Offer::rate).reversed());
      double least = 0;
      double amount = 0;
      double earned = 0;
      for (Offer offer : offers) {
        for (double end = amount + offer.amount; amount < end; ) {
          double next = Math.min(end, curve.cornerAfter(amount));
          earned += offer.rate * (next - amount);
          amount = next;
          least = Math.min(least, curve.floor(amount) - earned);
        }
      }
      return least;
    }
  }
}
