package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.spi.Effort;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The moves of Pál, Tardos and Wexler (2001) for unequal capacities. {@code open(s, T)} sends all
 * the demand of the sites T to s, and closes them. {@code close(s, T)} spreads the demand of s over
 * the sites T, opening them where needed. Each is a knapsack problem for a given s.
 *
 * <p>The paper estimates the cost of moving a unit by the distance between the two sites. Here it
 * is the true mean change for the clients that move, which on metric costs is no greater, so every
 * move of the paper's is found. A flow then assigns all clients anew.
 *
 * <p>With additions, a local optimum is within 9 on metric costs. A step measures O(nm) costs, and
 * solves at most two knapsacks for each site.
 */
final class GroupMoves {
  private static final long MOST_STEPS = 1 << 20;

  /** A site that can take demand: what it costs to open, what each unit costs, and how many. */
  private record Taker(int site, double opening, double unitCost, long room) {}

  /** A partial choice of takers, which goes on from the place {@code next}. */
  private record Choice(int next, long left, double cost, int site, @Nullable Choice earlier) {}

  private final Task task;
  private final Incumbent incumbent;
  private final Knapsack knapsack;
  private boolean exhaustive;

  GroupMoves(Task task, Incumbent incumbent) {
    this.task = task;
    this.incumbent = incumbent;
    knapsack = new Knapsack(task.siteCount);
  }

  /** Whether the last step solved all of its knapsacks. */
  boolean exhaustive() {
    return exhaustive;
  }

  /** A cheaper plan that is one move away, or null. */
  @Nullable Plan step(Plan plan, Effort effort) {
    exhaustive = true;
    long[] rooms = task.capacity.clone();
    double[] opening = task.opening.clone();
    for (Plan.Load load : plan.loads) {
      rooms[load.site] -= load.total;
      opening[load.site] = 0;
    }
    List<Plan.Load> closable = plan.loads.stream().filter(l -> !task.fixed.get(l.site)).toList();
    Plan next = null;
    for (int site = 0; site < task.siteCount && next == null && !effort.spent(); site++) {
      next = assign(plan, open(plan, closable, site, rooms[site], opening[site], effort), effort);
    }
    for (int i = 0; i < closable.size() && next == null && !effort.spent(); i++) {
      next = assign(plan, close(plan, closable.get(i), rooms, opening, effort), effort);
    }
    return next;
  }

  private @Nullable Plan assign(Plan plan, @Nullable BitSet sites, Effort effort) {
    double cutoff = plan.cost * (1 - Incumbent.PRECISION);
    return sites == null ? null : incumbent.assign(sites, plan.rents, cutoff, effort);
  }

  /** What it adds to the cost of a load's clients if they all move to the site. */
  private double detour(Plan.Load load, int site, Effort effort) {
    double cost = 0;
    for (int i = 0; i < load.clients.size(); i++) {
      int client = load.clients.getInt(i);
      double change = task.costs.cost(client, site) - task.costs.cost(client, load.site);
      cost += task.share(client, load.amounts.getLong(i)) * change;
    }
    effort.add(10 + 3L * load.clients.size() * task.costs.stepsPerCost());
    return cost;
  }

  private @Nullable BitSet open(
      Plan plan, List<Plan.Load> closable, int site, long room, double opening, Effort effort) {
    knapsack.clear();
    for (Plan.Load load : closable) {
      double gain = task.opening[load.site] - detour(load, site, effort);
      if (load.site != site && load.total <= room && gain > 0) {
        knapsack.add(load.site, gain, (double) load.total);
      }
    }
    exhaustive &= knapsack.whole((double) room);
    effort.add(knapsack.work);
    if (knapsack.packedGain() <= opening) {
      return null;
    }
    BitSet sites = plan.sites();
    Arrays.stream(knapsack.packed()).forEach(sites::clear);
    sites.set(site);
    return sites;
  }

  private @Nullable BitSet close(
      Plan plan, Plan.Load load, long[] rooms, double[] opening, Effort effort) {
    List<Taker> takers = new ArrayList<>();
    for (int site = 0; site < task.siteCount && load.total > 0; site++) {
      double unitCost = detour(load, site, effort) / (double) load.total;
      if (site != load.site && rooms[site] > 0 && Double.isFinite(unitCost)) {
        takers.add(new Taker(site, opening[site], unitCost, Math.min(rooms[site], load.total)));
      }
    }
    takers.sort(Comparator.comparingDouble(Taker::unitCost));
    Choice cheapest = cheapestTakers(takers, load.total, task.opening[load.site], effort);
    if (cheapest == null) {
      return null;
    }
    BitSet sites = plan.sites();
    for (Choice choice = cheapest; choice != null; choice = choice.earlier()) {
      if (choice.site() >= 0) {
        sites.set(choice.site());
      }
    }
    sites.clear(load.site);
    return sites;
  }

  /** Depth first. Any set of takers is best filled in the order of their unit costs. */
  private @Nullable Choice cheapestTakers(
      List<Taker> takers, long demand, double limit, Effort effort) {
    double[] leastRate = new double[takers.size() + 1];
    leastRate[takers.size()] = Double.POSITIVE_INFINITY;
    for (int place = takers.size() - 1; place >= 0; place--) {
      Taker taker = takers.get(place);
      double rate = taker.unitCost() + taker.opening() / (double) taker.room();
      leastRate[place] = Math.min(rate, leastRate[place + 1]);
    }
    Choice best = null;
    double least = limit;
    Deque<Choice> stack = new ArrayDeque<>(List.of(new Choice(0, demand, 0, -1, null)));
    for (long steps = 0; !stack.isEmpty() && steps < MOST_STEPS; steps++) {
      Choice choice = stack.pop();
      int next = choice.next();
      effort.add(20);
      if (choice.left() == 0) {
        best = choice.cost() < least ? choice : best;
        least = Math.min(least, choice.cost());
      } else if (choice.cost() + (double) choice.left() * leastRate[next] < least) {
        Taker taker = takers.get(next);
        long amount = Math.min(choice.left(), taker.room());
        double cost = choice.cost() + taker.opening() + (double) amount * taker.unitCost();
        stack.push(
            new Choice(next + 1, choice.left(), choice.cost(), choice.site(), choice.earlier()));
        stack.push(new Choice(next + 1, choice.left() - amount, cost, taker.site(), choice));
      }
    }
    exhaustive &= stack.isEmpty();
    return best;
  }
}
