package io.dualis.core.location.algorithm.primaldual;

import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Optional;

/**
 * The primal-dual algorithm for facility location of Jain and Vazirani (2001): a {@link DualAscent}
 * in which offers stand, and then a maximal set of the opened sites of which no two conflict.
 *
 * <p>The levels are a feasible dual. On metric costs, the distances plus three times the opening
 * costs are at most three times its value.
 *
 * <p>O(nm log nm) time for n clients and m sites.
 */
final class JainVazirani {
  /** The δ of Ahmadian et al., at which their two bounds (1 + √δ)² and 1 / (δ/2 - 1) meet. */
  private static final double CONFLICT_RANGE = 2.3146;

  /** Whether two sites to which one client contributes exclude each other. */
  @FunctionalInterface
  private interface Conflict {
    boolean between(int earlier, int later);
  }

  private JainVazirani() {}

  /** Two sites conflict whenever a client contributes to both. */
  static Optional<Purchase> run(Rankings rankings, double[] opening, Effort effort) {
    DualAscent ascent = new DualAscent(rankings, opening, DualAscent.Rule.KEEP_OFFERS, effort);
    return purchase(rankings, opening, ascent, (earlier, later) -> true);
  }

  /**
   * The rule of Ahmadian, Norouzi-Fard, Svensson and Ward (2017) for squared Euclidean distances:
   * the two must also be within δ times the earlier of their opening times. The factor is then
   * 6.3574. Site i must be client i.
   */
  static Optional<Purchase> runOnSquares(Rankings rankings, double[] opening, Effort effort) {
    DualAscent ascent = new DualAscent(rankings, opening, DualAscent.Rule.KEEP_OFFERS, effort);
    Conflict near =
        (earlier, later) ->
            rankings.instance().distance(earlier, later)
                <= CONFLICT_RANGE * ascent.openedAt(earlier);
    return purchase(rankings, opening, ascent, near);
  }

  private static Optional<Purchase> purchase(
      Rankings rankings, double[] opening, DualAscent ascent, Conflict conflict) {
    return ascent.run()
        ? Optional.of(
            new Purchase(rankings, opening, independent(ascent, conflict), ascent.levels()))
        : Optional.empty();
  }

  /** Takes the sites in the order in which they opened. */
  private static int[] independent(DualAscent ascent, Conflict conflict) {
    IntList kept = new IntArrayList();
    IntList[] paidFor = new IntList[ascent.levels().length];
    Arrays.setAll(paidFor, client -> new IntArrayList());
    for (int site : ascent.opened()) {
      int[] contributors = ascent.contributors(site);
      boolean excluded =
          Arrays.stream(contributors)
              .flatMap(client -> paidFor[client].intStream())
              .anyMatch(earlier -> conflict.between(earlier, site));
      if (!excluded) {
        kept.add(site);
        Arrays.stream(contributors).forEach(client -> paidFor[client].add(site));
      }
    }
    return kept.toIntArray();
  }
}
