package io.dualis.core.location.algorithm.median;

import io.dualis.core.spi.Effort;
import java.util.SplittableRandom;

/**
 * Opens k sites one by one, each beside a client drawn in proportion to what it pays so far (the
 * k-median form of k-means++; Arthur and Vassilvitskii 2007).
 *
 * <p>Payments only fall, so draws come from an old table of them and are accepted in proportion to
 * the fall. The table is renewed when rejections pile up, instead of for every site.
 *
 * <p>Each site takes one scan and one search for a cheapest site, so O(k(n + m)) time in all.
 */
final class Seeding {
  private static final int REJECTIONS_BEFORE_RENEWAL = 8;

  private final Assignment assignment;
  private final SplittableRandom random;
  private final Effort effort;

  /** The sum of the payments of the clients before each one. */
  private final double[] paidBefore;

  private int firstClosed;

  private Seeding(Assignment assignment, SplittableRandom random, Effort effort) {
    this.assignment = assignment;
    this.random = random;
    this.effort = effort;
    this.paidBefore = new double[assignment.costs.clientCount + 1];
  }

  /** Fills an empty assignment. If the effort runs out, fewer sites are open, but at least one. */
  static void fill(Assignment assignment, int[] fixed, SplittableRandom random, Effort effort) {
    for (int site : fixed) {
      assignment.open(site);
    }
    Seeding seeding = new Seeding(assignment, random, effort);
    seeding.renew();
    while (!assignment.isFull() && (assignment.openCount() == 0 || !effort.spent())) {
      assignment.open(seeding.nextSite());
    }
    assignment.settle();
  }

  private int nextSite() {
    int client = assignment.k < assignment.costs.siteCount ? drawClient() : Assignment.NONE;
    if (client != Assignment.NONE) {
      int site = assignment.costs.cheapestSite(client, other -> !assignment.isOpen(other), effort);
      if (site >= 0) {
        return site;
      }
    }
    while (assignment.isOpen(firstClosed)) {
      firstClosed++;
    }
    return firstClosed;
  }

  /** A client, or none if nobody pays anything. */
  private int drawClient() {
    int last = paidBefore.length - 1;
    for (int draws = 1; paidBefore[last] > 0; draws++) {
      double point = random.nextDouble() * paidBefore[last];
      int low = 0;
      int high = last;
      while (high - low > 1) {
        int middle = (low + high) >>> 1;
        if (paidBefore[middle] <= point) {
          low = middle;
        } else {
          high = middle;
        }
      }
      if (point - paidBefore[low] < assignment.nearest[low]) {
        return low;
      }
      if (draws % REJECTIONS_BEFORE_RENEWAL == 0) {
        renew();
      }
    }
    return Assignment.NONE;
  }

  private void renew() {
    for (int client = 0; client < assignment.nearest.length; client++) {
      paidBefore[client + 1] = paidBefore[client] + assignment.nearest[client];
    }
    effort.add(paidBefore.length);
  }
}
