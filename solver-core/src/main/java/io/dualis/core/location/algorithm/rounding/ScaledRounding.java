package io.dualis.core.location.algorithm.rounding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Rounds facility location at random (Chudak and Shmoys 2003), after scaling the openings up by γ
 * (Byrka 2007).
 *
 * <p>A client's close sites are its nearest of scaled volume 1. From the least sum of their mean
 * and largest distance up, each client whose close sites are all unclaimed opens exactly one, drawn
 * by its shares. What is left of each site's scaled opening is its chance to open independently. On
 * metric costs and for γ ≥ 1.67736, the expected cost is at most γ times the fractional opening
 * cost and 1 + 2e^-γ times the fractional service cost.
 *
 * <p>O(nm + n log n) time for n clients and m sites.
 */
final class ScaledRounding {
  /** Byrka's γ, which is also the factor in expectation. */
  static final double BYRKA_SCALE = 1.6774;

  /** The factor in expectation of the better of this, at Li's γ, and Jain, Mahdian and Saberi. */
  static final double LI_FACTOR = 1.488;

  // Li (2013) mixes the greedy algorithm, the least scale, and one drawn evenly up to the greatest.
  static final double GREEDY_CHANCE = 0.195583;
  private static final double LEAST_SCALE_CHANCE = 0.503357;
  private static final double LEAST_SCALE = 1.479311;
  private static final double GREATEST_SCALE = 2.016569;

  private ScaledRounding() {}

  /** The γ at a quantile from 0 to 1 of Li's distribution, given that it is this one's turn. */
  static double liScale(double quantile) {
    double atLeastScale = LEAST_SCALE_CHANCE / (1 - GREEDY_CHANCE);
    double beyond = Math.max(0, quantile - atLeastScale) / (1 - atLeastScale);
    return LEAST_SCALE + beyond * (GREATEST_SCALE - LEAST_SCALE);
  }

  static BitSet round(
      Facilities facilities, FractionalSolution solution, double scale, SplittableRandom random) {
    double[] unclaimed = new double[solution.rankings.instance().siteCount()];
    Arrays.setAll(unclaimed, solution::opening);
    BitSet open = new BitSet();
    Ball[] close = solution.balls(1 / scale);
    for (Ball cluster : Ball.disjoint(close, ball -> ball.meanDistance + ball.radius)) {
      open.set(draw(cluster, random));
      for (int rank = 0; rank < cluster.sites.length; rank++) {
        unclaimed[cluster.sites[rank]] -= cluster.shares[rank];
      }
    }
    for (int site = 0; site < unclaimed.length; site++) {
      if (random.nextDouble() < scale * unclaimed[site]) {
        open.set(site);
      }
    }
    return facilities.completed(open);
  }

  private static int draw(Ball ball, SplittableRandom random) {
    double left = random.nextDouble() * ball.volume;
    int rank = 0;
    while (rank < ball.sites.length - 1 && left >= ball.shares[rank]) {
      left -= ball.shares[rank++];
    }
    return ball.sites[rank];
  }
}
