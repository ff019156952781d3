package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.Groups;
import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of a client and an open site that an assignment may use, grouped by client. Sites go by
 * their place in {@link #sites}. Among many sites, a client starts with its few nearest, and with
 * those of a greedy plan, so that a flow exists. Where pairs are forbidden it has all the others.
 */
final class Routes {
  private static final int NEAREST = 10;

  final int[] sites;

  /** Where each client's routes begin, and lastly their number. */
  final int[] first;

  final int[] place;
  final double[] cost;

  /** Routes in any order, perhaps repeated. */
  static final class Pile {
    private final IntArrayList clients = new IntArrayList();
    private final IntArrayList places = new IntArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();

    void add(int client, int place, double cost) {
      clients.add(client);
      places.add(place);
      costs.add(cost);
    }
  }

  private Routes(int[] sites, int clientCount, Pile pile) {
    this.sites = sites;
    Groups byClient = new Groups(pile.clients.toIntArray(), clientCount);
    int[] order = byClient.items;
    first = new int[clientCount + 1];
    int[] lastClient = new int[sites.length];
    Arrays.fill(lastClient, -1);
    int count = 0;
    for (int client = 0, at = 0; client < clientCount; client++) {
      for (; at < byClient.start(client + 1); at++) {
        int where = pile.places.getInt(order[at]);
        if (lastClient[where] != client) {
          lastClient[where] = client;
          order[count++] = order[at];
        }
      }
      first[client + 1] = count;
    }
    place = new int[count];
    cost = new double[count];
    for (int route = 0; route < count; route++) {
      place[route] = pile.places.getInt(order[route]);
      cost[route] = pile.costs.getDouble(order[route]);
    }
  }

  /** Whether the first routes to these sites are all that there are. */
  static boolean complete(Task task, int[] sites) {
    return task.sparse || sites.length <= NEAREST;
  }

  /** The first routes to sites in increasing order, or null if the effort ran out. */
  static @Nullable Routes to(Task task, int[] sites, double[] rents, Effort effort) {
    Pile pile = new Pile();
    if (task.sparse) {
      addPermitted(task, sites, pile, effort);
    } else {
      addNearest(task, sites, rents, pile, effort);
    }
    Plan greedy = complete(task, sites) ? null : GreedyFill.plan(task, sites, rents, effort);
    if (effort.spent()) {
      return null;
    }
    for (Plan.Load load : greedy == null ? List.<Plan.Load>of() : greedy.loads) {
      int where = Arrays.binarySearch(sites, load.site);
      load.clients.forEach((int c) -> pile.add(c, where, task.costs.cost(c, load.site)));
    }
    effort.add(500 + 25L * pile.clients.size());
    return new Routes(sites, task.clientCount, pile);
  }

  private static void addPermitted(Task task, int[] sites, Pile pile, Effort effort) {
    Catchment catchment = task.costs.catchment();
    catchment.setLimits(Task.tabulate(task.clientCount, client -> Double.POSITIVE_INFINITY));
    Hits hits = task.costs.hits();
    for (int where = 0; where < sites.length; where++) {
      catchment.scan(sites[where], hits);
      for (int hit = 0; hit < hits.size; hit++) {
        pile.add(hits.clients[hit], where, hits.values[hit]);
      }
      effort.add(hits.work);
    }
  }

  private static void addNearest(Task task, int[] sites, double[] rents, Pile pile, Effort effort) {
    int count = Math.min(NEAREST, sites.length);
    double[] prices = new double[count + 1];
    int[] nearest = new int[count + 1];
    double[] costs = new double[sites.length];
    for (int client = 0; client < task.clientCount && !effort.spent(); client++) {
      for (int where = 0; where < sites.length; where++) {
        costs[where] = task.costs.cost(client, sites[where]);
        double price = task.price(client, costs[where], rents[sites[where]]);
        int rank = Math.min(where, count);
        for (; rank > 0 && price < prices[rank - 1]; rank--) {
          prices[rank] = prices[rank - 1];
          nearest[rank] = nearest[rank - 1];
        }
        prices[rank] = price;
        nearest[rank] = where;
      }
      for (int rank = 0; rank < count; rank++) {
        pile.add(client, nearest[rank], costs[nearest[rank]]);
      }
      effort.add((long) sites.length * task.costs.stepsPerCost());
    }
  }

  /** These routes and those of the pile, which it uses up. */
  Routes with(Pile more) {
    for (int client = 0; client + 1 < first.length; client++) {
      for (int route = first[client]; route < first[client + 1]; route++) {
        more.add(client, place[route], cost[route]);
      }
    }
    return new Routes(sites, first.length - 1, more);
  }

  /** The client's route of least cost and rent, or -1 if it has none. */
  int cheapest(Task task, int client, double[] rents) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int route = first[client]; route < first[client + 1]; route++) {
      double price = task.price(client, cost[route], rents[sites[place[route]]]);
      if (price < least) {
        least = price;
        best = route;
      }
    }
    return best;
  }
}
