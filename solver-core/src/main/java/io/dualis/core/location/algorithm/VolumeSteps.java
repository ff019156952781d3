package io.dualis.core.location.algorithm;

import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Raises a Lagrangian function of prices on clients by the volume algorithm (Barahona and Anbil
 * 2000): steps go from the best prices so far along a running average of subgradients, and the same
 * average of the chosen sites approaches a solution of the linear relaxation.
 *
 * <p>Each client moves in units of its own scale, so that light and heavy clients, and those in
 * dense and sparse regions, converge together.
 *
 * <p>A step takes one evaluation of the function, and O(n) time besides. The steps need not reach
 * the maximum.
 */
public final class VolumeSteps {
  /** A concave function of the prices, whose value comes with a choice of sites. */
  public interface Dual {
    /** The value. Sets how much of each client the chosen sites leave unserved. */
    double evaluate(double[] prices, double[] shortfall);

    /** Blends the last choice into each site's usage with this weight; see {@link #fade}. */
    void blend(double[] usage, double share);

    /** The work of the last step. */
    long work();
  }

  // The stride is the share of the way to the target that a step aims to cover.
  private static final double FIRST_STRIDE = 0.3;
  private static final double LONGEST_STRIDE = 2;
  private static final double SHORTEST_STRIDE = 0.001;
  private static final double LONGER = 1.1;
  private static final double SHORTER = 0.66;

  // The stride shortens after this many steps without progress.
  private static final int FIRST_PATIENCE = 15;
  private static final int MOST_PATIENCE = 10_000;

  /** The share of the way to the target that counts as progress. */
  private static final double LEAST_PROGRESS = 1e-4;

  /** Aiming a little too high reaches an optimal face, where aiming at it only draws near. */
  private static final double OVERSHOOT = 1e-4;

  // The weight of the newest subgradient in the average follows the stride, within these limits.
  private static final double LEAST_SHARE = 0.01;
  private static final double MOST_SHARE = 0.1;

  // After a restart the prices are already good, so the average is longer and the patience shorter.
  private static final double MOST_SHARE_AFTER_RESTART = 0.03;
  private static final int PATIENCE_AFTER_RESTART = 8;

  // A box is left after this many steps, or once its caps block this share of the rise.
  private static final int STEPS_PER_BOX = 50;
  private static final double MOST_BLOCKED = 0.2;

  /** The share by which a price may rise within one box. */
  private static final double BOX = 0.2;

  private static final double WIDER = 4;

  /** The best prices. */
  public final double[] prices;

  /** How often each site was chosen of late, from 0 to 1. */
  public final double[] usage;

  private final double[] caps;
  private final double[] scale;
  private final double[] trial;
  private final double[] shortfall;
  private final double[] direction;
  private double stride = FIRST_STRIDE;
  private int patience = FIRST_PATIENCE;
  private int failures;
  private double mostShare = MOST_SHARE;
  private boolean started;
  private double startValue;

  public VolumeSteps(double[] prices, double[] scale, int siteCount) {
    this.prices = prices;
    this.scale = scale;
    caps = new double[prices.length];
    Arrays.fill(caps, Double.POSITIVE_INFINITY);
    usage = new double[siteCount];
    trial = new double[prices.length];
    shortfall = new double[prices.length];
    direction = new double[prices.length];
  }

  public boolean converged() {
    return stride < SHORTEST_STRIDE;
  }

  /** Goes back to long steps, and shortens them more slowly than before. */
  public void reheat() {
    stride = FIRST_STRIDE;
    patience = Math.min(MOST_PATIENCE, patience + patience / 2);
  }

  /** Forgets everything, and goes on from other prices. */
  public void restart(double[] from) {
    System.arraycopy(from, 0, prices, 0, prices.length);
    Arrays.fill(caps, Double.POSITIVE_INFINITY);
    stride = FIRST_STRIDE;
    patience = PATIENCE_AFTER_RESTART;
    mostShare = MOST_SHARE_AFTER_RESTART;
    failures = 0;
    started = false;
  }

  /**
   * The caps on the prices during the next climb, up to which its function must be right. Until
   * this is called there are none. A cap is further off if the price has reached the last one.
   */
  public double[] nextBox(IntToDoubleFunction ceiling) {
    for (int client = 0; client < caps.length; client++) {
      double price = prices[client];
      double room = BOX * Math.max(price, scale[client]) * (price >= caps[client] ? WIDER : 1);
      caps[client] = Math.min(ceiling.applyAsDouble(client), price + room);
    }
    return caps;
  }

  /** The function's value where the last climb began. */
  public double startValue() {
    return startValue;
  }

  /**
   * Takes some steps, stopping early at the goal.
   *
   * @param target the cost of a solution, which sets the length of the steps
   * @return whether more steps are worth taking
   */
  public boolean climb(Dual dual, double target, double goal, Effort effort) {
    double value = dual.evaluate(prices, shortfall);
    average(dual, started ? share() : 1);
    started = true;
    startValue = value;
    if (value >= goal) {
      // The caller has not accepted this value before, as with an allowance for rounding above 1.
      stride *= SHORTER;
    }
    for (int step = 0;
        step < STEPS_PER_BOX && value < goal && !converged() && !effort.spent();
        step++) {
      boolean hemmedIn = !move(stride * Math.max(target - value, OVERSHOOT * target));
      if (hemmedIn && step >= FIRST_PATIENCE) {
        break;
      }
      double reached = dual.evaluate(trial, shortfall);
      boolean stillRising = agreement() >= 0;
      average(dual, share());
      adaptStride(reached - value > LEAST_PROGRESS * (target - value), stillRising);
      if (reached > value) {
        value = reached;
        System.arraycopy(trial, 0, prices, 0, prices.length);
      }
      effort.add(dual.work());
    }
    return value < goal && !converged();
  }

  private double share() {
    return Math.max(LEAST_SHARE, Math.min(mostShare, stride));
  }

  private void adaptStride(boolean progressed, boolean stillRising) {
    if (progressed) {
      failures = 0;
      stride = stillRising ? Math.min(LONGEST_STRIDE, stride * LONGER) : stride;
    } else if (++failures >= patience) {
      failures = 0;
      stride *= SHORTER;
    }
  }

  /**
   * Sets the trial prices where the averaged subgradient promises this rise.
   *
   * @return false if the caps hold back much of that rise
   */
  private boolean move(double rise) {
    double slope = 0;
    double blocked = 0;
    for (int client = 0; client < prices.length; client++) {
      double part = scale[client] * direction[client] * direction[client];
      slope += part;
      blocked += prices[client] >= caps[client] && direction[client] > 0 ? part : 0;
    }
    double length = slope > 0 ? Math.min(1, rise / slope) : 0;
    for (int client = 0; client < prices.length; client++) {
      double price = prices[client] + length * scale[client] * direction[client];
      trial[client] = Math.max(0, Math.min(caps[client], price));
    }
    return blocked <= MOST_BLOCKED * slope;
  }

  private double agreement() {
    double product = 0;
    for (int client = 0; client < prices.length; client++) {
      product += scale[client] * direction[client] * shortfall[client];
    }
    return product;
  }

  private void average(Dual dual, double share) {
    for (int client = 0; client < prices.length; client++) {
      direction[client] = fade(direction[client], share) + share * shortfall[client];
    }
    dual.blend(usage, share);
  }

  /** What stays of an average. It stops short of subnormal numbers, which are slow. */
  public static double fade(double value, double share) {
    return Math.abs(value) < 1e-9 ? 0 : (1 - share) * value;
  }
}
