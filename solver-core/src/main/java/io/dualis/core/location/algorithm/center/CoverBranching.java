package io.dualis.core.location.algorithm.center;

import io.dualis.core.spi.Effort;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;

/**
 * Decides a {@link Cover} by depth-first branch and bound.
 *
 * <p>Each node is reduced by {@link Dominance}, opens the sites that are some client's only one,
 * and is bounded by {@link CoverPrices}, which also rule out sites. It then opens or bars the site
 * whose share is most fractional. The stack holds one cover for each open site, and survives
 * between calls.
 *
 * <p>It is exact, and takes exponential time at worst.
 */
final class CoverBranching {
  private static final int ROUNDS_PER_NODE = 300;

  /** A node whose prices rule out more than this share of its sites is reduced again. */
  private static final double WORTH_REDUCING = 0.25;

  /** The cover of some prices, with sites opened or barred. */
  private record Node(CoverPrices parent, BitSet sites, boolean open) {}

  private final Deque<Node> pending = new ArrayDeque<>();

  CoverBranching(Cover root) {
    pending.push(new Node(new CoverPrices(root), new BitSet(), false));
  }

  /** Whether it is proved that there is no cover. */
  boolean exhausted() {
    return pending.isEmpty();
  }

  /** Searches on until the effort is spent, all is searched, or it finds the sites of a cover. */
  Optional<int[]> run(Effort effort) {
    while (!pending.isEmpty() && !effort.spent()) {
      Node node = pending.element();
      Cover before = node.parent.cover;
      Cover cover =
          node.open
              ? before.opening(node.sites, effort)
              : before.without(new BitSet(), node.sites, effort);
      if (cover.solved()) {
        return Optional.of(cover.opened);
      }
      pending.pop();
      if (!cover.overdrawn()) {
        // A node that was cut short would branch blindly.
        Effort whole = effort.untilTimeIsUp();
        expand(node.parent.carriedTo(Dominance.reduce(cover, whole)), whole);
      }
    }
    return Optional.empty();
  }

  private void expand(CoverPrices prices, Effort effort) {
    BitSet forced = forcedSites(prices.cover);
    if (!forced.isEmpty()) {
      pending.push(new Node(prices, forced, true));
      return;
    }
    if (prices.refute(ROUNDS_PER_NODE, effort)) {
      return;
    }
    BitSet barred = prices.hopelessSites();
    if (barred.cardinality() > WORTH_REDUCING * prices.cover.sites.length) {
      pending.push(new Node(prices, barred, false));
      return;
    }
    BitSet chosen = new BitSet();
    chosen.set(prices.mostFractionalSite());
    barred.or(chosen);
    pending.push(new Node(prices, barred, false));
    pending.push(new Node(prices, chosen, true));
  }

  private static BitSet forcedSites(Cover cover) {
    BitSet forced = new BitSet();
    for (int[] sites : cover.sitesOf) {
      if (sites.length == 1 && cover.outliers == 0) {
        forced.set(sites[0]);
      }
    }
    return forced;
  }
}
