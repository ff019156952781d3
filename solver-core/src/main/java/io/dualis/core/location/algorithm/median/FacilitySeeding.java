package io.dualis.core.location.algorithm.median;

import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Opens the first sites where they have opening costs, and their number is free.
 *
 * <p>O(nm) time, with no guarantee.
 */
final class FacilitySeeding {
  private FacilitySeeding() {}

  /**
   * Opens the fixed sites, in random order each that saves more than it costs, and then whatever it
   * takes to serve every client.
   */
  static void openProfitable(
      Assignment assignment, int[] fixed, SplittableRandom random, Effort effort) {
    Arrays.stream(fixed).forEach(assignment::open);
    ServiceCosts costs = assignment.costs;
    Hits hits = costs.hits();
    for (int site : Shuffle.range(costs.siteCount, random)) {
      if (!assignment.isOpen(site) && !effort.spent()) {
        assignment.scan(site, hits);
        double saving = 0;
        for (int hit = 0; hit < hits.size; hit++) {
          saving += Math.max(0, assignment.nearest[hits.clients[hit]] - hits.values[hit]);
        }
        effort.add(hits.work + hits.size);
        if (saving > costs.opening(site)) {
          assignment.open(site);
        }
      }
    }
    cover(assignment, effort);
  }

  /** Opens a site for each client that has none, however little effort is left. */
  static void cover(Assignment assignment, Effort effort) {
    for (int client = 0; client < assignment.costs.clientCount; client++) {
      if (assignment.nearestSlot[client] == assignment.k) {
        assignment.open(assignment.costs.cheapestSite(client, site -> true, effort));
      }
    }
    assignment.settle();
  }
}
