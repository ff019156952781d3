package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.metric.Distances;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Improves a large plan piece by piece. A region is a few neighbouring open sites, the demand that
 * they serve, and some closed sites nearby. It is a small {@link Task} of its own, on which a
 * {@link SiteExchange} is cheap, and whatever it saves the whole plan saves.
 */
final class Regions {
  private static final int FEWEST_OPEN = 4;
  private static final int MOST_OPEN = 9;
  private static final int MOST_CLOSED = 30;
  private static final int MOST_PAIRS = 1 << 22;
  private static final int TRIES = 8;

  private final Task task;
  private final Incumbent incumbent;
  private final SplittableRandom random;

  Regions(Task task, Incumbent incumbent, SplittableRandom random) {
    this.task = task;
    this.incumbent = incumbent;
    this.random = random;
  }

  /**
   * Works on a random region of the best plan.
   *
   * @param promising the closed sites to prefer
   */
  void improve(Plan plan, IntPredicate promising, Effort effort) {
    List<Plan.Load> inside = neighbours(plan);
    effort.add(100L * plan.loads.size());
    Map<Integer, Long> demands = new TreeMap<>();
    for (Plan.Load load : inside) {
      for (int i = 0; i < load.clients.size(); i++) {
        demands.merge(load.clients.getInt(i), load.amounts.getLong(i), Long::sum);
      }
    }
    int[] clients = demands.keySet().stream().mapToInt(Integer::intValue).toArray();
    long[] amounts = demands.values().stream().mapToLong(Long::longValue).toArray();
    int[] sites = candidates(plan, inside, clients, promising, effort);
    int mostSites = Math.min(sites.length, task.mostSites - plan.loads.size() + inside.size());
    Task region = task.part(clients, amounts, sites, mostSites);
    effort.add(clients.length * (200 + 2L * sites.length * task.costs.stepsPerCost()));

    Incumbent local = new Incumbent(region, random);
    BitSet open = new BitSet();
    open.set(0, inside.size());
    double[] rents = Task.tabulate(sites.length, place -> plan.rents[sites[place]]);
    Plan start = local.assign(open, rents, Double.POSITIVE_INFINITY, effort);
    new SiteExchange(region, local).descend(start, TRIES, effort);
    Plan found = local.best();
    double before = inside.stream().mapToDouble(load -> load.cost).sum();
    if (found != null && found.cost < before * (1 - Incumbent.PRECISION)) {
      incumbent.offer(merged(plan, inside, found, clients, sites));
    }
  }

  /** The open sites nearest to a random client. */
  private List<Plan.Load> neighbours(Plan plan) {
    List<Plan.Load> used = plan.loads.stream().filter(load -> !load.clients.isEmpty()).toList();
    Plan.Load centre = used.get(random.nextInt(used.size()));
    int client = centre.clients.getInt(random.nextInt(centre.clients.size()));
    double[] costs = Task.tabulate(used.size(), i -> task.costs.cost(client, used.get(i).site));
    int[] order = Shuffle.range(used.size(), random);
    IntArrays.mergeSort(order, (a, b) -> Double.compare(costs[a], costs[b]));
    return Arrays.stream(order)
        .limit(random.nextInt(FEWEST_OPEN, MOST_OPEN + 1))
        .filter(i -> costs[i] != Distances.FORBIDDEN)
        .mapToObj(used::get)
        .toList();
  }

  /** The region's open sites, and then the nearest closed ones of some of its clients. */
  private int[] candidates(
      Plan plan, List<Plan.Load> inside, int[] clients, IntPredicate promising, Effort effort) {
    IntArrayList sites = new IntArrayList();
    inside.forEach(load -> sites.add(load.site));
    BitSet taken = plan.sites();
    int count = Math.min(MOST_CLOSED, 1 + MOST_PAIRS / clients.length);
    for (int drawn = 0; drawn < count; drawn++) {
      boolean any = drawn % 3 == 0;
      int client = clients[random.nextInt(clients.length)];
      int site =
          task.costs.cheapestSite(client, s -> !taken.get(s) && (any || promising.test(s)), effort);
      if (site >= 0) {
        taken.set(site);
        sites.add(site);
      }
    }
    return sites.toIntArray();
  }

  private Plan merged(Plan plan, List<Plan.Load> inside, Plan found, int[] clients, int[] sites) {
    List<Plan.Load> loads = new ArrayList<>(plan.loads);
    loads.removeAll(inside);
    double[] rents = plan.rents.clone();
    for (Plan.Load part : found.loads) {
      Plan.Load load = new Plan.Load(task, sites[part.site]);
      for (int i = 0; i < part.clients.size(); i++) {
        int client = clients[part.clients.getInt(i)];
        load.add(task, client, part.amounts.getLong(i), task.costs.cost(client, load.site));
      }
      rents[load.site] = found.rents[part.site];
      loads.add(load);
    }
    return new Plan(task, loads, rents);
  }
}
