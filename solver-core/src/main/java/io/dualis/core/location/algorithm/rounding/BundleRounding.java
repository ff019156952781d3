package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.location.algorithm.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rounds k-median dependently (Charikar and Li 2012), to within 3.25 in expectation on metric
 * costs.
 *
 * <p>Each centre of the {@link Consolidation} claims a bundle of the sites that serve it, of volume
 * from 1/2 to 1, and the centres are matched greedily, nearest first. Rounding within bundles, then
 * within pairs, then among all, opens at most one site of a bundle, at least one of a pair and at
 * most k in all, and each piece of a site with the probability of its volume.
 *
 * <p>After the consolidation, O(km log km) time for m sites.
 */
final class BundleRounding {
  static final double FACTOR = 3.25;

  /** A bundle ends at 1.5 times half the distance to the nearest other centre. */
  private static final double REACH = 0.75;

  /** Part of a site's opening. The paper splits sites into copies instead. */
  private record Piece(int site, double volume) {}

  private static final Piece NONE = new Piece(-1, 0);

  private final SplittableRandom random;
  private final BitSet open = new BitSet();

  private BundleRounding(SplittableRandom random) {
    this.random = random;
  }

  /** At most k sites, from openings whose sum is at most k. */
  static BitSet round(FractionalSolution solution, int k, SplittableRandom random) {
    Consolidation centres = new Consolidation(solution);
    BundleRounding rounding = new BundleRounding(random);
    double[] claimed = new double[solution.rankings.instance().siteCount()];
    Piece[] bundles = rounding.roundBundles(solution, centres, claimed);
    int[] mate = matching(centres.distances);
    Piece rest = NONE;
    for (int centre = 0; centre < mate.length; centre++) {
      if (mate[centre] >= centre) {
        Piece other = mate[centre] == centre ? NONE : bundles[mate[centre]];
        rest = rounding.merge(rest, rounding.merge(bundles[centre], other));
      }
    }
    for (int site = 0; site < claimed.length; site++) {
      rest = rounding.merge(rest, new Piece(site, solution.opening(site) - claimed[site]));
    }
    // The counts are compared because the volumes may miss 1 or k by the solver's tolerances.
    int count = rounding.open.cardinality();
    if (count == 0 || (count < k && random.nextDouble() < rest.volume)) {
      rounding.open.set(rest.site);
    }
    return rounding.open;
  }

  /**
   * Rounds each bundle down to one piece. A centre's share of a site is the first part of its
   * opening, and goes to that centre unless a nearer one has claimed it.
   */
  private Piece[] roundBundles(
      FractionalSolution solution, Consolidation centres, double[] claimed) {
    record Claim(int centre, int site, double share, double distance) {}
    List<Claim> claims = new ArrayList<>();
    for (int centre = 0; centre < centres.clients.length; centre++) {
      int neighbour = centres.neighbour(centre);
      Ball service = solution.service(centres.clients[centre]);
      for (int rank = 0; rank < service.sites.length; rank++) {
        double distance =
            solution.rankings.instance().distance(centres.clients[centre], service.sites[rank]);
        if (neighbour == centre || distance < REACH * centres.distances[centre][neighbour]) {
          claims.add(new Claim(centre, service.sites[rank], service.shares[rank], distance));
        }
      }
    }
    claims.sort((a, b) -> Double.compare(a.distance, b.distance));
    Piece[] bundles = new Piece[centres.clients.length];
    Arrays.fill(bundles, NONE);
    for (Claim claim : claims) {
      Piece piece = new Piece(claim.site, claim.share - claimed[claim.site]);
      bundles[claim.centre] = merge(bundles[claim.centre], piece);
      claimed[claim.site] = Math.max(claimed[claim.site], claim.share);
    }
    return bundles;
  }

  /** Each centre's mate when the nearest unmatched two are matched in turn, or else itself. */
  private static int[] matching(double[][] distances) {
    int count = distances.length;
    int[] mate = IntStream.range(0, count).toArray();
    for (int pair :
        Order.ascending(Arrays.stream(distances).flatMapToDouble(Arrays::stream).toArray())) {
      int first = pair / count;
      int second = pair % count;
      if (mate[first] == first && mate[second] == second) {
        mate[first] = second;
        mate[second] = first;
      }
    }
    return mate;
  }

  /**
   * Moves volume between two pieces until one is whole or empty, keeping the sum and each one's
   * expectation. A whole piece opens its site, and what remains is returned.
   */
  private Piece merge(Piece first, Piece second) {
    if (second.volume <= 0) {
      return first;
    }
    double sum = first.volume + second.volume;
    if (sum <= 1) {
      int site = random.nextDouble() * sum < first.volume ? first.site : second.site;
      if (sum < 1 - Ball.NOISE) {
        return new Piece(site, sum);
      }
      open.set(site);
      return NONE;
    }
    boolean firstOpens = random.nextDouble() * (2 - sum) < 1 - second.volume;
    open.set(firstOpens ? first.site : second.site);
    return new Piece(firstOpens ? second.site : first.site, sum - 1);
  }
}
