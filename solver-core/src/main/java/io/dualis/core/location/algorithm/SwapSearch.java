package io.dualis.core.location.algorithm;

import org.jspecify.annotations.Nullable;

/**
 * Local search by single swaps, made eagerly: it goes round the candidates, and opens each one at
 * once if its best swap improves the total (FasterPAM; Schubert and Rousseeuw 2021).
 *
 * <p>On metric costs, a local optimum over all sites is within a factor of 5 (Arya et al. 2004). A
 * round takes O(nm) time at worst, and about O(nm / k) for points in low dimension.
 */
final class SwapSearch {
  /** Smaller relative improvements are taken for rounding errors. */
  private static final double LEAST_IMPROVEMENT = 1e-12;

  private final Assignment assignment;
  private final Sweep sweep;
  private final boolean exact;
  private final @Nullable SwapPricer[] pricers;
  private long swapCount;

  /** With {@code exact} costs, every improvement of 1 counts, however large the total. */
  SwapSearch(Assignment assignment, Sweep sweep, boolean exact) {
    this.assignment = assignment;
    this.sweep = sweep;
    this.exact = exact;
    this.pricers = new SwapPricer[sweep.workerCount()];
  }

  long swapCount() {
    return swapCount;
  }

  /**
   * Swaps until no candidate improves the total, beginning at {@code candidates[start]}.
   *
   * @return whether it got there before the effort ran out
   */
  boolean descend(int[] candidates, int start, Effort effort) {
    if (assignment.openCount() < assignment.k) {
      return false;
    }
    int next = start;
    int untried = candidates.length;
    while (assignment.total() > 0) {
      int found = firstImproving(candidates, next, untried, effort);
      if (found < 0 || found == untried) {
        return found == untried;
      }
      int position = (next + found) % candidates.length;
      untried = trySwap(candidates[position]) ? candidates.length : untried - found - 1;
      next = position + 1;
    }
    return true;
  }

  /** The slot that a closed site had best take, even at a loss; none if all are fixed or pinned. */
  int bestSlot(int site) {
    SwapPricer pricer = pricer(0);
    return pricer.price(site) < Double.POSITIVE_INFINITY ? pricer.bestSlot() : Assignment.NONE;
  }

  private int firstImproving(int[] candidates, int start, int count, Effort effort) {
    double relative = LEAST_IMPROVEMENT * assignment.total();
    double threshold = exact ? Math.min(0.5, relative) : relative;
    return sweep.first(
        count,
        effort,
        (worker, index) -> {
          int site = candidates[(start + index) % candidates.length];
          if (assignment.isOpen(site)) {
            return 1;
          }
          SwapPricer pricer = pricer(worker);
          return pricer.price(site) < -threshold ? -pricer.work() : pricer.work();
        });
  }

  /** Keeps a swap only if the recomputed total falls, so that rounding cannot make a cycle. */
  private boolean trySwap(int site) {
    double before = assignment.total();
    int slot = bestSlot(site);
    int leaving = assignment.siteIn(slot);
    assignment.swap(slot, site);
    if (assignment.total() < before) {
      swapCount++;
      return true;
    }
    assignment.swap(slot, leaving);
    return false;
  }

  private SwapPricer pricer(int worker) {
    SwapPricer pricer = pricers[worker];
    if (pricer == null) {
      pricer = new SwapPricer(assignment);
      pricers[worker] = pricer;
    }
    return pricer;
  }
}
