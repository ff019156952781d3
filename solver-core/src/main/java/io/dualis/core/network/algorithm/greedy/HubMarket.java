package io.dualis.core.network.algorithm.greedy;

import static io.dualis.core.graph.Multigraph.NONE;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Online facility location with arbitrary costs, after Alon, Awerbuch, Azar, Buchbinder and Naor.
 * The facilities are the nodes that have a cost, and one more that has none.
 *
 * <p>A client raises, for each facility, the lesser of its connection and the facility's opening,
 * at a rate inverse to that one's cost, until they add up to 1. A value x is kept as its level ln(1
 * + n x), which then grows linearly. A facility opens once its value passes the least of about 2
 * log i uniform numbers, where i counts the clients.
 */
final class HubMarket {
  private static final int BISECTIONS = 50;

  /** The work of serving a client, for each facility that it could use. */
  static final int STEPS_PER_HUB = 40 * BISECTIONS;

  private final double[] opening;
  private final double[] level;
  private final double[] threshold;
  private final int[] draws;
  private final long facilities;
  private final SplittableRandom random;
  private int clients;

  HubMarket(double[] opening, long seed) {
    this.opening = opening.clone();
    level = new double[opening.length];
    threshold = new double[opening.length];
    draws = new int[opening.length];
    facilities = 1 + Arrays.stream(opening).filter(cost -> cost > 0).count();
    random = new SplittableRandom(seed);
    Arrays.fill(threshold, 1);
  }

  /**
   * Serves a client, and returns its facility, or {@link Multigraph#NONE} for the free one.
   *
   * @param direct the cost of connecting to the free one
   * @param hubs the facilities that cost less than that to connect to
   */
  int serve(double direct, int[] hubs, IntToDoubleFunction connection) {
    clients++;
    double early = 0;
    double late = direct * Math.log1p((double) facilities);
    for (int step = 0; step < BISECTIONS && hubs.length > 0; step++) {
      double time = (early + late) / 2;
      double flow =
          value(time / direct)
              + Arrays.stream(hubs).mapToDouble(hub -> value(levelAt(time, hub, connection))).sum();
      early = flow < 1 ? time : early;
      late = flow < 1 ? late : time;
    }
    int chosen = NONE;
    double least = direct;
    for (int hub : hubs) {
      level[hub] = Math.max(level[hub], levelAt(late, hub, connection));
      if (connection.applyAsDouble(hub) < least && isOpen(hub)) {
        chosen = hub;
        least = connection.applyAsDouble(hub);
      }
    }
    return chosen;
  }

  private double levelAt(double time, int hub, IntToDoubleFunction connection) {
    double cost = connection.applyAsDouble(hub);
    return Math.min(time / cost, (time + opening[hub] * level[hub]) / (cost + opening[hub]));
  }

  private double value(double ofLevel) {
    return Math.expm1(ofLevel) / (double) facilities;
  }

  private boolean isOpen(int hub) {
    for (; draws[hub] < 2 * Math.ceil(Math.log1p(clients) / Math.log(2)); draws[hub]++) {
      threshold[hub] = Math.min(threshold[hub], random.nextDouble());
    }
    return value(level[hub]) >= threshold[hub];
  }
}
