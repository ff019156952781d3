package io.dualis.core.location.algorithm.bottleneck;

import io.dualis.core.lp.LinearProgram;
import io.dualis.core.lp.Vertex;
import io.dualis.core.spi.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The fewest sites with which the standard relaxation is feasible on a connected graph.
 *
 * <p>The assignment is projected out. Openings y serve everyone exactly if Σ y(u) min(L(u), |N(u) ∩
 * U|) ≥ |U| for each set U of clients, where L is the capacity, and a {@link ServiceFlow} finds a
 * set that fails. The sets are columns of the dual, and a client's price is the value of its sets.
 */
final class OpeningProgram {
  /** The number of sites when even all of them are too few. */
  static final int ENDLESS = Integer.MAX_VALUE;

  /** A value that exceeds a whole number by no more than this counts as that number. */
  private static final double TOLERANCE = 1e-6;

  final int sites;

  /** Feasible openings, unless the sites are more than the most that were allowed. */
  final double[] openings;

  /** Prices that fewer sites cannot collect. */
  final double[] prices;

  private OpeningProgram(int sites, double[] openings, double[] prices) {
    this.sites = sites;
    this.openings = openings;
    this.prices = prices;
  }

  /** Stops once more than the most sites are needed. Empty if the simplex method gave up. */
  static Optional<OpeningProgram> solve(
      int[][] neighbours, int[] capacities, int most, Budget budget) {
    int count = neighbours.length;
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    BitSet hopeless = new ServiceFlow(neighbours, capacities, ones).crowded();
    if (!hopeless.isEmpty()) {
      double[] prices = new double[count];
      hopeless.stream().forEach(client -> prices[client] = 1);
      return Optional.of(new OpeningProgram(ENDLESS, ones, prices));
    }
    LinearProgram dual = new LinearProgram(ones);
    List<BitSet> sets = new ArrayList<>();
    for (int site = 0; site < count; site++) {
      double[] atMostOne = new double[count];
      atMostOne[site] = -1;
      dual.addColumn(-1, Double.POSITIVE_INFINITY, atMostOne);
    }
    List<BitSet> fresh = firstSets(count);
    while (true) {
      for (BitSet set : fresh) {
        sets.add(set);
        dual.addColumn(1, Double.POSITIVE_INFINITY, intake(set, neighbours, capacities));
      }
      Vertex vertex = dual.maximise(budget).orElse(null);
      if (vertex == null) {
        return Optional.empty();
      }
      double[] openings = new double[count];
      Arrays.setAll(openings, site -> Math.min(1, vertex.dual(site)));
      int sites = (int) Math.ceil(vertex.objective() - TOLERANCE);
      BitSet crowded = new ServiceFlow(neighbours, capacities, openings).crowded();
      fresh = parts(crowded, neighbours, openings).stream().filter(s -> !sets.contains(s)).toList();
      if (sites > most || fresh.isEmpty()) {
        return Optional.of(new OpeningProgram(sites, openings, prices(vertex, sets, count)));
      }
    }
  }

  /** Each client alone, and all together. */
  private static List<BitSet> firstSets(int count) {
    List<BitSet> sets = new ArrayList<>();
    for (int client = 0; client <= count; client++) {
      BitSet set = new BitSet();
      set.set(client % count, Math.min(client + 1, count));
      sets.add(set);
    }
    return sets;
  }

  /** Splits a set where no open site links its clients, since the parts fail separately. */
  private static List<BitSet> parts(BitSet set, int[][] neighbours, double[] openings) {
    IntFunction<IntStream> linked =
        client ->
            Arrays.stream(neighbours[client])
                .filter(site -> openings[site] > 0)
                .flatMap(site -> Arrays.stream(neighbours[site]));
    return Components.among(set, linked).stream()
        .<BitSet>map(part -> Arrays.stream(part).collect(BitSet::new, BitSet::set, BitSet::or))
        .toList();
  }

  /** The share of a set that each site can take. */
  private static double[] intake(BitSet set, int[][] neighbours, int[] capacities) {
    double size = set.cardinality();
    return IntStream.range(0, neighbours.length)
        .mapToLong(
            u -> Math.min(capacities[u], Arrays.stream(neighbours[u]).filter(set::get).count()))
        .mapToDouble(taken -> (double) taken / size)
        .toArray();
  }

  private static double[] prices(Vertex vertex, List<BitSet> sets, int count) {
    double[] prices = new double[count];
    for (int column = 0; column < sets.size(); column++) {
      double each = vertex.value(count + column) / sets.get(column).cardinality();
      sets.get(column).stream().forEach(client -> prices[client] += each);
    }
    return prices;
  }
}
