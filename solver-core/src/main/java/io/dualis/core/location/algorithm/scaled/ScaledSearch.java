package io.dualis.core.location.algorithm.scaled;

import io.dualis.core.api.BadInputException;
import io.dualis.core.location.algorithm.Obstacles;
import io.dualis.core.location.algorithm.Openings;
import io.dualis.core.location.algorithm.Order;
import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.Distances;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The local search for facility location of Charikar and Guha (1999). A move takes one site, open
 * or not, gives it the clients to which it is nearer, and closes every other site whose remaining
 * clients it can take for less than that site costs.
 *
 * <p>On metric costs, a local optimum has distances of at most F + C and opening costs of at most F
 * + 2C, for any solution with the opening costs F and the distances C. Searching with opening costs
 * √2 times as high balances the two at a factor of 1 + √2. O(nm) time a round, O(n + m) memory.
 */
public final class ScaledSearch {
  private static final double SCALE = Math.sqrt(2);

  /** A move must gain this share of the cost, divided by the number of sites. */
  private static final double LEAST_GAIN = 1e-4;

  /** 1 + √2, with room for the gains that are too small to take. */
  private static final double FACTOR = 2.42;

  private static final long MOST_PAIRS = 1L << 28;
  private static final int STEPS_PER_PAIR = 8;

  private final LocationInstance instance;
  private final Effort effort;

  /** Scaled, and 0 for a site that must stay open, which no move then gains by closing. */
  private final double[] opening;

  private final IntList open = new IntArrayList();
  private final int[] siteOf;
  private final double[] nearest;

  /** For each open site, what closing it would gain in the move that was last priced. */
  private final double[] closingGain;

  private double cost = Double.POSITIVE_INFINITY;
  private int moveCount;

  private ScaledSearch(LocationInstance instance, Budget budget) {
    this.instance = instance;
    effort = Effort.of(budget, Effort.UNLIMITED);
    opening = Openings.extraCosts(instance, site -> SCALE * instance.openingCost(site));
    siteOf = new int[instance.clientCount()];
    nearest = new double[instance.clientCount()];
    closingGain = new double[instance.siteCount()];
  }

  /**
   * One search, with no bound.
   *
   * @throws BadInputException if the instance is too large
   */
  public static Outcome<LocationSolution> solve(
      LocationInstance instance, long seed, Budget budget) {
    long pairCount = (long) instance.clientCount() * instance.siteCount();
    if (pairCount > MOST_PAIRS) {
      throw new BadInputException(
          ("each round of this algorithm measures all pairs of a client and a site, and it takes at"
                  + " most %d, but there are %d; give --algorithm local-search or auto")
              .formatted(MOST_PAIRS, pairCount));
    }
    return Obstacles.<LocationSolution>stranded(instance)
        .orElseGet(() -> new ScaledSearch(instance, budget).run(new SplittableRandom(seed)));
  }

  private Outcome<LocationSolution> run(SplittableRandom random) {
    openCheapestSites();
    if (open.isEmpty()) {
      return Openings.outOfTime();
    }
    boolean reached = converge(Shuffle.range(opening.length, random));
    Outcome<LocationSolution> outcome =
        Openings.facilities(instance, open.toIntArray())
            .withMetric("moves", moveCount)
            .withMetric("localOptimum", reached);
    return reached && instance.distances().metric() ? outcome.withGuarantee(FACTOR) : outcome;
  }

  /** The paper's start: the best of the solutions that open the s cheapest sites, for any s. */
  private void openCheapestSites() {
    int[] order = Order.ascending(opening);
    int[] trialSite = new int[siteOf.length];
    Arrays.fill(nearest, Distances.FORBIDDEN);
    double paid = 0;
    for (int count = 1; count <= order.length && paid <= cost && !effort.spent(); count++) {
      int site = order[count - 1];
      attract(site, trialSite);
      paid += opening[site];
      double total = paid + serviceCost();
      // A tie goes to the longer list, so that it holds all the free sites.
      if (total <= cost && total < Double.POSITIVE_INFINITY) {
        cost = total;
        open.addElements(open.size(), order, open.size(), count - open.size());
        System.arraycopy(trialSite, 0, siteOf, 0, siteOf.length);
      }
    }
    Arrays.setAll(nearest, client -> instance.distance(client, siteOf[client]));
  }

  /** Tries the sites in turn until none gains; false if the effort ran out first. */
  private boolean converge(int[] order) {
    int idle = 0;
    for (int at = 0; idle < order.length; at = (at + 1) % order.length) {
      if (effort.spent()) {
        return false;
      }
      if (gain(order[at]) > LEAST_GAIN * cost / order.length) {
        move(order[at]);
        idle = 0;
      } else {
        idle++;
      }
    }
    return true;
  }

  private double gain(int site) {
    for (int at = 0; at < open.size(); at++) {
      closingGain[open.getInt(at)] = opening[open.getInt(at)];
    }
    closingGain[site] = 0;
    double gain = open.contains(site) ? 0 : -opening[site];
    for (int client = 0; client < nearest.length; client++) {
      double detour = instance.distance(client, site) - nearest[client];
      if (detour < 0) {
        gain -= instance.weight(client) * detour;
      } else {
        closingGain[siteOf[client]] -= weighted(client, detour);
      }
    }
    for (int at = 0; at < open.size(); at++) {
      gain += Math.max(0, closingGain[open.getInt(at)]);
    }
    effort.add((long) STEPS_PER_PAIR * (nearest.length + open.size()));
    return gain;
  }

  /** Makes the move that was last priced, and gives each client its nearest open site. */
  private void move(int site) {
    moveCount++;
    if (!open.contains(site)) {
      open.add(site);
    }
    open.removeIf((int other) -> closingGain[other] > 0);
    attract(site, siteOf);
    for (int client = 0; client < siteOf.length; client++) {
      if (closingGain[siteOf[client]] > 0) {
        reassign(client);
      }
    }
    cost = open.intStream().mapToDouble(other -> opening[other]).sum() + serviceCost();
  }

  private void attract(int site, int[] assignment) {
    for (int client = 0; client < nearest.length; client++) {
      double distance = instance.distance(client, site);
      if (distance < nearest[client]) {
        nearest[client] = distance;
        assignment[client] = site;
      }
    }
    effort.add((long) STEPS_PER_PAIR * nearest.length);
  }

  private void reassign(int client) {
    nearest[client] = Distances.FORBIDDEN;
    for (int at = 0; at < open.size(); at++) {
      double distance = instance.distance(client, open.getInt(at));
      if (distance < nearest[client]) {
        nearest[client] = distance;
        siteOf[client] = open.getInt(at);
      }
    }
    effort.add((long) STEPS_PER_PAIR * open.size());
  }

  private double serviceCost() {
    double total = 0;
    for (int client = 0; client < nearest.length; client++) {
      total += weighted(client, nearest[client]);
    }
    return total;
  }

  /** A forbidden pair is infinitely dear even to a client of no weight. */
  private double weighted(int client, double distance) {
    return distance == Distances.FORBIDDEN ? distance : instance.weight(client) * distance;
  }
}
