package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A weighted sample on which any centres cost about what they cost on all the points.
 *
 * <p>Each block is sampled by sensitivity: against rough centres, a point matters by its share of
 * the cost plus its share of its cluster's weight. So far points and small clusters are kept, and
 * each kept point's weight is divided by its chance. Samples that grow too large on their way up
 * the tree are sampled again. The sizes are chosen for speed, and earn no proved error.
 *
 * <p>O(nkd) time for n points in d dimensions.
 *
 * @param size about the least number of points; there are at most twice as many
 */
record Coreset(Criterion criterion, int k, int size, long seed) implements Serializable {
  /** Rough centres are drawn in so many batches, each a pass over the block. */
  private static final int BATCHES = 8;

  /** The part of the sensitivity that all points share, even those without weight. */
  private static final double EVEN_SHARE = 0.01;

  PointBlock of(PointCloud cloud) {
    double rate = (double) size / (double) cloud.size();
    return cloud.reduce(
        block -> sample(block, Math.max((int) (rate * block.size()), Math.min(2 * k + 8, size))),
        (earlier, later) -> {
          PointBlock both = PointBlock.join(List.of(earlier, later));
          return both.size() > 2 * size ? sample(both, size) : both;
        });
  }

  /** Samples systematically along the rough clusters, which keeps the weight of each. */
  PointBlock sample(PointBlock block, int count) {
    if (block.size() <= count) {
      return block.select(block.all());
    }
    SplittableRandom random = new SplittableRandom(seed + block.id(block.size() - 1).hashCode());
    Nearest rough = rough(block, Math.min(k, count / 2), random);
    double[] chances = sensitivities(block, rough);
    double scale = count / Arrays.stream(chances).sum();
    Arrays.setAll(chances, point -> Math.min(1, scale * chances[point]));

    int[] order = block.all();
    IntArrays.radixSortIndirect(order, rough.first, true);
    IntArrayList kept = new IntArrayList();
    double due = random.nextDouble();
    for (int point : order) {
      due += chances[point];
      if (due >= 1) {
        due--;
        kept.add(point);
      }
    }
    if (criterion == Criterion.CENTER) {
      // A radius does not grow with the number of points that one stands for.
      return block.select(kept.toIntArray());
    }
    return block.select(
        kept.toIntArray(),
        kept.intStream()
            .mapToDouble(
                p -> Math.min(LocationInstance.LARGEST_VALUE, block.weight(p) / chances[p]))
            .toArray());
  }

  /** Draws centres in proportion to what the points cost so far. */
  private Nearest rough(PointBlock block, int count, SplittableRandom random) {
    Nearest nearest = new Nearest(block);
    nearest.add(block.select(random.nextInt(block.size())).embedded());
    double[] running = new double[block.size()];
    for (int batch = 0; batch < BATCHES; batch++) {
      double total = 0;
      for (int point = 0; point < running.length; point++) {
        total += nearest.cost(criterion, point);
        running[point] = total;
      }
      int[] drawn = new int[(count - 1 + batch) / BATCHES];
      for (int i = 0; i < drawn.length; i++) {
        int found = Arrays.binarySearch(running, total * random.nextDouble());
        drawn[i] = found < 0 ? -found - 1 : found;
      }
      nearest.add(block.select(drawn).embedded());
    }
    return nearest;
  }

  private double[] sensitivities(PointBlock block, Nearest rough) {
    double[] clusterWeights = new double[k];
    double total = 0;
    for (int point = 0; point < block.size(); point++) {
      clusterWeights[rough.first[point]] += block.weight(point);
      total += rough.cost(criterion, point);
    }
    long clusters = Arrays.stream(clusterWeights).filter(weight -> weight > 0).count();
    double[] sensitivities = new double[block.size()];
    for (int point = 0; point < block.size(); point++) {
      double weight = block.weight(point);
      sensitivities[point] =
          EVEN_SHARE / block.size()
              + (total > 0 ? rough.cost(criterion, point) / total : 0)
              + (weight > 0 ? weight / clusterWeights[rough.first[point]] / (double) clusters : 0);
    }
    return sensitivities;
  }
}
