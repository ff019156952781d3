package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Local search that adds, drops or swaps one site, and assigns all clients anew.
 *
 * <p>The rents of the current flow bound the cost after each move from below: clients pay their
 * least cost and rent among the sites that stay, and the new site earns its knapsack at those
 * prices. Moves are tried in the order of their bounds, and only while those are below the current
 * cost, so no improving move is missed.
 *
 * <p>With equal capacities and metric costs, a local optimum of facility location is within 3
 * (Aggarwal et al. 2013). With s sites open, a step takes O(snm) time at most, and a flow for each
 * move tried.
 */
final class SiteExchange {
  static final int ALL_MOVES = Integer.MAX_VALUE;
  private static final int NONE = -1;

  private record Move(int leaving, int entering, double bound) {}

  private final Task task;
  private final Incumbent incumbent;
  private final Catchment catchment;
  private final Hits hits;
  private final Knapsack knapsack;

  // Each client's cheapest open site, and its least two prices.
  private final int[] home;
  private final double[] least;
  private final double[] second;

  SiteExchange(Task task, Incumbent incumbent) {
    this.task = task;
    this.incumbent = incumbent;
    catchment = task.costs.catchment();
    hits = task.costs.hits();
    knapsack = new Knapsack(task.clientCount);
    home = new int[task.clientCount];
    least = new double[task.clientCount];
    second = new double[task.clientCount];
  }

  /** Makes moves until none of the most promising so many improves the plan. */
  void descend(@Nullable Plan start, int tries, Effort effort) {
    Plan plan = start;
    while (plan != null) {
      plan = step(plan, true, tries, effort);
    }
  }

  /**
   * A cheaper plan that is one move away, or null.
   *
   * @param closing whether sites may leave, rather than only enter
   */
  @Nullable Plan step(Plan plan, boolean closing, int tries, Effort effort) {
    double cutoff = plan.cost * (1 - Incumbent.PRECISION);
    List<Move> moves = new ArrayList<>();
    findPrices(plan, effort);
    listMoves(plan, NONE, moves, effort);
    for (Plan.Load load : plan.loads) {
      if (closing && !task.fixed.get(load.site)) {
        listMoves(plan, load.site, moves, effort);
      }
    }
    moves.sort(Comparator.comparingDouble(Move::bound));
    for (int rank = 0; rank < Math.min(tries, moves.size()) && !effort.spent(); rank++) {
      Move move = moves.get(rank);
      Plan next = incumbent.assign(after(plan, move), plan.rents, cutoff, effort);
      if (next != null) {
        return next;
      }
    }
    return null;
  }

  private static BitSet after(Plan plan, Move move) {
    BitSet sites = plan.sites();
    if (move.leaving() != NONE) {
      sites.clear(move.leaving());
    }
    if (move.entering() != NONE) {
      sites.set(move.entering());
    }
    return sites;
  }

  private void findPrices(Plan plan, Effort effort) {
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(second, Double.POSITIVE_INFINITY);
    for (Plan.Load load : plan.loads) {
      for (int client = 0; client < least.length; client++) {
        double price =
            task.price(client, task.costs.cost(client, load.site), plan.rents[load.site]);
        second[client] = Math.min(second[client], Math.max(price, least[client]));
        home[client] = price < least[client] ? load.site : home[client];
        least[client] = Math.min(price, least[client]);
      }
      effort.add(least.length * (4L + task.costs.stepsPerCost()));
    }
    for (int client = 0; client < least.length; client++) {
      // Any lower price gives a bound too, and this one is finite.
      second[client] = Math.min(second[client], least[client] + task.costs.penalty(client));
    }
  }

  private void listMoves(Plan plan, int leaving, List<Move> moves, Effort effort) {
    double bound = 0;
    double size = 0;
    for (int client = 0; client < least.length; client++) {
      catchment.setLimit(client, home[client] == leaving ? second[client] : least[client]);
      size += catchment.limits[client];
    }
    catchment.refresh();
    long missing = task.units.total;
    for (Plan.Load load : plan.loads) {
      if (load.site != leaving) {
        long capacity = task.capacity[load.site];
        bound += task.opening[load.site] - plan.rents[load.site] * (double) capacity;
        missing = Math.max(0, missing - capacity);
      }
    }
    // Rounding must not hide a move.
    bound += size * (1 - 0x1p-51 * least.length);
    if (leaving != NONE && missing == 0 && bound < plan.cost) {
      moves.add(new Move(leaving, NONE, bound));
    }
    BitSet open = plan.sites();
    boolean mayEnter = leaving != NONE || plan.loads.size() < task.mostSites;
    for (int site = 0; mayEnter && site < task.siteCount && !effort.spent(); site++) {
      if (!open.get(site) && task.capacity[site] >= missing) {
        double before = bound + task.opening[site];
        double after = before - revenue(site, before - plan.cost, effort);
        if (after < plan.cost) {
          moves.add(new Move(leaving, site, after));
        }
      }
    }
  }

  /** What the site can earn at the current limits, or else a value of at most {@code needed}. */
  private double revenue(int site, double needed, Effort effort) {
    catchment.scan(site, hits);
    effort.add(hits.work + hits.size);
    double surplus = catchment.surplus(hits);
    if (surplus <= needed) {
      return surplus;
    }
    knapsack.clear();
    for (int hit = 0; hit < hits.size; hit++) {
      int client = hits.clients[hit];
      double gain = catchment.limits[client] - hits.values[hit];
      knapsack.add(client, gain, (double) task.demand[client]);
    }
    double revenue = knapsack.divided((double) task.capacity[site]);
    effort.add(knapsack.work);
    return revenue;
  }
}
