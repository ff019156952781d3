package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.PointBlock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Chooses many changes of centres that together are sure to lower the cost.
 *
 * <p>Each cluster's points are promised one way to be served, whose saving is known. They follow
 * their centre on a <em>step</em> within the cluster; or their centre stays, and some go to one new
 * candidate; or their centre is <em>swapped</em> out, and they go to its candidate or to their
 * fallbacks, which therefore must stay. The savings add up over the clusters, and the points can
 * only do better by going to their nearest centres instead. Where the number of centres is free, a
 * candidate may also be <em>added</em> with none closing, and a centre swapped for nothing.
 *
 * <p>O(ck²) time for c candidates and k centres at worst, and about O(ck) where clusters have few
 * fallbacks.
 */
final class Moves {
  static final int NONE = -1;

  private final SwapTally tally;
  private final int k;
  private final double[] centreCosts;
  private final double[] candidateCosts;
  private final boolean anyCount;

  // By cluster: the saving of its step, the best gain from a chosen candidate, and its swap.
  private final double[] steps;
  private final double[] gains;
  private final int[] swaps;

  private final BitSet staying = new BitSet();
  private final BitSet swapped = new BitSet();
  private final IntArrayList additions = new IntArrayList();
  private double saving;

  /**
   * Starts with every step, and adds swaps greedily, even at the price of steps.
   *
   * @param stepSavings by cluster, which are 0 where there is no step
   * @param least the saving that a swap must exceed
   */
  Moves(
      CloudInstance instance,
      PointBlock centres,
      PointBlock candidates,
      SwapTally tally,
      double[] stepSavings,
      double least) {
    this.tally = tally;
    k = centres.size();
    centreCosts = instance.openingCosts(centres);
    candidateCosts = instance.openingCosts(candidates);
    anyCount = instance.criterion() == Criterion.FACILITY;
    steps = stepSavings.clone();
    IntStream.range(0, k)
        .filter(cluster -> instance.alreadyOpen().contains(centres.id(cluster)))
        .forEach(this::keep);
    gains = new double[k];
    swaps = new int[k];
    Arrays.fill(swaps, NONE);
    saving = Arrays.stream(steps).sum();
    IntStream.range(0, candidates.size())
        .mapToObj(this::bestSwap)
        .filter(swap -> swap.saving > least)
        .sorted(Comparator.comparingDouble(swap -> -swap.saving))
        .toList()
        .forEach(first -> make(bestSwap(first.candidate), least));
    IntStream.range(0, anyCount ? k : 0)
        .mapToObj(this::drop)
        .sorted(Comparator.comparingDouble(swap -> -swap.saving))
        .toList()
        .forEach(first -> make(drop(first.cluster), least));
  }

  private record Swap(int candidate, int cluster, double saving) {}

  /** The cost falls by at least this. */
  double saving() {
    return saving;
  }

  int swapCount() {
    return swapped.cardinality() + additions.size();
  }

  boolean isSwapped(int cluster) {
    return swapped.get(cluster);
  }

  /** The candidate that takes the place of a swapped centre, or {@link #NONE}. */
  int candidateFor(int cluster) {
    return swaps[cluster];
  }

  /** The candidates that open besides. */
  int[] additions() {
    return additions.toIntArray();
  }

  boolean takesStep(int cluster) {
    return !swapped.get(cluster) && steps[cluster] > gains[cluster];
  }

  private Swap bestSwap(int candidate) {
    // By cluster, what the candidate adds to its saving, with its step and without.
    double[] added = new double[k];
    double[] addedIfStaying = new double[k];
    double opening = -candidateCosts[candidate];
    for (int cluster = swapped.nextClearBit(0);
        cluster < k;
        cluster = swapped.nextClearBit(cluster + 1)) {
      double best = Math.max(gains[cluster], tally.gain(candidate, cluster));
      added[cluster] = Math.max(steps[cluster], best) - promised(cluster);
      addedIfStaying[cluster] = best - promised(cluster);
      opening += added[cluster];
    }
    Swap best = new Swap(candidate, NONE, anyCount ? opening : 0);
    for (int cluster = 0; cluster < k; cluster++) {
      double own =
          tally.gain(candidate, cluster) - tally.loss(candidate, cluster) + centreCosts[cluster];
      double total = opening - added[cluster] + own - promised(cluster);
      if (total > best.saving && mayClose(cluster)) {
        total -=
            tally.fallbacks[cluster].stream().mapToDouble(a -> added[a] - addedIfStaying[a]).sum();
        best = total > best.saving ? new Swap(candidate, cluster, total) : best;
      }
    }
    return best;
  }

  private Swap drop(int cluster) {
    double total = centreCosts[cluster] - tally.loss(cluster) - promised(cluster);
    total -= tally.fallbacks[cluster].stream().mapToDouble(a -> promised(a) - gains[a]).sum();
    return new Swap(NONE, cluster, mayClose(cluster) ? total : 0);
  }

  private boolean mayClose(int cluster) {
    return k > 1
        && !staying.get(cluster)
        && !swapped.get(cluster)
        && !tally.fallbacks[cluster].intersects(swapped);
  }

  private double promised(int cluster) {
    return Math.max(steps[cluster], gains[cluster]);
  }

  private void make(Swap swap, double least) {
    if (swap.saving <= least) {
      return;
    }
    saving += swap.saving;
    if (swap.cluster == NONE) {
      additions.add(swap.candidate);
    } else {
      swaps[swap.cluster] = swap.candidate;
      swapped.set(swap.cluster);
      tally.fallbacks[swap.cluster].stream().forEach(this::keep);
    }
    if (swap.candidate != NONE) {
      Arrays.setAll(
          gains, cluster -> Math.max(gains[cluster], tally.gain(swap.candidate, cluster)));
    }
  }

  private void keep(int cluster) {
    staying.set(cluster);
    steps[cluster] = 0;
  }
}
