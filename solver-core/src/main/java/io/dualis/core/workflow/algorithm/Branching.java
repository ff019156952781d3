package io.dualis.core.workflow.algorithm;

import java.util.List;

/**
 * Chooses what to decide next: the most active literal of an unmet demand, favouring demands with
 * few ways left to hold. It never joins blocks that no rule asks it to join.
 */
final class Branching {
  /** Returned instead of a literal when every demand is met. */
  static final int SATISFIED = -1;

  private final Trail trail;
  private final Activity activity;
  private final int[][] demands;

  Branching(Trail trail, Activity activity, List<int[]> demands) {
    this.trail = trail;
    this.activity = activity;
    this.demands = demands.toArray(new int[0][]);
  }

  /** An open literal to affirm, or {@link #SATISFIED}. */
  int next() {
    activity.reserve(trail.variables());
    int best = SATISFIED;
    double highest = -1;
    for (int[] demand : demands) {
      int ways = waysLeft(demand);
      for (int i = 0; ways > 0 && i < demand.length; i++) {
        double score = (1 + activity.of(Trail.variable(demand[i]))) / ways;
        if (score > highest && trail.value(demand[i]) == Trail.OPEN) {
          highest = score;
          best = demand[i];
        }
      }
    }
    return best;
  }

  /** The number of open literals, or 0 if the demand is met. */
  private int waysLeft(int[] demand) {
    int open = 0;
    for (int literal : demand) {
      if (trail.value(literal) == Trail.TRUE) {
        return 0;
      }
      open += trail.value(literal) == Trail.OPEN ? 1 : 0;
    }
    return open;
  }
}
