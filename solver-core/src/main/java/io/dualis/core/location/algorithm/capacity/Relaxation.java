package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.VolumeSteps;
import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The Lagrangian relaxation that puts a price on each client in place of serving it once. Each site
 * fills a {@link Knapsack} with the clients whose price exceeds their cost, and a {@link
 * SiteChoice} takes the sites whose opening costs exceed those revenues least.
 *
 * <p>No pairs are stored. Under single assignment the knapsacks are 0/1, but only those of chosen
 * sites are solved so: the others lose too much even with divided clients. It works on the input's
 * own amounts, and its values allow for both its own rounding and the checker's.
 *
 * <p>An evaluation measures O(nm) costs at most.
 */
final class Relaxation implements VolumeSteps.Dual {
  /** The knapsack of the site that was last filled. */
  final Knapsack knapsack;

  private final Task task;
  private final Catchment catchment;
  private final Hits hits;
  private final double[] sizes;
  private final double[] capacities;
  private final double leastDemand;
  private final double tolerance;
  private final double error;
  private final boolean single;
  private final boolean packsExactly;
  private final boolean coversExactly;

  private final double[] losses;

  /** Whether each site's loss is final at these prices. */
  private final boolean[] settled;

  /** The clients of each site whose 0/1 knapsack was solved at these prices. */
  private final Map<Integer, int[]> packed = new HashMap<>();

  /** The capacities, less the pinned clients. */
  private final double[] rooms;

  private final int[] pinnedTo;
  private SiteChoice choice;
  private int[] available = {};
  private int[] chosen = {};
  private double charged;
  private long work;

  Relaxation(Task task, CapacityRules rules) {
    this.task = task;
    catchment = task.costs.catchment();
    hits = task.costs.hits();
    knapsack = new Knapsack(Math.max(task.clientCount, task.siteCount));
    sizes = Task.tabulate(task.clientCount, c -> rules.instance().demand(task.costs.original(c)));
    capacities =
        Task.tabulate(task.siteCount, s -> Math.min(rules.capacity(s), rules.totalDemand()));
    tolerance = rules.whole() ? 0 : 2 * Tolerance.RELATIVE;
    leastDemand = rules.totalDemand() * (1 - tolerance);
    error = 0x1p-50 * (8.0 + task.clientCount + task.siteCount);
    single = rules.single();
    packsExactly = task.single && rules.packsExactly();
    coversExactly = rules.coversExactly();
    losses = new double[task.siteCount];
    settled = new boolean[task.siteCount];
    rooms = new double[task.siteCount];
    pinnedTo = new int[task.clientCount];
    choice = new SiteChoice(task, Decisions.root(task), capacities, leastDemand, error);
  }

  /** Moves to a node, whose pins must fit. False if its sites cannot hold the demand. */
  boolean restrict(Decisions decisions) {
    choice = new SiteChoice(task, decisions, capacities, leastDemand, error);
    available = IntStream.concat(decisions.open.stream(), decisions.undecided.stream()).toArray();
    System.arraycopy(capacities, 0, rooms, 0, rooms.length);
    Arrays.fill(pinnedTo, -1);
    for (Decisions.Pin pin = decisions.pins; pin != null; pin = pin.earlier()) {
      pinnedTo[pin.client()] = pin.site();
      // A difference has the rounding error of its larger term.
      double rest = rooms[pin.site()] - sizes[pin.client()];
      rooms[pin.site()] = Math.max(0, rest + tolerance * capacities[pin.site()]);
    }
    return choice.exists();
  }

  /** No solution at this node costs less than the value. */
  @Override
  public double evaluate(double[] prices, double[] shortfall) {
    work = 200 + 20L * prices.length;
    charged = 0;
    for (int client = 0; client < prices.length; client++) {
      boolean pinned = pinnedTo[client] >= 0;
      catchment.setLimit(client, pinned ? 0 : prices[client]);
      charged += pinned ? task.costs.cost(client, pinnedTo[client]) : prices[client];
      shortfall[client] = pinned ? 0 : 1;
    }
    charged *= 1 - error;
    catchment.refresh();
    packed.clear();
    for (int site : available) {
      losses[site] = task.opening[site] - (1 + error) * fill(site);
      settled[site] = !packsExactly || knapsack.allFit(rooms[site]);
    }
    do {
      chosen = coversExactly ? choice.byCapacity(losses, knapsack) : choice.byNumber(losses);
      work += 20L * available.length + (coversExactly ? knapsack.work : 0);
    } while (settleChosen());
    for (int site : chosen) {
      serve(site, shortfall);
    }
    return charged + choice.value();
  }

  /** Solves a site's knapsack with divided clients at the last prices, and gives its revenue. */
  double fill(int site) {
    gather(site);
    double revenue = knapsack.divided(rooms[site]);
    work += knapsack.work;
    return revenue;
  }

  private void gather(int site) {
    catchment.scan(site, hits);
    knapsack.clear();
    double largest = single ? rooms[site] * (1 + tolerance) : Double.POSITIVE_INFINITY;
    for (int hit = 0; hit < hits.size; hit++) {
      int client = hits.clients[hit];
      if (sizes[client] <= largest) {
        knapsack.add(client, catchment.limits[client] - hits.values[hit], sizes[client]);
      }
    }
    work += hits.work;
  }

  /** Whether the loss of some chosen site has changed. */
  private boolean settleChosen() {
    boolean changed = false;
    for (int site : chosen) {
      if (!settled[site]) {
        settled[site] = true;
        gather(site);
        if (knapsack.whole(rooms[site])) {
          packed.put(site, knapsack.packed());
          losses[site] = task.opening[site] - (1 + error) * knapsack.packedGain();
          changed = true;
        }
        work += knapsack.work;
      }
    }
    return changed;
  }

  private void serve(int site, double[] shortfall) {
    int[] clients = packed.get(site);
    if (clients != null) {
      for (int client : clients) {
        shortfall[client]--;
      }
      return;
    }
    fill(site);
    for (int entry = 0; entry < knapsack.count; entry++) {
      shortfall[knapsack.items[entry]] -= knapsack.shares[entry];
    }
  }

  @Override
  public void blend(double[] usage, double share) {
    for (int site = 0; site < usage.length; site++) {
      usage[site] = VolumeSteps.fade(usage[site], share);
    }
    for (int site : chosen) {
      usage[site] += share;
    }
  }

  @Override
  public long work() {
    return work;
  }

  /** A new set of the sites that were last chosen. */
  BitSet chosen() {
    BitSet sites = new BitSet();
    Arrays.stream(chosen).forEach(sites::set);
    return sites;
  }

  /** For each client, its pin or the cheapest chosen site that takes all of it, or else -1. */
  int[] wishes() {
    int[] siteOf = pinnedTo.clone();
    for (int site : chosen) {
      int[] clients = packed.get(site);
      if (clients == null) {
        fill(site);
        clients = knapsack.packed();
      }
      for (int client : clients) {
        int rival = siteOf[client];
        if (rival < 0 || task.costs.cost(client, site) < task.costs.cost(client, rival)) {
          siteOf[client] = site;
        }
      }
    }
    return siteOf;
  }

  /** Decides each site whose other state would raise the last value to the goal. */
  Decisions narrowed(double goal) {
    return choice.narrowed(goal - charged);
  }
}
