package io.dualis.core.location.algorithm.spread;

import static io.dualis.core.metric.Kernel.BLOCK;

import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import io.dualis.core.metric.Kernel;
import java.util.List;

/**
 * Visits the points of a block so that each is the farthest, by weight times distance, from those
 * before it (Gonzalez 1985), beginning with the heaviest. The first few are a coreset for k-center:
 * all points are near one.
 *
 * <p>Visiting t of n points in d dimensions takes O(ntd) time.
 */
final class FarthestFirst {
  private static final double VISITED = -1;

  private final PointBlock block;
  private final Kernel kernel;

  // By point, the raw distance to the nearest visited one, and what that costs.
  private final double[] raws;
  private final double[] costs;

  /** By tile, its dearest point. */
  private final int[] dearest;

  private FarthestFirst(PointBlock block) {
    this.block = block;
    Nearest blank = new Nearest(block);
    kernel = blank.kernel;
    raws = blank.firstRaw;
    costs = raws.clone();
    dearest = new int[block.tileCount()];
  }

  /** The first so many points of the traversal, or all if there are fewer. */
  static PointBlock of(PointBlock block, int count) {
    return block.select(
        block.size() <= count ? block.all() : new FarthestFirst(block).visit(count));
  }

  /** Traverses each block, and the visited points again whenever they grow too many. */
  static PointBlock of(PointCloud cloud, int count) {
    return cloud.reduce(
        block -> of(block, count),
        (earlier, later) -> {
          PointBlock both = PointBlock.join(List.of(earlier, later));
          return both.size() > 4L * count ? of(both, 2 * count) : both;
        });
  }

  private int[] visit(int count) {
    int[] order = new int[count];
    double[] place = new double[block.space().dimensions()];
    double[] measured = new double[BLOCK];
    int next = 0;
    for (int point = 1; point < block.size(); point++) {
      next = block.weight(point) > block.weight(next) ? point : next;
    }
    for (int step = 0; step < count; step++) {
      order[step] = next;
      block.embedded(next, place);
      raws[next] = VISITED;
      costs[next] = VISITED;
      rank(next / BLOCK);
      for (int tile = 0; tile < dearest.length; tile++) {
        int hits = kernel.measure(block.tiles(), tile, place, raws, measured);
        if (hits != 0) {
          lower(tile, hits, measured);
        }
        next = costs[dearest[tile]] > costs[next] ? dearest[tile] : next;
      }
    }
    return order;
  }

  private void lower(int tile, int hits, double[] measured) {
    for (int left = hits; left != 0; left &= left - 1) {
      int point = tile * BLOCK + Integer.numberOfTrailingZeros(left);
      raws[point] = measured[point % BLOCK];
      costs[point] = block.weight(point) * block.space().fromRaw(raws[point]);
    }
    if ((hits >> dearest[tile] % BLOCK & 1) != 0) {
      rank(tile);
    }
  }

  private void rank(int tile) {
    dearest[tile] = tile * BLOCK;
    for (int point = tile * BLOCK + 1; point < (tile + 1) * BLOCK; point++) {
      dearest[tile] = costs[point] > costs[dearest[tile]] ? point : dearest[tile];
    }
  }
}
