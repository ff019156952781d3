package io.dualis.core.location.check;

import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound that a price on each client proves under capacities.
 *
 * <p>A site gains the price less the cost from each client that it serves. Its revenue is the most
 * that it can gain within its capacity, and its loss is its opening cost less that revenue. A
 * solution costs at least the sum of the prices and of its sites' losses, and its sites hold all
 * the demand.
 */
final class CapacityBound {

  private final CapacityRules rules;
  private final LocationInstance instance;
  private final double[] prices;
  private final boolean free;
  private final Takings takings;

  /** A sum of t terms of one sign is off by at most t parts in 2^53. */
  private final double error;

  /** With {@code free}, permitted pairs and sites cost nothing, so any solution costs 0. */
  CapacityBound(CapacityRules rules, double[] prices, boolean free) {
    this.rules = rules;
    this.instance = rules.instance();
    this.prices = prices;
    this.free = free;
    takings = new Takings(rules, prices, free);
    error = 0x1p-52 * (8.0 + instance.clientCount() + instance.siteCount());
  }

  /** The bound, less the most that rounding can have added. */
  double value(Runnable checkpoint) {
    double[] losses = new double[instance.siteCount()];
    List<IntArrayList> permitted = takings.permittedClients();
    for (int site = 0; site < losses.length; site++) {
      checkpoint.run();
      double revenue = takings.revenue(site, permitted.get(site));
      losses[site] = (free ? 0 : rules.openingCost(site)) - revenue * (1 + error);
    }
    int[] fixed = instance.alreadyOpen();
    int[] others =
        IntStream.range(0, losses.length).filter(s -> Arrays.binarySearch(fixed, s) < 0).toArray();
    double uncovered =
        rules.totalDemand() * (1 - takings.tolerance)
            - Arrays.stream(fixed).mapToDouble(takings::room).sum();
    double value = Arrays.stream(prices).sum() * (1 - error);
    value += Arrays.stream(fixed).mapToDouble(site -> lowered(losses[site])).sum();
    return value
        + (rules.coversExactly() && !free
            ? cheapestCover(others, losses, uncovered)
            : cheapestFew(others, losses, uncovered, rules.mostSites() - fixed.length));
  }

  private double lowered(double term) {
    return term - error * Math.abs(term);
  }

  /** The least loss of at most so many sites, and at least as many as the demand needs. */
  private double cheapestFew(int[] sites, double[] losses, double demand, int most) {
    double[] rooms = Arrays.stream(sites).mapToDouble(takings::room).sorted().toArray();
    int fewest = 0;
    for (double left = demand; left > 0 && fewest < rooms.length; fewest++) {
      left -= rooms[rooms.length - 1 - fewest];
    }
    double[] sorted = Arrays.stream(sites).mapToDouble(site -> losses[site]).sorted().toArray();
    double sum = 0;
    for (int rank = 0; rank < most && (rank < fewest || sorted[rank] < 0); rank++) {
      sum += lowered(sorted[rank]);
    }
    return sum;
  }

  /** The least loss of any sites that hold the demand, by a table of that for each demand. */
  private double cheapestCover(int[] sites, double[] losses, double demand) {
    double profits = 0;
    double left = demand;
    for (int site : sites) {
      profits += Math.min(0, losses[site]);
      left -= losses[site] <= 0 ? takings.room(site) : 0;
    }
    double[] least = new double[(int) Math.max(0, left) + 1];
    Arrays.fill(least, 1, least.length, Double.MAX_VALUE);
    for (int site : sites) {
      int room = (int) takings.room(site);
      for (int held = least.length - 1; held > 0 && losses[site] > 0; held--) {
        least[held] = Math.min(least[held], least[Math.max(0, held - room)] + losses[site]);
      }
    }
    return lowered(profits) + lowered(least[least.length - 1]);
  }
}
