package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws a set of sites from how often the relaxation has used each. Neighbours tend to share one
 * fractional opening, so a site waits while earlier ones already cover most of its clients.
 */
final class UsageRounding {
  private static final double LEAST_USAGE = 0.02;
  private static final double NOISE = 0.5;
  private static final double LOOSER = 0.15;

  private final Task task;
  private final Relaxation relaxation;
  private final double[] covered;
  private final BitSet sites;

  private UsageRounding(Task task, Relaxation relaxation) {
    this.task = task;
    this.relaxation = relaxation;
    covered = new double[task.clientCount];
    sites = new BitSet();
  }

  /** Draws sites, at the prices of the relaxation's last value. */
  static BitSet draw(
      Task task, Relaxation relaxation, double[] usage, SplittableRandom random, Effort effort) {
    double noise = random.nextDouble(NOISE);
    double[] keys = Task.tabulate(usage.length, site -> usage[site] + noise * random.nextDouble());
    int[] order = IntStream.range(0, usage.length).filter(s -> usage[s] >= LEAST_USAGE).toArray();
    IntArrays.mergeSort(order, (a, b) -> Double.compare(keys[b], keys[a]));
    double used = Arrays.stream(usage).sum();
    double spread = 0.5 + 0.01 * used;
    long wanted =
        task.counted() ? task.mostSites : Math.round(used + random.nextDouble(-spread, spread));

    UsageRounding rounding = new UsageRounding(task, relaxation);
    task.fixed.stream().forEach(site -> rounding.openIfFresh(site, 0));
    BitSet sites = rounding.sites;
    long before = relaxation.work();
    for (double fresh = random.nextDouble(0.5, 0.9); fresh > -LOOSER; fresh -= LOOSER) {
      for (int site : order) {
        int count = sites.cardinality();
        boolean more = count < wanted || !task.holdsDemand(sites);
        if (more && count < task.mostSites && !sites.get(site)) {
          rounding.openIfFresh(site, fresh);
        }
      }
    }
    effort.add(relaxation.work() - before + 100L * usage.length);
    Seeding.enlarge(task, sites);
    return sites;
  }

  /** Opens the site if at least this share of its revenue is from clients not yet covered. */
  private void openIfFresh(int site, double share) {
    double revenue = relaxation.fill(site);
    Knapsack knapsack = relaxation.knapsack;
    double fresh = 0;
    for (int entry = 0; entry < knapsack.count; entry++) {
      double uncovered = Math.max(0, 1 - covered[knapsack.items[entry]]);
      fresh += Math.min(uncovered, knapsack.shares[entry]) * knapsack.gains[entry];
    }
    if (fresh >= share * revenue || task.fixed.get(site)) {
      sites.set(site);
      for (int entry = 0; entry < knapsack.count; entry++) {
        covered[knapsack.items[entry]] += knapsack.shares[entry];
      }
    }
  }
}
