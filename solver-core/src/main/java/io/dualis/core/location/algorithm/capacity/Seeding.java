package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.Order;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds a first plan. */
final class Seeding {
  /** Sites that cost something open until they hold this multiple of the demand. */
  private static final double HEADROOM = 1.1;

  private Seeding() {}

  /**
   * Opens the nearest sites of clients drawn by their demand, and assigns to them. It gets a little
   * work done even if the time is up. Single assignment and forbidden pairs can make it fail.
   */
  static void start(Task task, Incumbent incumbent, SplittableRandom random, Effort effort) {
    Effort first = effort.withHeadStart();
    BitSet sites = draw(task, random, first);
    enlarge(task, sites);
    // Where one fails, the next has more room.
    BitSet largest = (BitSet) task.fixed.clone();
    bySize(task).limit(task.mostSites - largest.cardinality()).forEach(largest::set);
    for (BitSet attempt : List.of(sites, largest)) {
      if (incumbent.best() == null && task.holdsDemand(attempt)) {
        double[] rents = incumbent.rents();
        if (!task.sparse) {
          incumbent.offer(GreedyFill.plan(task, attempt.stream().toArray(), rents, first));
        }
        // A greedy plan is enough to go on with, if the flow is slow.
        Effort flow = incumbent.best() == null ? first : effort.share(0.1);
        incumbent.assign(attempt, rents, incumbent.cost(), flow);
      }
    }
  }

  private static BitSet draw(Task task, SplittableRandom random, Effort effort) {
    double[] keys =
        Task.tabulate(
            task.clientCount, c -> -Math.log(1 - random.nextDouble()) / (1.0 + task.demand[c]));

    BitSet sites = (BitSet) task.fixed.clone();
    double held = sites.stream().mapToDouble(site -> (double) task.capacity[site]).sum();
    int count = sites.cardinality();
    for (int client : Order.ascending(keys)) {
      boolean enough = !task.counted() && count > 0 && held >= HEADROOM * (double) task.units.total;
      if (enough || count == task.mostSites || effort.spent()) {
        break;
      }
      int site = task.costs.cheapestSite(client, s -> !sites.get(s), effort);
      if (site >= 0) {
        sites.set(site);
        held += (double) task.capacity[site];
        count++;
      }
    }
    return sites;
  }

  /** Opens the largest sites, in place of the smallest if need be, until the demand is held. */
  static void enlarge(Task task, BitSet sites) {
    int[] order = bySize(task).toArray();
    int smallest = order.length;
    for (int rank = 0; rank < smallest && !task.holdsDemand(sites); rank++) {
      sites.set(order[rank]);
      while (sites.cardinality() > task.mostSites) {
        sites.clear(order[--smallest]);
      }
    }
  }

  /** The sites that are not fixed, the largest first. */
  private static IntStream bySize(Task task) {
    int[] order = IntStream.range(0, task.siteCount).filter(s -> !task.fixed.get(s)).toArray();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(task.capacity[b], task.capacity[a]));
    return Arrays.stream(order);
  }
}
