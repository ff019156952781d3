package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import java.util.Arrays;

/**
 * Adds up the {@link Repair}s of all rules to one bound, without counting any cost twice.
 *
 * <p>Each block's extra cost is shared among its rules. A rule that holds the share g / c of every
 * block on which a repair of cost c falls accounts for g by itself, however it is repaired, and so
 * too if it is broken for a penalty of at least g. The shares go greedily, dearest rule first.
 */
final class Repairs {
  /** Far more than the rounding of the shares can add up to. */
  private static final double MARGIN = 1e-9;

  private final Model model;
  private final Node node;
  private final Repair[] repairs;
  private final int[] order;
  private final long[] accounted;
  private final double[] shareLeft;

  Repairs(Model model, Node node, Meter meter) {
    this.model = model;
    this.node = node;
    JoinCosts joins = new JoinCosts(model, meter);
    repairs = new Repair[model.constraints.length];
    Arrays.setAll(repairs, rule -> new Repair(model.constraints[rule], node, joins, meter));
    order = new int[repairs.length];
    accounted = new long[repairs.length];
    shareLeft = new double[model.steps];
  }

  Repair of(int rule) {
    return repairs[rule];
  }

  /** What keeping the rule or paying for it costs at least, as last priced. */
  long gain(int rule) {
    return Math.min(repairs[rule].cost(), model.tariff.penalty(rule));
  }

  /** The rule's part of the last {@link #together}. */
  long accounted(int rule) {
    return accounted[rule];
  }

  /**
   * A bound on the extra authorisation cost and further penalties of any plan of the node, or on
   * the former alone.
   */
  long together(boolean onlyKept) {
    int count = 0;
    for (int rule = 0; rule < repairs.length; rule++) {
      Node.Fate fate = node.fate(rule);
      accounted[rule] = 0;
      if (repairs[rule].cost() > 0
          && (onlyKept ? fate == Node.Fate.KEPT : fate != Node.Fate.PAID)) {
        int place = count++;
        for (; place > 0 && repairs[order[place - 1]].cost() < repairs[rule].cost(); place--) {
          order[place] = order[place - 1];
        }
        order[place] = rule;
      }
    }
    Arrays.fill(shareLeft, 1);
    long sum = 0;
    for (int i = 0; i < count && sum < Tariff.NEVER; i++) {
      accounted[order[i]] = share(order[i]);
      sum += accounted[order[i]];
    }
    return sum;
  }

  private long share(int rule) {
    Repair repair = repairs[rule];
    Block[] blocks = repair.blocks();
    long most = node.fate(rule) == Node.Fate.KEPT ? repair.cost() : gain(rule);
    for (int place = 0; place < blocks.length; place++) {
      double left = shareLeft[blocks[place].leader()];
      if (left < 1 && repair.costOn(place) < Tariff.NEVER) {
        most = Math.min(most, (long) (Math.max(0, left - MARGIN) * (double) repair.costOn(place)));
      }
    }
    for (int place = 0; place < blocks.length && most > 0; place++) {
      if (repair.costOn(place) < Tariff.NEVER) {
        shareLeft[blocks[place].leader()] -=
            Math.max(MARGIN, (double) most / (double) repair.costOn(place));
      }
    }
    return most;
  }
}
