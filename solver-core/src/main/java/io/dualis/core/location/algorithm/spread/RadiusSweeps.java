package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.algorithm.center.KCenterSolver;
import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import io.dualis.core.spi.Budget;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Local search for k-center over all the points. The centres are improved for a subset of them; a
 * sweep then measures the true radius, and adds to the subset the points that are served worst, in
 * each cluster and overall, and as further sites those nearest to the {@link Middles}. Centres
 * count only once a sweep has found them better.
 *
 * <p>No factor is proved beforehand; the {@link #witnesses} bound each run. Besides the search, a
 * sweep over n points in d dimensions takes O(nkd) time.
 */
final class RadiusSweeps {
  private static final long STEPS_PER_POINT = 50_000;
  private static final int ADDED_IN_ALL = 1024;

  /** The dearest points, whose keys are their negated costs, and those nearest to the middles. */
  private record Finds(Selection byCluster, Selection overall, Selection central)
      implements Serializable {
    Finds merge(Finds later) {
      return new Finds(
          byCluster.merge(later.byCluster),
          overall.merge(later.overall),
          central.merge(later.central));
    }
  }

  private final CloudInstance instance;
  private final PointCloud cloud;
  private final SplittableRandom random;
  private final Set<String> known = new HashSet<>();
  private PointBlock subset;

  /** The latest centres among the sites of the subset, which only grows at its end. */
  private int[] latest = {};

  private PointBlock best;
  private double radius = Double.POSITIVE_INFINITY;

  RadiusSweeps(CloudInstance instance, PointCloud cloud, PointBlock sample, long seed) {
    this.instance = instance;
    this.cloud = cloud;
    random = new SplittableRandom(seed);
    best = sample.select();
    subset = best;
    add(sample);
  }

  PointBlock centres() {
    return best;
  }

  /** The largest cost at those centres, leaving out the outliers. */
  double radius() {
    return radius;
  }

  /**
   * Clients so far apart that, as a rule, no k sites can serve all but the outliers at much less
   * than half the radius.
   */
  PointBlock witnesses() {
    long enough = (long) instance.k() + instance.outliers() + 1;
    return FarthestFirst.of(subset, (int) Math.min(subset.size(), enough));
  }

  /** Searches within a budget, and makes one pass over the points. */
  void sweep(Budget budget) {
    search(budget, STEPS_PER_POINT * subset.size());
    if (budget.timed() && latest.length < instance.k()) {
      // All centres must be placed, however short the time.
      search(budget.untimed(), 0);
    }
    PointBlock centres = instance.sitesFor(subset).select(latest);
    double[][] places = centres.embedded();
    int outliers = instance.outliers();
    double[][] middles = Middles.of(subset, places, outliers);
    Finds finds = cloud.reduce(block -> find(block, places, middles, outliers), Finds::merge);
    double[] keys = finds.overall.keys;
    double measured = keys.length > outliers ? 0 - keys[outliers] : 0;
    if (measured < radius) {
      radius = measured;
      best = centres;
    }
    add(finds.overall.points);
    add(finds.byCluster.points);
    add(finds.central.points);
  }

  private void search(Budget budget, long steps) {
    LocationSolution solution =
        KCenterSolver.search(
                instance.with(subset),
                instance.k(),
                instance.outliers(),
                latest,
                random.nextLong(),
                budget,
                steps)
            .solution();
    latest = Objects.requireNonNull(solution).openSites();
  }

  private static Finds find(
      PointBlock block, double[][] centres, double[][] middles, int outliers) {
    Nearest nearest = Nearest.of(block, centres);
    double[] keys = new double[block.size()];
    double[] toMiddle = new double[block.size()];
    double[] place = new double[block.space().dimensions()];
    for (int point = 0; point < keys.length; point++) {
      keys[point] = -nearest.cost(Criterion.CENTER, point);
      toMiddle[point] =
          PointBlock.raw(
              block.space().norm(), block.embedded(point, place), middles[nearest.first[point]]);
    }
    int each = Math.max(2, ADDED_IN_ALL / centres.length);
    return new Finds(
        Selection.of(block, nearest.first, keys, each),
        Selection.of(block, new int[keys.length], keys, outliers + 1),
        Selection.of(block, nearest.first, toMiddle, each / 2));
  }

  private void add(PointBlock points) {
    int[] fresh = Arrays.stream(points.all()).filter(p -> known.add(points.id(p))).toArray();
    subset = PointBlock.join(List.of(subset, points.select(fresh)));
  }
}
