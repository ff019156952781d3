package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.VolumeSteps;
import io.dualis.core.metric.Distances;
import io.dualis.core.spi.Effort;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A depth-first search over which sites open. Each node tunes its parent's prices, tries the sites
 * that the {@link Relaxation} chooses, fixes sites by their reduced costs, and branches on the one
 * most in doubt. Once all sites are decided a flow gives the split optimum; for single assignment
 * the search goes on, with a branch for each site that a disputed client can go to.
 *
 * <p>It is exact if it {@link #finished}, which takes exponential time at worst.
 */
final class BranchAndBound {
  /** The search branches on the site whose usage is nearest to this. */
  private static final double MOST_DOUBTFUL_USAGE = 0.6;

  private record Node(Decisions decisions, Prices parent) {}

  /** Prices that siblings share. */
  private static final class Prices {
    final double[] values;

    Prices(double[] values) {
      this.values = values.clone();
    }
  }

  private final Task task;
  private final Relaxation relaxation;
  private final Incumbent incumbent;
  private final Cutoff cutoff;
  private final VolumeSteps ascent;
  private final double[] shortfall;
  private final Deque<Node> stack = new ArrayDeque<>();
  private boolean unproved;
  private long nodeCount;

  BranchAndBound(
      Task task,
      Relaxation relaxation,
      Incumbent incumbent,
      Cutoff cutoff,
      double[] prices,
      double[] scale) {
    this.task = task;
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.cutoff = cutoff;
    ascent = new VolumeSteps(prices.clone(), scale, task.siteCount);
    shortfall = new double[task.clientCount];
    stack.push(new Node(Decisions.root(task), new Prices(prices)));
  }

  /** Whether no solution is below the cutoff's goal. */
  boolean finished() {
    return stack.isEmpty() && !unproved;
  }

  long nodeCount() {
    return nodeCount;
  }

  /** Takes nodes for about so many steps. If the effort ends within one, there is no proof. */
  void search(long steps, Effort effort) {
    long end = effort.done() + steps;
    while (!stack.isEmpty() && effort.done() < end && !effort.spent()) {
      nodeCount++;
      expand(stack.pop(), effort);
      unproved |= effort.spent();
    }
  }

  private void expand(Node node, Effort effort) {
    Decisions decisions = node.decisions();
    effort.add(1000 + 50L * task.siteCount);
    if (!relaxation.restrict(decisions)) {
      return;
    }
    boolean sitesDecided = decisions.undecided.isEmpty();
    if (sitesDecided && incumbent.flowValue(decisions.open, effort) >= cutoff.goal()) {
      return;
    }
    if (sitesDecided && !task.single) {
      // The flow was offered, so only rounding can have kept its bound below the goal.
      unproved = true;
      return;
    }
    ascent.restart(node.parent().values);
    ascent.climb(relaxation, cutoff.target(), cutoff.goal(), effort);
    double bound = relaxation.evaluate(ascent.prices, shortfall);
    effort.add(2 * relaxation.work());
    if (bound >= cutoff.goal()) {
      return;
    }
    BitSet chosen = relaxation.chosen();
    if (incumbent.flowValue(chosen, effort) < cutoff.goal() && task.single && !effort.spent()) {
      incumbent.repair(chosen, relaxation.wishes(), effort);
    }
    if (bound >= cutoff.goal()) {
      return;
    }
    Prices prices = new Prices(ascent.prices);
    if (sitesDecided) {
      branchOnClient(decisions, prices);
    } else {
      branchOnSite(relaxation.narrowed(cutoff.goal()), prices);
    }
  }

  private void branchOnSite(Decisions decisions, Prices prices) {
    double[] usage = ascent.usage;
    Optional<Integer> doubtful =
        decisions.undecided.stream()
            .boxed()
            .min(Comparator.comparingDouble(site -> Math.abs(usage[site] - MOST_DOUBTFUL_USAGE)));
    if (doubtful.isEmpty()) {
      stack.push(new Node(decisions, prices));
      return;
    }
    int site = doubtful.get();
    stack.push(new Node(decisions.with(site, false), prices));
    stack.push(new Node(decisions.with(site, true), prices));
  }

  private void branchOnClient(Decisions decisions, Prices prices) {
    List<Plan.Load> loads = Plan.emptyLoads(task, decisions.open.stream().toArray());
    Map<Integer, Plan.Load> loadOf = new HashMap<>();
    loads.forEach(load -> loadOf.put(load.site, load));
    BitSet pinned = new BitSet();
    for (Decisions.Pin pin = decisions.pins; pin != null; pin = pin.earlier()) {
      int client = pin.client();
      pinned.set(client);
      loadOf
          .computeIfAbsent(pin.site(), site -> new Plan.Load(task, site))
          .add(task, client, task.demand[client], task.costs.cost(client, pin.site()));
    }
    Optional<Integer> disputed =
        IntStream.range(0, task.clientCount)
            .filter(client -> !pinned.get(client))
            .boxed()
            .max(
                Comparator.<Integer, Boolean>comparing(client -> shortfall[client] != 0)
                    .thenComparingLong(client -> task.demand[client]));
    if (disputed.isEmpty()) {
      incumbent.offer(new Plan(task, loads, incumbent.rents()));
      return;
    }
    int client = disputed.get();
    loads.stream()
        .filter(load -> load.total + task.demand[client] <= task.capacity[load.site])
        .map(load -> load.site)
        .filter(site -> task.costs.cost(client, site) != Distances.FORBIDDEN)
        .sorted(Comparator.comparingDouble(site -> -task.costs.cost(client, site)))
        .forEachOrdered(site -> stack.push(new Node(decisions.pinning(client, site), prices)));
  }
}
