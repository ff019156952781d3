package io.dualis.core.location.algorithm.median;

import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.location.algorithm.costs.Sweep;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Bounds k-median or facility location from below by putting a price on serving each client
 * (Cornuéjols, Fisher and Nemhauser 1977).
 *
 * <p>A site's <em>revenue</em> is the sum over the clients of max(0, price - cost). For any prices,
 * no solution costs less than their sum minus the revenues of the fixed sites and of the best
 * others, k in all; or, with opening costs, minus what the revenues exceed those by. The best
 * prices reach the value of the linear relaxation.
 *
 * <p>Each round tunes the prices within a box and on a {@link Core} of O(n) pairs, and then
 * computes the revenue of every site. Only that last step, of O(nm) time at worst, yields a bound.
 */
final class LagrangianBound {
  private static final int CORE_PAIRS_PER_CLIENT = 64;
  private static final int LARGEST_CORE = 6_000_000;
  private static final double FAVOURED_SHARE = 0.2;
  private static final int TUNING_PER_PRICING = 2;
  private static final int SAMPLED_SITES = 16;

  /** The usage above which a site counts as part of the relaxation's solution. */
  private static final double IN_USE = 0.01;

  private final ServiceCosts costs;
  private final Quota quota;
  private final int[] fixed;
  private final boolean exact;
  private final Sweep sweep;
  private final Catchment catchment;
  private final @Nullable Hits[] hits;
  private final Core core;
  private final double[] scale;
  private final VolumeAscent ascent;
  private final double[] revenue;
  private final Decisions everything;
  private @Nullable Relaxation best;
  private double[] bestPrices;
  private double bestValue;
  private long pricingSteps;

  /** Starts from prices that a good solution suggests. */
  LagrangianBound(Assignment start, boolean exact, Sweep sweep) {
    this.costs = start.costs;
    this.quota = Quota.of(start);
    this.fixed = Arrays.copyOf(start.openSites(), start.fixedCount);
    this.exact = exact;
    this.sweep = sweep;
    catchment = costs.catchment();
    hits = new Hits[sweep.workerCount()];
    core = new Core(costs.siteCount);
    revenue = new double[costs.siteCount];
    bestPrices = new double[costs.clientCount];
    scale = scales(start);
    ascent = new VolumeAscent(firstPrices(start), scale, costs, quota);
    everything = Decisions.none(costs.siteCount, fixed);
  }

  /** About how far each price may have to move. */
  private double[] scales(Assignment start) {
    double dearest = 0;
    double weight = 0;
    for (int client = 0; client < costs.clientCount; client++) {
      dearest = Math.max(dearest, start.nearest[client]);
      weight += costs.weight(client);
    }
    // With most sites open, most clients pay nothing, but their prices still share a site's worth.
    double worth = Math.min(dearest, start.removalLoss[start.cheapestRemoval()]);
    double worths =
        quota.isFree()
            ? Arrays.stream(start.openSites()).skip(fixed.length).mapToDouble(costs::opening).sum()
            : worth * quota.k();
    double shared = worths / costs.clientCount;
    double[] scales = new double[costs.clientCount];
    for (int client = 0; client < scales.length; client++) {
      double usual =
          weight > 0 ? start.total() * (costs.weight(client) / weight) : costs.penalty(client);
      double room =
          Math.min(
              start.secondNearest[client], start.nearest[client] + 2 * Math.max(usual, shared));
      scales[client] = room + usual / 10;
    }
    return scales;
  }

  /**
   * Where the relaxation has no gap, the best prices lie between each client's nearest and
   * second-nearest cost. With at most one site to choose, they are known outright.
   */
  private double[] firstPrices(Assignment start) {
    double[] prices = new double[costs.clientCount];
    for (int client = 0; client < prices.length; client++) {
      double nearest = start.nearest[client];
      double second = start.secondNearest[client];
      if (isDirect()) {
        prices[client] = start.nearestSlot[client] < fixed.length ? nearest : second;
      } else {
        prices[client] = (nearest + Math.min(second, scale[client])) / 2;
      }
    }
    return prices;
  }

  private boolean isDirect() {
    return quota.isFree() ? fixed.length == costs.siteCount : quota.k() - fixed.length <= 1;
  }

  /** The best bound so far, safe from rounding errors, and rounded up if costs are whole. */
  double value() {
    return exact ? Math.ceil(bestValue) : bestValue;
  }

  /** The prices that prove {@link #value}. */
  double[] prices() {
    return bestPrices;
  }

  /** The solutions that the best prices leave below a cutoff, which lies above the bound. */
  Decisions narrowed(double cutoff) {
    return best == null || quota.isSettledBy(everything) ? everything : best.narrowed(cutoff);
  }

  /** Another ascent in the same units, which must be given its prices. */
  VolumeAscent newAscent() {
    return new VolumeAscent(new double[costs.clientCount], scale, costs, quota);
  }

  boolean converged() {
    return isDirect() ? pricingSteps > 0 : ascent.converged();
  }

  /** Lets a converged bound try again, more patiently. */
  void reheat() {
    ascent.reheat();
  }

  /** The work of computing every site's revenue once, estimated from a few of them. */
  double stepsToPrice(SplittableRandom random, Effort effort) {
    catchment.setLimits(ascent.prices);
    int count = Math.min(costs.siteCount, SAMPLED_SITES);
    long steps = 0;
    for (int i = 0; i < count; i++) {
      steps += price(0, random.nextInt(costs.siteCount));
    }
    effort.add(steps);
    return (double) steps / count * costs.siteCount;
  }

  double stepsToCheck() {
    return costs.stepsToCheck(ascent.prices);
  }

  /** Runs one round, aiming to show that no solution costs less than {@code goal}. */
  void improve(Placement incumbent, double goal, SplittableRandom random, Effort effort) {
    double enough = exact ? goal - 0.99 : goal * (1 - 1e-11);
    // Where pricing all sites is dear, it waits until tuning has had more work than that.
    long end = effort.done() + TUNING_PER_PRICING * pricingSteps;
    boolean rising = true;
    while (rising && effort.done() < end && !effort.spent()) {
      catchment.setLimits(ascent.nextBox());
      fillCore(incumbent.sites, random, effort);
      rising = !effort.spent() && ascent.climb(core, incumbent.cost, enough, effort);
    }
    priceAllSites(effort);
  }

  /** The sites that the relaxation favours, best first; chance decides among those in use. */
  int[] favourites(int count, double chance, SplittableRandom random) {
    double[] merit = new double[costs.siteCount];
    for (int site = 0; site < merit.length; site++) {
      double usage = ascent.usage[site];
      merit[site] = usage > IN_USE ? usage * (1 + chance * random.nextDouble()) : 0;
    }
    for (int site : fixed) {
      merit[site] = Double.POSITIVE_INFINITY;
    }
    int[] sites = new int[costs.siteCount];
    Arrays.setAll(sites, site -> site);
    IntArrays.quickSort(
        sites,
        (a, b) ->
            merit[a] == merit[b]
                ? Double.compare(profit(b), profit(a))
                : Double.compare(merit[b], merit[a]));
    System.arraycopy(fixed, 0, sites, 0, fixed.length);
    return Arrays.copyOf(sites, Math.min(count, sites.length));
  }

  private double profit(int site) {
    return revenue[site] - costs.opening(site);
  }

  /**
   * The incumbent keeps the core's function below its cost. The favourites fill a share of the
   * room, and random sites the rest, so that no region's prices can rise unopposed.
   */
  private void fillCore(int[] incumbent, SplittableRandom random, Effort effort) {
    long room = Math.min(LARGEST_CORE, (long) CORE_PAIRS_PER_CLIENT * costs.clientCount);
    int[] ranked = favourites(costs.siteCount, 0, random);
    effort.add(100L * ranked.length);
    core.clear(fixed.length);
    addToCore(incumbent, Long.MAX_VALUE, effort);
    addToCore(ranked, core.pairCount() + (long) (FAVOURED_SHARE * room), effort);
    addToCore(
        Shuffle.of(ranked, random),
        core.pairCount() + (long) ((1 - FAVOURED_SHARE) * room),
        effort);
    for (int site = 0; site < costs.siteCount; site++) {
      ascent.usage[site] = core.holds(site) ? ascent.usage[site] : 0;
    }
  }

  private void addToCore(int[] sites, long pairLimit, Effort effort) {
    Hits found = hits(0);
    for (int i = 0; i < sites.length && core.pairCount() < pairLimit && !effort.spent(); i++) {
      if (!core.holds(sites[i])) {
        catchment.scan(sites[i], found);
        core.add(sites[i], found);
        effort.add(found.work + found.size);
      }
    }
  }

  private void priceAllSites(Effort effort) {
    long start = effort.done();
    catchment.setLimits(ascent.prices);
    if (sweep.first(costs.siteCount, effort, this::price) < 0) {
      return;
    }
    pricingSteps = effort.done() - start;
    Relaxation relaxation = new Relaxation(costs, ascent.prices, revenue, everything, quota);
    if (relaxation.value() > bestValue) {
      best = relaxation;
      bestValue = relaxation.value();
      bestPrices = ascent.prices.clone();
    }
  }

  private long price(int worker, int site) {
    Hits found = hits(worker);
    catchment.scan(site, found);
    revenue[site] = catchment.surplus(found);
    return found.work + found.size;
  }

  private Hits hits(int worker) {
    Hits found = hits[worker];
    if (found == null) {
      found = costs.hits();
      hits[worker] = found;
    }
    return found;
  }
}
