package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.graph.DisjointSets;
import io.dualis.core.graph.Frontier;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Connectivity;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Leaves out the demands that others imply, and prefers to keep those whose ends are close, so that
 * routes are short. Where ends cannot fail, a chain of demands implies that between its ends.
 * Otherwise it takes as many common partners as paths, since a small cut then misses one.
 */
public final class Essentials {
  private static final int MOST_TERMINALS = 1000;
  private static final long MOST_STEPS = 4_000_000_000L;

  private record Spaced(Demand demand, double distance) {}

  private Essentials() {}

  /** Demands that ask the same as the requirements, also if the effort is spent. */
  public static List<Demand> of(Requirements requirements, CostGraph costs, Effort effort) {
    int[] terminals = requirements.terminals();
    List<Demand> all =
        new ArrayList<>(
            terminals.length > MOST_TERMINALS ? requirements.demands() : requirements.pairs());
    for (int first = 0; first < terminals.length && terminals.length <= MOST_TERMINALS; first++) {
      for (int other = first + 1; other < terminals.length; other++) {
        all.add(requirements.between(terminals[first], terminals[other]));
      }
    }
    List<Demand> kept = new ArrayList<>();
    DisjointSets chains = new DisjointSets(costs.graph.nodeCount());
    Map<Integer, IntSet> partners = new HashMap<>();
    for (Demand demand :
        ordered(all.stream().filter(own -> !own.optional()).toList(), costs, effort)) {
      IntSet ofSource = partners.computeIfAbsent(demand.source(), any -> new IntOpenHashSet());
      IntSet ofTarget = partners.computeIfAbsent(demand.target(), any -> new IntOpenHashSet());
      boolean needed = chains.union(demand.source(), demand.target());
      if (requirements.connectivity() == Connectivity.NODE && demand.paths() > 1) {
        needed =
            ofSource.add(demand.target())
                && common(ofTarget, ofSource, demand.paths()) < demand.paths();
        ofTarget.add(demand.source());
      }
      if (needed) {
        kept.add(demand);
      }
    }
    all.stream().filter(Demand::optional).forEach(kept::add);
    return kept;
  }

  private static long common(IntSet first, IntSet second, int most) {
    return first.intStream().filter(second::contains).limit(most).count();
  }

  /** The most paths first, and then the closest ends, as far as finding those is affordable. */
  private static List<Demand> ordered(List<Demand> demands, CostGraph costs, Effort effort) {
    Map<Integer, List<Demand>> bySource =
        demands.stream()
            .collect(Collectors.groupingBy(Demand::source, TreeMap::new, Collectors.toList()));
    boolean affordable = bySource.size() * costs.sweep() <= MOST_STEPS;
    List<Spaced> spaced = new ArrayList<>();
    bySource.forEach(
        (source, own) -> {
          Frontier paths = affordable && !effort.spent() ? costs.search(source, false) : null;
          effort.add(costs.sweep());
          own.forEach(
              demand ->
                  spaced.add(
                      new Spaced(demand, paths == null ? 0 : paths.distance(demand.target()))));
        });
    return spaced.stream()
        .sorted(
            Comparator.<Spaced>comparingInt(own -> -own.demand.paths())
                .thenComparingDouble(Spaced::distance))
        .map(Spaced::demand)
        .toList();
  }
}
