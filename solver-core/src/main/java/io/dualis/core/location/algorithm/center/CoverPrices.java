package io.dualis.core.location.algorithm.center;

import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Lagrangian prices for the clients of a {@link Cover}, which bound the sites that it needs.
 *
 * <p>A site's load is the sum of its clients' prices. For any prices, a cover needs at least as
 * many sites as the sum of the prices, less the largest ones that the outliers can save, less all
 * that the loads exceed 1 by. The best prices give the value of the linear relaxation, in which
 * sites are opened and clients excused by shares. Prices and shares are found together, by
 * primal-dual hybrid gradient steps with a diagonal preconditioner and restarted {@link
 * HalpernIterate}s.
 *
 * <p>A round takes time in proportion to the pairs of the cover.
 */
final class CoverPrices {
  /** A bound has to pass the number of sites by this share of the prices, for rounding. */
  private static final double MARGIN = 1e-7;

  private static final int ROUNDS_BETWEEN_TESTS = 10;
  private static final int SHORTEST_RUN = 20;

  final Cover cover;
  private final HalpernIterate prices;
  private final HalpernIterate shares;
  private final HalpernIterate excused;

  /** One variable: what an outlier is worth. */
  private final HalpernIterate outlierPrice;

  private final double[] loads;
  private final double[] coverage;

  /** How far the bound passes the number of free sites, as of the last test. */
  private double surplus = Double.NEGATIVE_INFINITY;

  /** Starts from nothing. */
  CoverPrices(Cover cover) {
    this(cover, new double[cover.clients.length], new double[cover.sites.length], 0);
  }

  private CoverPrices(Cover cover, double[] prices, double[] shares, double outlierPrice) {
    this.cover = cover;
    this.prices = new HalpernIterate(prices);
    this.shares = new HalpernIterate(shares);
    this.excused = new HalpernIterate(new double[prices.length]);
    this.outlierPrice = new HalpernIterate(new double[] {outlierPrice});
    loads = new double[shares.length];
    coverage = new double[prices.length];
  }

  /** Prices for a similar cover, which start from these. */
  CoverPrices carriedTo(Cover other) {
    return new CoverPrices(
        other,
        carried(prices.values, cover.clients, other.clients),
        carried(shares.values, cover.sites, other.sites),
        outlierPrice.values[0]);
  }

  private static double[] carried(double[] values, int[] from, int[] to) {
    double[] carried = new double[to.length];
    for (int source = 0, target = 0; source < from.length && target < to.length; ) {
      if (from[source] == to[target]) {
        carried[target++] = values[source++];
      } else if (from[source] < to[target]) {
        source++;
      } else {
        target++;
      }
    }
    return carried;
  }

  /**
   * Improves the prices until they prove that the free sites are too few, the shares show that no
   * prices can, or the rounds or the effort are spent.
   *
   * @return whether the free sites are proved too few
   */
  boolean refute(int mostRounds, Effort effort) {
    for (int round = 1, restartedAt = 0; round <= mostRounds && !effort.spent(); round++) {
      iterate(round - restartedAt - 1, effort);
      if (round % ROUNDS_BETWEEN_TESTS != 0) {
        continue;
      }
      measureSurplus(effort);
      if (surplus > 0 || sharesSuffice(effort)) {
        return surplus > 0;
      }
      if (round - restartedAt >= Math.max(SHORTEST_RUN, round / 3)) {
        restartedAt = round;
        prices.restart();
        shares.restart();
        excused.restart();
        outlierPrice.restart();
      }
    }
    measureSurplus(effort);
    return surplus > 0;
  }

  private void iterate(int round, Effort effort) {
    sum(prices.current, cover.sitesOf, loads, effort);
    for (int site = 0; site < loads.length; site++) {
      shares.step(site, (loads[site] - 1) / cover.clientsOf[site].length);
    }
    shares.advance(round);
    sum(shares.reflected, cover.clientsOf, coverage, effort);
    if (cover.outliers > 0) {
      excuse(round);
    }
    int excuses = Math.min(1, cover.outliers);
    for (int client = 0; client < coverage.length; client++) {
      prices.step(client, (1 - coverage[client]) / (cover.sitesOf[client].length + excuses));
    }
    prices.advance(round);
  }

  /** The steps of the outliers' variables, which add to the coverage. */
  private void excuse(int round) {
    double total = 0;
    for (int client = 0; client < coverage.length; client++) {
      excused.step(client, (prices.current[client] - outlierPrice.current[0]) / 2);
      coverage[client] += excused.reflected[client];
      total += excused.reflected[client];
    }
    outlierPrice.step(0, (total - cover.outliers) / coverage.length);
    excused.advance(round);
    outlierPrice.advance(round);
  }

  /** Gives each item the sum of the values of the lists that hold it. */
  private static void sum(double[] values, int[][] lists, double[] sums, Effort effort) {
    Arrays.fill(sums, 0);
    long steps = 10L * lists.length;
    for (int list = 0; list < lists.length; list++) {
      double value = values[list];
      if (value != 0) {
        for (int item : lists[list]) {
          sums[item] += value;
        }
        steps += 5 + lists[list].length;
      }
    }
    effort.add(steps);
  }

  private void measureSurplus(Effort effort) {
    sum(prices.values, cover.sitesOf, loads, effort);
    double[] ascending = prices.values.clone();
    if (cover.outliers > 0) {
      Arrays.sort(ascending);
      effort.add(50L * ascending.length);
    }
    surplus = -cover.freeCount - MARGIN;
    for (int rank = 0; rank < ascending.length; rank++) {
      surplus +=
          ascending[rank] * (rank < ascending.length - cover.outliers ? 1 - MARGIN : -MARGIN);
    }
    for (double load : loads) {
      surplus -= Math.max(0, load - 1);
    }
  }

  /** Whether the shares, with more for each client that they leave short, fit the free sites. */
  private boolean sharesSuffice(Effort effort) {
    sum(shares.values, cover.clientsOf, coverage, effort);
    double missing = -cover.outliers;
    for (double covered : coverage) {
      missing += Math.max(0, 1 - covered);
    }
    return Arrays.stream(shares.values).sum() + Math.max(0, missing) <= cover.freeCount;
  }

  /** After {@link #refute}: the sites whose opening would cost more than the bound leaves. */
  BitSet hopelessSites() {
    BitSet hopeless = new BitSet();
    for (int site = 0; site < loads.length; site++) {
      hopeless.set(site, surplus + 1 - loads[site] > 0);
    }
    return hopeless;
  }

  /**
   * After {@link #refute} has succeeded: weights that certify it. They are the prices, lowered
   * until no load exceeds 1, which loses no more than the bound has deducted. The sites that {@link
   * Dominance} removed then have no greater load either.
   */
  double[] weights() {
    double[] weights = new double[coverage.length];
    for (int client = 0; client < weights.length; client++) {
      double largestLoad = 1;
      for (int site : cover.sitesOf[client]) {
        largestLoad = Math.max(largestLoad, loads[site]);
      }
      weights[client] = prices.values[client] / largestLoad;
    }
    return weights;
  }

  /** The site whose share is nearest to a half. */
  int mostFractionalSite() {
    int nearest = 0;
    for (int site = 1; site < loads.length; site++) {
      if (Math.abs(shares.values[site] - 0.5) < Math.abs(shares.values[nearest] - 0.5)) {
        nearest = site;
      }
    }
    return nearest;
  }
}
