package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.location.algorithm.VolumeSteps;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best prices for the whole instance, which are the certificate, and the ascent to them. */
final class RootBound {
  final double[] scale;

  private final Task task;
  private final Relaxation relaxation;
  private final Cutoff cutoff;
  private final VolumeSteps ascent;
  private final double[] shortfall;
  private double[] prices;
  private double value;

  /** Starts from what each client pays in the plan, if there is one. */
  RootBound(Task task, Relaxation relaxation, Cutoff cutoff, @Nullable Plan plan, Effort effort) {
    this.task = task;
    this.relaxation = relaxation;
    this.cutoff = cutoff;
    shortfall = new double[task.clientCount];
    double[] paid = plan == null ? new double[task.clientCount] : payments(plan);
    scale = scales(paid, cutoff.target());
    // Where only the opening costs matter, no prices at all can be best.
    prices = new double[task.clientCount];
    value = Math.max(0, evaluate(prices, effort));
    ascent = new VolumeSteps(Task.tabulate(paid.length, c -> paid[c] / 2), scale, task.siteCount);
  }

  /** Each client's cost, and its part of the opening costs. */
  private double[] payments(Plan plan) {
    double[] paid = new double[task.clientCount];
    double opening = plan.loads.stream().mapToDouble(load -> task.opening[load.site]).sum();
    for (Plan.Load load : plan.loads) {
      for (int i = 0; i < load.clients.size(); i++) {
        int client = load.clients.getInt(i);
        long amount = load.amounts.getLong(i);
        paid[client] += task.share(client, amount) * task.costs.cost(client, load.site);
        paid[client] += opening * (double) amount / (double) Math.max(1, task.units.total);
      }
    }
    return paid;
  }

  /**
   * A blend of the client's own payment, the mean for its demand and weight, and the plain mean.
   */
  private double[] scales(double[] paid, double total) {
    double weights = Arrays.stream(Task.tabulate(paid.length, task.costs::weight)).sum();
    double demands = (double) Math.max(1, task.units.total);
    return Task.tabulate(
        paid.length,
        client -> {
          double byWeight = weights > 0 ? task.costs.weight(client) / weights : 0;
          double byDemand = (double) task.demand[client] / demands;
          return paid[client] / 2 + total * (byWeight / 8 + byDemand / 4 + 0.01 / paid.length);
        });
  }

  double value() {
    return value;
  }

  double[] prices() {
    return prices;
  }

  /** How often each site was chosen of late. */
  double[] usage() {
    return ascent.usage;
  }

  boolean converged() {
    return ascent.converged();
  }

  void reheat() {
    ascent.reheat();
  }

  /** Takes some steps, and leaves the relaxation at the prices that they reach. */
  void climb(Effort effort) {
    relaxation.restrict(Decisions.root(task));
    ascent.climb(relaxation, cutoff.target(), cutoff.goal(), effort);
    double reached = evaluate(ascent.prices, effort);
    if (reached > value) {
      value = reached;
      prices = ascent.prices.clone();
    }
  }

  /** Puts the relaxation back at the ascent's prices. */
  void revisit(Effort effort) {
    evaluate(ascent.prices, effort);
  }

  private double evaluate(double[] at, Effort effort) {
    boolean exists = relaxation.restrict(Decisions.root(task));
    double reached = exists ? relaxation.evaluate(at, shortfall) : 0;
    effort.add(relaxation.work());
    return reached;
  }
}
