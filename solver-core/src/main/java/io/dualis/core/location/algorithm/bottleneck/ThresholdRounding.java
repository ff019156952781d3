package io.dualis.core.location.algorithm.bottleneck;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Table;
import io.dualis.core.location.algorithm.capacity.CapacitySolver;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The algorithm of An, Bhaskara, Chekuri, Gupta, Madan and Svensson (2015), within 9 on a metric.
 *
 * <p>It finds the least radius at which the components of the threshold graph need at most k sites
 * in all, each by its own {@link OpeningProgram}. That radius is a lower bound. A {@link
 * TreeTransfer} then chooses sites that can serve every client within 9 edges.
 *
 * <p>For n points it tries O(log n) radii, each with a series of linear programs and maximum flows.
 */
public final class ThresholdRounding {
  private static final int FACTOR = 9;
  private static final int MOST_POINTS = 200;

  /** What became of a radius. */
  private enum Verdict {
    ROUNDED,
    REFUTED,
    UNDECIDED
  }

  private final CapacityRules rules;
  private final LocationInstance instance;
  private final int[] everyone;

  /** How many clients each site can take. */
  private final int[] capacities;

  private final double[] radii;
  private final Evidence evidence;

  /** The sites from the least radius that has been rounded. */
  private BitSet open = new BitSet();

  private ThresholdRounding(CapacityRules rules) {
    this.rules = rules;
    instance = rules.instance();
    everyone = IntStream.range(0, instance.clientCount()).toArray();
    capacities =
        Arrays.stream(everyone)
            .map(site -> (int) Math.min(everyone.length, rules.capacity(site) / instance.demand(0)))
            .toArray();
    DoubleStream.Builder costs = DoubleStream.builder();
    for (int point : everyone) {
      Pairs.forEach(instance, point, (client, site, cost) -> costs.add(cost + 0.0));
    }
    radii = costs.build().sorted().distinct().toArray();
    evidence = new Evidence(rules);
  }

  /**
   * Solves and rounds the relaxation.
   *
   * @throws BadInputException if the instance is too large, or outside the paper's setting
   */
  public static Outcome<CapacitatedSolution> solve(CapacityRules rules, Budget budget) {
    refuseUnsuitable(rules);
    return new ThresholdRounding(rules).run(budget);
  }

  private static void refuseUnsuitable(CapacityRules rules) {
    LocationInstance instance = rules.instance();
    int count = instance.clientCount();
    double demand = instance.demand(0);
    require(count <= MOST_POINTS, "at most " + MOST_POINTS + " clients, but there are " + count);
    require(instance.distances().metric(), "distances that are known to be a metric");
    require(
        instance.siteCount() == count
            && IntStream.range(0, count).allMatch(point -> instance.distance(point, point) == 0),
        "the clients to be the sites");
    require(instance.alreadyOpen().length == 0, "a free choice of sites, but some must stay open");
    require(
        IntStream.range(0, count).allMatch(c -> instance.weight(c) == instance.weight(0)),
        "equal weights");
    require(
        demand >= 1
            && demand == Math.rint(demand)
            && IntStream.range(0, count).allMatch(client -> instance.demand(client) == demand),
        "equal demands that are whole and positive");
    require(
        IntStream.range(0, count)
            .mapToDouble(rules::capacity)
            .allMatch(capacity -> capacity % demand == 0 || capacity >= rules.totalDemand()),
        "capacities that hold a whole number of clients, or --assignment single");
  }

  private static void require(boolean met, String need) {
    if (!met) {
      throw new BadInputException("lp-rounding needs " + need + "; give --algorithm auto");
    }
  }

  private Outcome<CapacitatedSolution> run(Budget budget) {
    int held = Arrays.stream(capacities).sorted().skip(everyone.length - rules.mostSites()).sum();
    if (held < everyone.length) {
      // This names the shortage before it would begin to search.
      return CapacitySolver.auto(rules, 0, budget);
    }
    int from = 0;
    int to = radii.length;
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      Verdict verdict = attempt(middle, budget);
      if (verdict == Verdict.UNDECIDED) {
        break;
      }
      from = verdict == Verdict.REFUTED ? middle + 1 : from;
      to = verdict == Verdict.ROUNDED ? middle : to;
    }
    if (open.isEmpty()) {
      return Outcome.unknown(
          "no relaxation was rounded; give a longer --time-limit or --algorithm auto");
    }
    Outcome<CapacitatedSolution> outcome = evidence.outcome(assign());
    return from == to ? outcome.withGuarantee(FACTOR) : outcome;
  }

  private Verdict attempt(int place, Budget budget) {
    BitSet chosen = new BitSet();
    Table.Builder prices = Table.builder(LocationTables.PRICES);
    int left = rules.mostSites();
    for (int[] points : components(graph(everyone, radii[place]))) {
      int[][] graph = graph(points, radii[place]);
      int[] own = Arrays.stream(points).map(point -> capacities[point]).toArray();
      OpeningProgram program = OpeningProgram.solve(graph, own, left, budget).orElse(null);
      if (program == null) {
        return Verdict.UNDECIDED;
      }
      for (int i = 0; i < points.length; i++) {
        if (program.prices[i] > 0) {
          prices.add(instance.clientId(points[i]), program.prices[i]);
        }
      }
      if (program.sites > left) {
        evidence.addPrices(prices.build(), radii[place + 1]);
        return Verdict.REFUTED;
      }
      left -= program.sites;
      TreeTransfer.round(graph, own, program.openings, program.sites).stream()
          .forEach(site -> chosen.set(points[site]));
    }
    open = chosen;
    return Verdict.ROUNDED;
  }

  /** The threshold graph on some points, with a loop at each. */
  private int[][] graph(int[] points, double radius) {
    double weight = instance.weight(0);
    int[][] neighbours = new int[points.length][];
    Arrays.setAll(
        neighbours,
        i ->
            IntStream.range(0, points.length)
                .filter(j -> weight * distance(points[i], points[j]) <= radius)
                .toArray());
    return neighbours;
  }

  /** The two directions may differ by rounding. The shorter keeps every pair that is in reach. */
  private double distance(int first, int second) {
    return Math.min(instance.distance(first, second), instance.distance(second, first));
  }

  private static List<int[]> components(int[][] neighbours) {
    BitSet all = new BitSet();
    all.set(0, neighbours.length);
    return Components.among(all, point -> Arrays.stream(neighbours[point]));
  }

  /** Matches the clients to the chosen sites within the least radius that allows it. */
  private CapacitatedSolution assign() {
    double[] openings = Arrays.stream(everyone).mapToDouble(s -> open.get(s) ? 1 : 0).toArray();
    int from = 0;
    for (int to = radii.length - 1; from < to; ) {
      int middle = (from + to) >>> 1;
      if (new ServiceFlow(graph(everyone, radii[middle]), capacities, openings)
          .crowded()
          .isEmpty()) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    ServiceFlow service = new ServiceFlow(graph(everyone, radii[from]), capacities, openings);
    return Pairs.solution(
        instance,
        Arrays.stream(everyone)
            .mapToObj(client -> List.of(new CapacitatedSolution.Share(service.siteOf(client), 1)))
            .toList());
  }
}
