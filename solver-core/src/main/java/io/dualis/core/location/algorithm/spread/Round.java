package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.algorithm.Groups;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import io.dualis.core.metric.Space;
import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What one sweep asks of every block.
 *
 * @param candidates the places that may be swapped for any centre
 * @param targets by cluster, the embedded estimate of the best place for its centre
 * @param homes by cluster, the places that may serve all its points instead of its centre
 * @param draws how many points to draw as later candidates
 * @param nearby how many points near each target to bring back as later homes
 */
record Round(
    Criterion criterion,
    PointBlock centres,
    PointBlock candidates,
    List<double[]> targets,
    Selection homes,
    int draws,
    int nearby,
    long seed)
    implements PointCloud.Scan<Round.Findings> {

  /** The answer of some blocks. Its size does not depend on how many they are. */
  static final class Findings implements Serializable {
    private static final long serialVersionUID = 1L;

    final SwapTally tally;
    final Pull pull;

    /** By home, what its cluster's points would cost there. */
    final double[] homeCosts;

    Selection drawn;
    Selection nearby;

    private Findings(Round round, PointBlock block) {
      Nearest nearest = Nearest.of(block, round.centres.embedded());
      tally =
          new SwapTally(
              round.criterion, block, nearest, round.centres.size(), round.candidates.embedded());
      double[] toTarget = new double[block.size()];
      pull =
          new Pull(
              round.criterion, block, nearest, round.targets.toArray(double[][]::new), toTarget);
      homeCosts = round.homeCosts(block, nearest);
      nearby = Selection.of(block, nearest.first, toTarget, round.nearby);
      SplittableRandom random = new SplittableRandom(round.seed + block.firstRow());
      drawn = draw(round.criterion, block, nearest, round.draws, random);
    }

    Findings merge(Findings later) {
      tally.merge(later.tally);
      pull.merge(later.pull);
      SwapTally.add(homeCosts, later.homeCosts);
      drawn = drawn.merge(later.drawn);
      nearby = nearby.merge(later.nearby);
      return this;
    }
  }

  @Override
  public Findings of(PointBlock block) {
    return new Findings(this, block);
  }

  /**
   * Draws points without replacement, in proportion to their costs. Each waits an exponential time
   * at that rate and the earliest win, so merged draws are a draw from all the blocks.
   */
  static Selection draw(
      Criterion criterion, PointBlock block, Nearest nearest, int count, SplittableRandom random) {
    double[] waits = new double[block.size()];
    for (int point = 0; point < waits.length; point++) {
      double rate = nearest.cost(criterion, point);
      waits[point] = rate > 0 ? random.nextExponential() / rate : Double.POSITIVE_INFINITY;
    }
    return Selection.of(block, new int[waits.length], waits, count);
  }

  private double[] homeCosts(PointBlock block, Nearest nearest) {
    Space space = block.space();
    Groups byCluster = homes.byGroup(centres.size());
    double[][] places = homes.points.embedded();
    double[] costs = new double[places.length];
    double[] place = new double[space.dimensions()];
    for (int point = 0; point < block.size() && places.length > 0; point++) {
      int cluster = nearest.first[point];
      block.embedded(point, place);
      for (int home = byCluster.start(cluster); home < byCluster.start(cluster + 1); home++) {
        double raw = PointBlock.raw(space.norm(), place, places[home]);
        costs[home] += block.weight(point) * criterion.cost(space, raw);
      }
    }
    return costs;
  }
}
