package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.location.algorithm.Order;
import io.dualis.core.location.algorithm.Rankings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The partly open sites nearest to a client, up to a given volume, which is a sum of openings. The
 * client's share of each is all of its opening, except perhaps for the last.
 */
final class Ball {
  /** A volume that is only the noise of the simplex method. */
  static final double NOISE = 1e-9;

  final int[] sites;
  final double[] shares;

  /** The sum of the shares. It falls short of what was asked if the client can reach no more. */
  final double volume;

  /** The distance of the last site. */
  final double radius;

  /** The mean distance of the sites, weighted by the shares. */
  final double meanDistance;

  Ball(Rankings rankings, int client, double[] openings, double wanted) {
    IntArrayList reached = new IntArrayList();
    DoubleArrayList taken = new DoubleArrayList();
    double sum = 0;
    double moment = 0;
    double farthest = 0;
    for (int pair = rankings.first(client);
        pair < rankings.end(client) && sum < wanted - NOISE;
        pair++) {
      int site = rankings.site(pair);
      if (openings[site] > 0) {
        double share = Math.min(openings[site], wanted - sum);
        reached.add(site);
        taken.add(share);
        farthest = rankings.distance(pair);
        sum += share;
        moment += share * farthest;
      }
    }
    sites = reached.toIntArray();
    shares = taken.toDoubleArray();
    volume = sum;
    radius = farthest;
    meanDistance = sum == 0 ? 0 : moment / sum;
  }

  /** From the least key up, each ball that shares no site with one taken before it. */
  static Ball[] disjoint(Ball[] balls, ToDoubleFunction<Ball> key) {
    BitSet claimed = new BitSet();
    IntStream.Builder taken = IntStream.builder();
    for (int client : Order.ascending(Arrays.stream(balls).mapToDouble(key).toArray())) {
      if (Arrays.stream(balls[client].sites).noneMatch(claimed::get)) {
        Arrays.stream(balls[client].sites).forEach(claimed::set);
        taken.add(client);
      }
    }
    return taken.build().mapToObj(client -> balls[client]).toArray(Ball[]::new);
  }
}
