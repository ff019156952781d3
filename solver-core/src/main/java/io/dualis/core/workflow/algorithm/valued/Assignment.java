package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Holdings;
import io.dualis.core.workflow.algorithm.Meter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;

/**
 * The cheapest assignment of users to the blocks of a node, under some of its demands.
 *
 * <p>The blocks are covered by cliques, within which all are apart. A user takes at most one block
 * of each clique, and no more blocks than the capacity. This is a minimum-cost flow, solved by a
 * shortest augmenting path for each block; its cost is a lower bound, and on a complete pattern it
 * is exact. A path looks at a block's users in the order of cost and stops at the first who is
 * free, so its time does not depend on the number of users.
 */
final class Assignment {
  private static final int NONE = Holdings.NONE;

  private final Model model;
  private final Node node;
  private final Meter meter;

  // A block is known by its leader.
  private final int[] cliqueOf;
  private final Holdings holdings;
  private final long[] costOf;

  // A block's distance is the cost of the moves that take its user away, without its own next one.
  private final long[] distance;
  private final int[] displacedBy;
  private final boolean[] queued;
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final BitSet reached = new BitSet();
  private long shortest;
  private int lastBlock;
  private int lastUser;

  Assignment(Model model, Node node, Meter meter) {
    this.model = model;
    this.node = node;
    this.meter = meter;
    cliqueOf = new int[model.steps];
    holdings = new Holdings(model.steps, model.users);
    costOf = new long[model.steps];
    distance = new long[model.steps];
    displacedBy = new int[model.steps];
    queued = new boolean[model.steps];
  }

  /** Fills in each step's user; the cost is {@link Tariff#NEVER} if there is none or time ends. */
  long solve(int[] plan) {
    BitSet leaders = new BitSet();
    for (int step = 0; step < model.steps; step++) {
      leaders.set(node.blockOf(step).leader());
    }
    holdings.clear();
    coverByCliques((BitSet) leaders.clone());
    long cost = 0;
    for (int block = leaders.nextSetBit(0); block >= 0; block = leaders.nextSetBit(block + 1)) {
      if (!augment(block)) {
        return Tariff.NEVER;
      }
      cost += shortest;
    }
    Arrays.setAll(plan, step -> holdings.userOf(node.blockOf(step).leader()));
    return cost;
  }

  /** Grows each clique greedily, by the block that is apart from the most. */
  private void coverByCliques(BitSet uncovered) {
    int[] degree = new int[model.steps];
    Arrays.setAll(degree, step -> node.apartFrom(node.blockOf(step)).cardinality());
    BitSet fitting = new BitSet();
    for (int seed = uncovered.nextSetBit(0); seed >= 0; seed = uncovered.nextSetBit(seed + 1)) {
      fitting.or(uncovered);
      for (int member = seed; member != NONE; member = greatest(fitting, degree)) {
        cliqueOf[member] = seed;
        uncovered.clear(member);
        fitting.clear(member);
        fitting.and(node.apartFrom(node.blockOf(member)));
      }
    }
  }

  private static int greatest(BitSet blocks, int[] degree) {
    int best = NONE;
    for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
      if (best == NONE || degree[block] > degree[best]) {
        best = block;
      }
    }
    return best;
  }

  /** Gives a block a user, by the cheapest chain of blocks that each take the next one's user. */
  private boolean augment(int start) {
    shortest = Tariff.NEVER;
    reached.clear();
    reach(start, NONE, 0);
    while (!queue.isEmpty()) {
      int block = queue.removeFirst();
      queued[block] = false;
      if (!meter.isCutShort()) {
        scan(block);
      }
    }
    if (shortest == Tariff.NEVER || meter.isCutShort()) {
      return false;
    }
    int user = lastUser;
    for (int block = lastBlock; block != NONE; block = displacedBy[block]) {
      int vacated = holdings.userOf(block);
      holdings.move(block, user);
      costOf[block] = node.blockOf(block).cost(user);
      user = vacated;
    }
    return true;
  }

  /** The assignment so far is cheapest, so no chain costs less than any of its beginnings. */
  private void scan(int leader) {
    Block block = node.blockOf(leader);
    for (int rank = 0; rank < block.choices; rank++) {
      long length = distance[leader] + block.costAt(rank);
      if (length >= shortest) {
        return;
      }
      int user = block.userAt(rank);
      if (user == holdings.userOf(leader)) {
        continue;
      }
      int rival = rival(leader, user);
      if (rival != NONE) {
        reach(rival, leader, length - costOf[rival]);
      } else if (isFull(user)) {
        for (int held = holdings.first(user); held != NONE; held = holdings.next(held)) {
          reach(held, leader, length - costOf[held]);
        }
      } else {
        shortest = length;
        lastBlock = leader;
        lastUser = displacedBy[leader] == NONE ? leastEntangled(block, rank) : user;
      }
    }
  }

  /**
   * Among the free users of one cost, prefers one without a block, and then one without a block
   * that is apart from this. Sharing by accident would break rules that need not be broken.
   */
  private int leastEntangled(Block block, int first) {
    int best = block.userAt(first);
    for (int rank = first; block.costAt(rank) == block.costAt(first); rank++) {
      int user = block.userAt(rank);
      meter.spend(1);
      if (holdings.first(user) == NONE) {
        return user;
      }
      if (clashes(block, best) && !clashes(block, user) && !isFull(user)) {
        best = user;
      }
    }
    return best;
  }

  private boolean clashes(Block block, int user) {
    int held = holdings.first(user);
    while (held != NONE && !node.areApart(block, node.blockOf(held))) {
      held = holdings.next(held);
    }
    return held != NONE;
  }

  /** The block of the same clique that has the user, if any. */
  private int rival(int block, int user) {
    int held = holdings.first(user);
    while (held != NONE && cliqueOf[held] != cliqueOf[block]) {
      held = holdings.next(held);
    }
    return held;
  }

  private boolean isFull(int user) {
    int room = model.workflow.capacity(user);
    for (int held = holdings.first(user); held != NONE; held = holdings.next(held)) {
      room--;
    }
    return room <= 0;
  }

  private void reach(int block, int from, long length) {
    meter.spend(4);
    if (!reached.get(block) || length < distance[block]) {
      reached.set(block);
      distance[block] = length;
      displacedBy[block] = from;
      if (!queued[block]) {
        queued[block] = true;
        queue.addLast(block);
      }
    }
  }
}
