package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns the clients one at a time, the largest first, each to the cheapest site that has room for
 * all of it, or else in parts. Without forbidden pairs this succeeds whenever the capacities add up
 * to the demand. Once the effort is spent it takes the first site with room.
 *
 * <p>O(n log n + (n + s) s) time for n clients and s sites.
 */
final class GreedyFill {
  private final Task task;
  private final double[] rents;
  private final List<Plan.Load> loads;

  /** The sites before this place are full. */
  private int firstFree;

  private GreedyFill(Task task, int[] sites, double[] rents) {
    this.task = task;
    this.rents = rents;
    loads = Plan.emptyLoads(task, sites);
  }

  /** The plan, which may split clients, or null if some client found no room. */
  static @Nullable Plan plan(Task task, int[] sites, double[] rents, Effort effort) {
    GreedyFill fill = new GreedyFill(task, sites, rents);
    return fill.serveAll(largestFirst(task), effort) ? new Plan(task, fill.loads, rents) : null;
  }

  /**
   * The same, but clients first go to their wished sites while those have room. So an overloaded
   * site sheds small clients, which fit the gaps nearby.
   *
   * @param sites in increasing order
   * @param wished for each client one of the sites, which may serve it
   */
  static @Nullable Plan after(Task task, int[] sites, int[] wished, double[] rents, Effort effort) {
    GreedyFill fill = new GreedyFill(task, sites, new double[task.siteCount]);
    IntArrayList shed = new IntArrayList();
    for (int client : largestFirst(task)) {
      int site = wished[client];
      int place = Arrays.binarySearch(sites, site);
      if (task.demand[client] <= fill.room(place)) {
        fill.loads.get(place).add(task, client, task.demand[client], task.costs.cost(client, site));
      } else {
        shed.add(client);
      }
    }
    effort.add(100L * task.clientCount);
    return fill.serveAll(shed.toIntArray(), effort) ? new Plan(task, fill.loads, rents) : null;
  }

  private static int[] largestFirst(Task task) {
    int[] order = IntStream.range(0, task.clientCount).toArray();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(task.demand[b], task.demand[a]));
    return order;
  }

  private boolean serveAll(int[] clients, Effort effort) {
    for (int client : clients) {
      if (!serve(client, effort.spent())) {
        return false;
      }
      effort.add(20 + (long) loads.size() * task.costs.stepsPerCost());
    }
    return true;
  }

  private boolean serve(int client, boolean hurried) {
    long left = task.demand[client];
    do {
      int place = cheapest(client, left, hurried);
      place = place < 0 ? cheapest(client, 1, hurried) : place;
      if (place < 0) {
        return false;
      }
      Plan.Load load = loads.get(place);
      long amount = Math.min(left, room(place));
      load.add(task, client, amount, task.costs.cost(client, load.site));
      left -= amount;
      while (firstFree < loads.size() && room(firstFree) == 0) {
        firstFree++;
      }
    } while (left > 0);
    return true;
  }

  private long room(int place) {
    return task.capacity[loads.get(place).site] - loads.get(place).total;
  }

  private int cheapest(int client, long needed, boolean hurried) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int place = needed > 0 ? firstFree : 0; place < loads.size(); place++) {
      int site = loads.get(place).site;
      if (room(place) >= needed) {
        double price = task.price(client, task.costs.cost(client, site), rents[site]);
        if (price < least) {
          least = price;
          best = place;
          if (hurried) {
            break;
          }
        }
      }
    }
    return best;
  }
}
