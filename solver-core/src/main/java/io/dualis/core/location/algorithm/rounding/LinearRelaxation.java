package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.lp.LinearProgram;
import io.dualis.core.lp.Vertex;
import io.dualis.core.spi.Budget;
import java.util.Arrays;
import java.util.Optional;

/**
 * The standard linear relaxation of facility location or k-median, solved by generating {@link
 * RadiusCuts} until none is violated.
 *
 * <p>Each round solves the dual of the cuts so far. Its variables are prices for the clients, which
 * give a bound, and its dual values are openings, which give a fractional solution. So there are
 * both whenever it stops, and their difference shows whether they are optimal.
 */
final class LinearRelaxation {
  /** The relative gap at which more cuts are of no use. */
  private static final double CLOSED = 1e-11;

  /** A client's mean cost in the program's unit, far above the solver's absolute tolerances. */
  private static final double MEAN_COST = 1 << 10;

  /** If the cost falls by this factor, the unit was too coarse to trust the round. */
  private static final double RESCALING = 16;

  /**
   * The highest step of a price, relative to the cost that is in question. Without k none can pass
   * 1; with k, a higher one matters only to a client whose share of a site is below 1 in this.
   */
  private static final double CEILING = 1 << 12;

  /** What the two problems' relaxations differ in: the price of opening, or the number. */
  private interface Variant {
    /** The dual, before the clients' columns. */
    LinearProgram dual(double unit);

    /** The solution that the dual values of the sites' rows stand for. */
    FractionalSolution solution(double[] duals);

    double cost(FractionalSolution solution);

    /** The part of the cost that the dual leaves out. */
    double constant();
  }

  private final Variant variant;
  private final RadiusCuts cuts;
  private FractionalSolution solution;
  private double[] prices;
  private int rounds;

  private LinearRelaxation(Variant variant, FractionalSolution start) {
    this.variant = variant;
    cuts = new RadiusCuts(start.rankings);
    solution = start;
    prices = cuts.leastCosts();
  }

  static LinearRelaxation ofFacilities(Facilities facilities, Budget budget) {
    double[] start = new double[facilities.instance.siteCount()];
    // This costs at most n times the optimum, so the first unit is not far off.
    for (int client = 0; client < facilities.instance.clientCount(); client++) {
      start[facilities.cheapestAlone(client)] = 1;
    }
    Variant variant = new OpeningCosts(facilities);
    return new LinearRelaxation(variant, variant.solution(start)).solve(budget);
  }

  /** For an instance without fixed sites and forbidden pairs. */
  static LinearRelaxation ofMedians(Rankings rankings, int k, Budget budget) {
    double[] start = new double[rankings.instance().siteCount()];
    Arrays.fill(start, 1);
    Variant variant = new SiteLimit(rankings, Math.min(k, rankings.instance().siteCount()));
    return new LinearRelaxation(variant, variant.solution(start)).solve(budget);
  }

  /** The cheapest solution found. */
  FractionalSolution solution() {
    return solution;
  }

  double cost() {
    return variant.cost(solution);
  }

  /** A price for each client. Like any prices, they give a valid bound. */
  double[] prices() {
    return prices.clone();
  }

  int rounds() {
    return rounds;
  }

  private LinearRelaxation solve(Budget budget) {
    double constant = variant.constant() + Arrays.stream(prices).sum();
    double bound = constant;
    cuts.addTight(solution);
    boolean progress = true;
    while (progress && cost() > bound * (1 + CLOSED)) {
      double excess = cost() - constant;
      double unit = Math.scalb(1.0, Math.getExponent(excess / prices.length / MEAN_COST));
      LinearProgram dual = variant.dual(unit);
      cuts.addColumns(dual, unit, CEILING * excess);
      Optional<Vertex> vertex = dual.maximise(budget);
      if (vertex.isEmpty()) {
        break;
      }
      rounds++;
      prices = cuts.prices(vertex.get(), unit);
      bound = constant + unit * vertex.get().objective();
      progress = separate(vertex.get()) || cost() - constant < excess / RESCALING;
    }
    return this;
  }

  /** Keeps the openings of a round if they are the best, and tells whether they give new cuts. */
  private boolean separate(Vertex vertex) {
    double[] duals = new double[solution.rankings.instance().siteCount()];
    Arrays.setAll(duals, vertex::dual);
    FractionalSolution found = variant.solution(duals);
    if (!found.servesEveryone()) {
      return false;
    }
    if (variant.cost(found) <= cost()) {
      solution = found;
    }
    return cuts.addTight(found);
  }

  /** No site may collect more than it costs to open. */
  private record OpeningCosts(Facilities facilities) implements Variant {
    @Override
    public LinearProgram dual(double unit) {
      double[] limits = new double[facilities.instance.siteCount()];
      Arrays.setAll(limits, site -> facilities.extraCost(site) / unit);
      return new LinearProgram(limits);
    }

    @Override
    public FractionalSolution solution(double[] duals) {
      double[] openings = duals.clone();
      Arrays.stream(facilities.instance.alreadyOpen()).forEach(site -> openings[site] = 1);
      return new FractionalSolution(facilities.rankings, openings);
    }

    @Override
    public double cost(FractionalSolution solution) {
      double cost = constant() + solution.serviceCost();
      for (int site = 0; site < facilities.instance.siteCount(); site++) {
        cost += solution.opening(site) * facilities.extraCost(site);
      }
      return cost;
    }

    @Override
    public double constant() {
      return Arrays.stream(facilities.instance.alreadyOpen())
          .mapToDouble(facilities.instance::openingCost)
          .sum();
    }
  }

  /** No site may collect more than a common amount, which is paid k times. */
  private record SiteLimit(Rankings rankings, int k) implements Variant {
    @Override
    public LinearProgram dual(double unit) {
      LinearProgram dual = new LinearProgram(new double[rankings.instance().siteCount()]);
      double[] refunds = new double[rankings.instance().siteCount()];
      Arrays.fill(refunds, -1);
      dual.addColumn(-k, Double.POSITIVE_INFINITY, refunds);
      return dual;
    }

    @Override
    public FractionalSolution solution(double[] duals) {
      double excess = Math.max(1, Arrays.stream(duals).sum() / k);
      return new FractionalSolution(rankings, Arrays.stream(duals).map(y -> y / excess).toArray());
    }

    @Override
    public double cost(FractionalSolution solution) {
      return solution.serviceCost();
    }

    @Override
    public double constant() {
      return 0;
    }
  }
}
