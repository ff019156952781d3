package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.tree.Decision;
import java.util.Arrays;

/**
 * The ways to make the next one or two joins that a rule needs, and what each costs beyond its
 * blocks' cheapest users. A plan that keeps the rule takes at least one of them. They are listed
 * again only when the rule's blocks change, or which of those are apart.
 */
final class Ways {
  /** The most blocks whose pairs are priced. Their pairs fit the bits of a long. */
  static final int MOST_BLOCKS = 10;

  private final Node node;
  private final JoinCosts joins;
  private final Meter meter;
  private final long[] pairCosts;

  private Block[] blocks = {};
  private long apart;

  // By way: its cost, its blocks as bits, and the pairs that it joins as bits.
  private long[] costs = new long[1];
  private int[] members = new int[1];
  private long[] pairs = new long[1];
  private int size;

  Ways(int steps, Node node, JoinCosts joins, Meter meter) {
    this.node = node;
    this.joins = joins;
    this.meter = meter;
    pairCosts = new long[pair(0, Math.min(steps, MOST_BLOCKS))];
  }

  /** Brings the list up to date for blocks of which there are {@code excess} too many. */
  void update(Block[] current, int excess) {
    long nowApart = 0;
    for (int b = 1; b < current.length; b++) {
      for (int a = 0; a < b; a++) {
        nowApart |= node.areApart(current[a], current[b]) ? 1L << pair(a, b) : 0;
      }
    }
    meter.spend((long) current.length * current.length / 2 + size);
    if (current != blocks || nowApart != apart) {
      blocks = current;
      apart = nowApart;
      list(excess);
    }
  }

  int size() {
    return size;
  }

  long cost(int way) {
    return costs[way];
  }

  /** A bit for the place of each block that the way joins to another. */
  int members(int way) {
    return members[way];
  }

  /** A bit for each pair that the way joins. */
  long pairs(int way) {
    return pairs[way];
  }

  /** The decision to join the first of some {@link #pairs}. */
  Decision join(long somePairs) {
    int pair = Long.numberOfTrailingZeros(somePairs);
    int b = 1;
    while (pair(0, b + 1) <= pair) {
      b++;
    }
    return new Decision.Pair(blocks[pair - pair(0, b)].leader(), blocks[b].leader(), true);
  }

  private void list(int excess) {
    size = 0;
    for (int b = 1; b < blocks.length; b++) {
      for (int a = 0; a < b; a++) {
        boolean barred = (apart >> pair(a, b) & 1) != 0;
        pairCosts[pair(a, b)] = barred ? Tariff.NEVER : joins.of(blocks[a], blocks[b]);
      }
    }
    for (int a = 0; a < blocks.length; a++) {
      for (int b = a + 1; b < blocks.length; b++) {
        if (excess == 1) {
          add(pairCosts[pair(a, b)], 1 << a | 1 << b, 1L << pair(a, b));
        } else if (pairCosts[pair(a, b)] < Tariff.NEVER) {
          listSecondJoins(a, b);
        }
      }
    }
    meter.spend(2L * blocks.length * blocks.length + 2L * size);
  }

  /** Two joins make one triple or two pairs. */
  private void listSecondJoins(int a, int b) {
    int both = 1 << a | 1 << b;
    long first = 1L << pair(a, b);
    for (int c = a + 1; c < blocks.length; c++) {
      if (c > b && Math.max(pairCosts[pair(a, c)], pairCosts[pair(b, c)]) < Tariff.NEVER) {
        long triple = first | 1L << pair(a, c) | 1L << pair(b, c);
        add(joins.of(blocks[a], blocks[b], blocks[c]), both | 1 << c, triple);
      }
      for (int d = c + 1; d < blocks.length; d++) {
        if (c != b && d != b) {
          long cost = pairCosts[pair(a, b)] + pairCosts[pair(c, d)];
          add(cost, both | 1 << c | 1 << d, first | 1L << pair(c, d));
        }
      }
    }
  }

  private void add(long cost, int itsMembers, long itsPairs) {
    if (cost >= Tariff.NEVER) {
      return;
    }
    if (size == costs.length) {
      costs = Arrays.copyOf(costs, 2 * size);
      members = Arrays.copyOf(members, 2 * size);
      pairs = Arrays.copyOf(pairs, 2 * size);
    }
    costs[size] = cost;
    members[size] = itsMembers;
    pairs[size++] = itsPairs;
  }

  /** The number of the pair of places a < b. */
  private static int pair(int a, int b) {
    return b * (b - 1) / 2 + a;
  }
}
