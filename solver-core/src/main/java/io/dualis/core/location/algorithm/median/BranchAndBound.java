package io.dualis.core.location.algorithm.median;

import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.metric.Hits;
import io.dualis.core.search.OpenCases;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Tolerance;

/**
 * Closes the gap of the {@link LagrangianBound} by branching on whether a site is open.
 *
 * <p>A node tunes its parent's prices on a {@link Core} of all the sites that it has not closed,
 * fixes sites by their reduced costs, and branches on the one whose usage is nearest to a half. The
 * node of least bound goes first while memory allows, and otherwise the newest. The search can stop
 * and resume at any time, and takes exponential time at worst.
 */
final class BranchAndBound {
  /** The most pairs in a node's core; at 12 bytes each, and half as much again while it grows. */
  private static final int LARGEST_CORE = 1 << 24;

  /** The most prices and sites that the nodes waiting in order of bound may hold together. */
  private static final long LARGEST_QUEUE = 1 << 23;

  /** A node branches once a round of tuning closes less than this share of its gap. */
  private static final double LEAST_PROGRESS = 0.2;

  private static final class Node {
    final Decisions decisions;
    final double[] prices;
    final double bound;

    Node(Decisions decisions, double[] prices, double bound) {
      this.decisions = decisions;
      this.prices = prices;
      this.bound = bound;
    }
  }

  private final Incumbent incumbent;
  private final ServiceCosts costs;
  private final Quota quota;
  private final double enough;
  private final Catchment catchment;
  private final Hits hits;
  private final Core core;
  private final VolumeAscent ascent;
  private final double[] revenue;
  private final OpenCases<Node> open =
      new OpenCases<>(node -> node.bound, this::size, LARGEST_QUEUE);
  private long nodeCount;
  private boolean tooLarge;

  /** Prepares to find the optimum, or to show that it is at least {@code enough}. */
  BranchAndBound(Incumbent incumbent, LagrangianBound root, double enough) {
    this.incumbent = incumbent;
    this.enough = enough;
    costs = incumbent.costs;
    quota = incumbent.quota;
    catchment = costs.catchment();
    hits = costs.hits();
    core = new Core(costs.siteCount);
    ascent = root.newAscent();
    revenue = new double[costs.siteCount];
    open.add(new Node(root.narrowed(cutoff()), root.prices(), root.value()));
  }

  /** Whether no solution is left that could beat both the incumbent and {@code enough}. */
  boolean finished() {
    return open.isEmpty();
  }

  /** Whether the search has stopped at a node that does not fit in memory. */
  boolean tooLarge() {
    return tooLarge;
  }

  long nodeCount() {
    return nodeCount;
  }

  /**
   * No solution costs less. Once finished, it meets the goal, within the tolerance if fractional.
   */
  double value() {
    double least = Math.min(cutoff(), open.bound());
    return incumbent.exact ? Math.ceil(least) : least;
  }

  /** Takes nodes until it has done about the given work. */
  void search(long steps, Effort effort) {
    long start = effort.done();
    while (!finished() && !tooLarge && effort.done() - start < steps && !effort.spent()) {
      Node node = open.take();
      nodeCount++;
      solve(node, effort);
    }
  }

  private double goal() {
    return Math.min(enough, incumbent.cost());
  }

  /** The least bound that rules out an improvement. */
  private double cutoff() {
    return incumbent.exact ? Math.nextUp(goal() - 1) : goal() * (1 - Tolerance.RELATIVE / 2);
  }

  private void solve(Node node, Effort effort) {
    ascent.restart(node.prices);
    Decisions decisions = node.decisions;
    double bound = node.bound;
    while (bound < cutoff() && !quota.isSettledBy(decisions)) {
      if (!fillCore(decisions, effort)) {
        open.add(new Node(decisions, node.prices, bound));
        return;
      }
      double aim = incumbent.exact ? goal() - 0.99 : goal() * (1 - Tolerance.RELATIVE / 4);
      ascent.climb(core, incumbent.cost(), aim, effort);
      Relaxation relaxation = relax(decisions);
      bound = Math.max(bound, relaxation.value());
      if (bound >= cutoff()) {
        return;
      }
      decisions = relaxation.narrowed(cutoff());
      double risen = relaxation.value() - ascent.startValue();
      if (risen <= LEAST_PROGRESS * (cutoff() - relaxation.value())
          && !quota.isSettledBy(decisions)) {
        incumbent.offer(relaxation.chosen());
        branch(decisions, bound);
        return;
      }
    }
    if (bound < cutoff() && !incumbent.offer(quota.onlySolution(decisions))) {
      open.add(new Node(decisions, node.prices, bound));
    }
  }

  /** Lists every pair that can matter in the next box, unless effort or memory runs out. */
  private boolean fillCore(Decisions decisions, Effort effort) {
    catchment.setLimits(ascent.nextBox());
    core.clear(decisions.open.length);
    for (int site : decisions.remaining()) {
      catchment.scan(site, hits);
      effort.add(hits.work + hits.size);
      tooLarge = core.pairCount() > LARGEST_CORE - hits.size;
      if (tooLarge || effort.spent()) {
        return false;
      }
      core.add(site, hits);
    }
    return true;
  }

  private Relaxation relax(Decisions decisions) {
    for (int place = 0; place < core.size(); place++) {
      revenue[core.site(place)] = core.revenue(place, ascent.prices);
    }
    return new Relaxation(costs, ascent.prices, revenue, decisions, quota);
  }

  private void branch(Decisions decisions, double bound) {
    int chosen = decisions.undecided[0];
    for (int site : decisions.undecided) {
      if (Math.abs(ascent.usage[site] - 0.5) < Math.abs(ascent.usage[chosen] - 0.5)) {
        chosen = site;
      }
    }
    double[] prices = ascent.prices.clone();
    open.add(new Node(decisions.closing(chosen), prices, bound));
    open.add(new Node(decisions.opening(chosen), prices, bound));
  }

  private long size(Node node) {
    return (long) costs.clientCount + node.decisions.open.length + node.decisions.undecided.length;
  }
}
