package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.spi.Budget;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;

/**
 * Rounds facility location by filtering (Shmoys, Tardos and Aardal 1997), derandomised.
 *
 * <p>For a volume α, each client keeps its nearest sites of that volume. From the least radius up,
 * each ball that meets no earlier one opens its cheapest site. On metric costs that pays 1/α times
 * the fractional opening cost, and three radii for each client. Over α uniform from e^-3 to 1, the
 * mean is at most 3 / (1 − e^-3) times the fractional cost. The balls change at finitely many α,
 * and this tries them all.
 *
 * <p>For n clients and m sites there are fewer than nm of them, and each takes O(nm + n log n)
 * time.
 */
final class FilteredRounding {
  static final double FACTOR = 3.16;

  private static final double LEAST_VOLUME = StrictMath.exp(-3);

  private FilteredRounding() {}

  static Choice round(Facilities facilities, FractionalSolution solution, Budget budget) {
    BitSet best = round(facilities, solution, 1);
    double least = facilities.cost(best);
    double previous = LEAST_VOLUME;
    for (double volume : volumes(solution)) {
      if (volume > previous + Ball.NOISE) {
        if (budget.exhausted()) {
          return new Choice(best, false);
        }
        previous = volume;
        BitSet open = round(facilities, solution, volume);
        double cost = facilities.cost(open);
        if (cost < least) {
          best = open;
          least = cost;
        }
      }
    }
    return new Choice(best, true);
  }

  private static BitSet round(Facilities facilities, FractionalSolution solution, double volume) {
    BitSet open = new BitSet();
    for (Ball cluster : Ball.disjoint(solution.balls(volume), ball -> ball.radius)) {
      int cheapest = cluster.sites[0];
      for (int site : cluster.sites) {
        cheapest = facilities.extraCost(site) < facilities.extraCost(cheapest) ? site : cheapest;
      }
      open.set(cheapest);
    }
    return facilities.completed(open);
  }

  /** The volumes below 1 beyond which some ball gains a site, in increasing order. */
  private static double[] volumes(FractionalSolution solution) {
    DoubleArrayList volumes = new DoubleArrayList();
    for (int client = 0; client < solution.rankings.instance().clientCount(); client++) {
      double[] shares = solution.service(client).shares;
      double volume = 0;
      for (int rank = 0; rank < shares.length - 1; rank++) {
        volume += shares[rank];
        volumes.add(volume);
      }
    }
    return volumes.doubleStream().sorted().toArray();
  }
}
