package io.dualis.core.location.algorithm.primaldual;

import io.dualis.core.location.algorithm.Openings;
import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import java.util.Optional;

/**
 * The greedy algorithm for facility location of Jain, Mahdian and Saberi (2002): a {@link
 * DualAscent} in which connected clients offer what they would save, and every site that is paid
 * for stays open.
 *
 * <p>The levels pay for the whole solution. On metric costs they are a feasible dual once divided
 * by 1.61, and the solution also costs at most the opening costs of any other plus twice its
 * distances.
 *
 * <p>O(nm log nm) time for n clients and m sites, and a client's pairs count again each time it
 * moves.
 */
public final class GreedyOffers {
  private GreedyOffers() {}

  /**
   * The sites that it opens, with those that must stay open, in increasing order; none if the time
   * ran out.
   */
  public static int[] open(Rankings rankings, Budget budget) {
    LocationInstance instance = rankings.instance();
    Effort effort = Effort.of(budget, Effort.UNLIMITED);
    double[] opening = Openings.extraCosts(instance, instance::openingCost);
    return run(rankings, opening, effort)
        .map(purchase -> purchase.sites)
        .orElseGet(() -> new int[0]);
  }

  static Optional<Purchase> run(Rankings rankings, double[] opening, Effort effort) {
    DualAscent ascent = new DualAscent(rankings, opening, DualAscent.Rule.OFFER_SAVINGS, effort);
    return ascent.run()
        ? Optional.of(new Purchase(rankings, opening, ascent.opened(), ascent.levels()))
        : Optional.empty();
  }

  /**
   * The largest factor up to 1 at which the levels offer no site more than it costs. The offers to
   * a site are convex and piecewise linear in the factor, so Newton's method ends on it exactly.
   */
  static double feasibleScale(Rankings rankings, double[] opening, double[] levels) {
    double scale = 1;
    double next = newtonStep(rankings, opening, levels, scale);
    while (next < scale) {
      scale = next;
      next = newtonStep(rankings, opening, levels, scale);
    }
    return scale;
  }

  private static double newtonStep(
      Rankings rankings, double[] opening, double[] levels, double scale) {
    double[] cost = opening.clone();
    double[] income = new double[opening.length];
    for (int client = 0; client < levels.length; client++) {
      double weight = rankings.instance().weight(client);
      for (int pair = rankings.first(client);
          pair < rankings.end(client) && rankings.distance(pair) < scale * levels[client];
          pair++) {
        cost[rankings.site(pair)] += weight * rankings.distance(pair);
        income[rankings.site(pair)] += weight * levels[client];
      }
    }
    double next = scale;
    for (int site = 0; site < cost.length; site++) {
      if (income[site] > 0) {
        next = Math.min(next, cost[site] / income[site]);
      }
    }
    return next;
  }
}
