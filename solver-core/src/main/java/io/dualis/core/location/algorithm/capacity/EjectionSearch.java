package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a cheap single assignment to given sites, which is a generalised assignment problem.
 *
 * <p>Overloads are allowed, at a fine for each unit that differs from site to site. A descent
 * shifts a client to another site, from which it may eject a second client: to the first one's old
 * site, which is a swap, or to a third. Then the fines of overloaded sites rise or, if there are
 * none, all fines fall. So the search keeps crossing the border of the feasible assignments.
 *
 * <p>It may miss every feasible assignment. Trying one client's route takes time in proportion to
 * the routes of the clients at that site.
 */
final class EjectionSearch {
  private static final double MOST_RISE = 0.8;
  private static final double LEAST_KEPT = 0.25;

  /** The first fine, beyond the rent, as a share of the mean cost of a unit of demand. */
  private static final double FIRST_FINE = 0.2;

  /** A move must gain this share of the amounts that its gain is computed from. */
  private static final double LEAST_GAIN = 1e-11;

  private final Task task;
  private final Routes routes;
  private final SplittableRandom random;
  private final int[] routeOf;
  private final IntArrayList[] members;

  /** Each site's load less its capacity. */
  private final long[] over;

  private final double[] fines;
  private long work;

  /** Starts with each client at its wished site if it has a route there, or else its cheapest. */
  private EjectionSearch(
      Task task, Routes routes, int[] wished, double[] rents, SplittableRandom random) {
    this.task = task;
    this.routes = routes;
    this.random = random;
    over = Arrays.stream(routes.sites).mapToLong(site -> -task.capacity[site]).toArray();
    members = new IntArrayList[over.length];
    Arrays.setAll(members, place -> new IntArrayList());
    routeOf = new int[task.clientCount];
    for (int client = 0; client < routeOf.length; client++) {
      int start = routes.cheapest(task, client, rents);
      for (int route = routes.first[client]; route < routes.first[client + 1]; route++) {
        start = routes.sites[routes.place[route]] == wished[client] ? route : start;
      }
      enter(client, start);
    }
    double cost = cost();
    double fine = FIRST_FINE * (cost > 0 ? cost : 1) / (double) task.units.total;
    fines = Arrays.stream(routes.sites).mapToDouble(site -> rents[site] + fine).toArray();
  }

  /**
   * The best assignment of so many descents, or null if none was feasible.
   *
   * @param routes at least one for each client
   * @param wished for each client a site to start at, or -1
   */
  static @Nullable Plan run(
      Task task,
      Routes routes,
      int[] wished,
      double[] rents,
      int rounds,
      SplittableRandom random,
      Effort effort) {
    EjectionSearch search = new EjectionSearch(task, routes, wished, rents, random);
    int[] order = Shuffle.range(task.clientCount, random);
    int[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      boolean feasible = Arrays.stream(search.over).allMatch(excess -> excess <= 0);
      if (feasible && search.cost() < least) {
        least = search.cost();
        best = search.routeOf.clone();
      }
      if (round == rounds || effort.spent()) {
        return best == null ? null : search.plan(best, rents);
      }
      if (round > 0) {
        search.adaptFines(feasible);
      }
      search.descend(order, effort);
    }
  }

  private double cost() {
    double sum = 0;
    for (int route : routeOf) {
      sum += routes.cost[route];
    }
    return sum;
  }

  private Plan plan(int[] chosen, double[] rents) {
    List<Plan.Load> loads = Plan.emptyLoads(task, routes.sites);
    for (int client = 0; client < chosen.length; client++) {
      int route = chosen[client];
      loads.get(routes.place[route]).add(task, client, task.demand[client], routes.cost[route]);
    }
    return new Plan(task, loads, rents);
  }

  private void adaptFines(boolean feasible) {
    for (int place = 0; place < fines.length; place++) {
      if (feasible) {
        fines[place] *= random.nextDouble(LEAST_KEPT, 1);
      } else if (over[place] > 0) {
        fines[place] *= 1 + random.nextDouble(MOST_RISE);
      }
    }
  }

  private void descend(int[] order, Effort effort) {
    int at = random.nextInt(order.length);
    for (int idle = 0; idle < order.length && !effort.spent(); idle++) {
      work = 10;
      idle = improve(order[at]) ? -1 : idle;
      at = at + 1 == order.length ? 0 : at + 1;
      effort.add(work);
    }
  }

  /** What the fine of a site rises by, if its load changes by this amount. */
  private double fine(int place, long change) {
    return fines[place] * (double) (Math.max(0, over[place] + change) - Math.max(0, over[place]));
  }

  /** Some client in an improving move gains by leaving its site, so only such moves are tried. */
  private boolean improve(int client) {
    int current = routeOf[client];
    int from = routes.place[current];
    double saved = (routes.cost[current] - fine(from, -task.demand[client])) * (1 - LEAST_GAIN);
    for (int route = routes.first[client]; route < routes.first[client + 1]; route++) {
      work += 2;
      if (route != current && routes.cost[route] < saved) {
        if (routes.cost[route] + fine(routes.place[route], task.demand[client]) < saved) {
          move(client, route);
          return true;
        }
        if (eject(client, route, saved)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Moves the client onto the route, if another can then leave that site for a net gain. */
  private boolean eject(int client, int route, double saved) {
    int from = routes.place[routeOf[client]];
    int to = routes.place[route];
    long size = task.demand[client];
    over[from] -= size;
    int ejected = -1;
    int exit = -1;
    double mostGain = 0;
    for (int member = 0; member < members[to].size(); member++) {
      int other = members[to].getInt(member);
      double change = fine(to, size - task.demand[other]);
      double gain =
          saved
              + routes.cost[routeOf[other]] * (1 - LEAST_GAIN)
              - routes.cost[route]
              - (change + LEAST_GAIN * Math.abs(change));
      for (int way = routes.first[other]; gain > mostGain && way < routes.first[other + 1]; way++) {
        if (gain - routes.cost[way] > mostGain && way != routeOf[other]) {
          double net = gain - routes.cost[way] - fine(routes.place[way], task.demand[other]);
          if (net > mostGain) {
            mostGain = net;
            ejected = other;
            exit = way;
          }
        }
      }
    }
    work += 25L * members[to].size();
    over[from] += size;
    if (ejected >= 0) {
      move(client, route);
      move(ejected, exit);
    }
    return ejected >= 0;
  }

  private void move(int client, int route) {
    int from = routes.place[routeOf[client]];
    members[from].rem(client);
    over[from] -= task.demand[client];
    work += 10 + members[from].size();
    enter(client, route);
  }

  private void enter(int client, int route) {
    routeOf[client] = route;
    members[routes.place[route]].add(client);
    over[routes.place[route]] += task.demand[client];
  }
}
