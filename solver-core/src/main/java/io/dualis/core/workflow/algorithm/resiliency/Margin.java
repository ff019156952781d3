package io.dualis.core.workflow.algorithm.resiliency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * How many more absences a cast can take. By Hall's theorem that is the least surplus of users over
 * blocks in any set of blocks, and for the sets that hold a given block it is the number of extra
 * users that alternating paths can bring to that block.
 */
final class Margin {
  /** The surplus of a cast that has no matching. */
  static final int NONE = -1;

  private final Cast cast;
  private final List<BitSet> candidates = new ArrayList<>();
  private final int[] matched;
  private int surplus;
  private BitSet bottleneck = new BitSet();

  /** The state of a matching in which one block may hold many users. */
  private BitSet taken = new BitSet();

  private int[] held;

  /** Measures a cast without some users. The surplus is at most {@code most}. */
  Margin(Cast cast, BitSet absent, int most) {
    this.cast = cast;
    for (BitSet users : cast.candidates()) {
      BitSet present = (BitSet) users.clone();
      present.andNot(absent);
      candidates.add(present);
    }
    held = new int[candidates.size()];
    Arrays.fill(held, -1);
    surplus = most;
    for (int block = 0; block < held.length && surplus != NONE; block++) {
      int user = fetch(block, new BitSet());
      held[block] = user;
      surplus = user < 0 ? NONE : surplus;
    }
    matched = held.clone();
    BitSet base = taken;
    for (int block = 0; block < matched.length && surplus > 0; block++) {
      if (candidates.get(block).cardinality() - matched.length < surplus) {
        held = matched.clone();
        taken = (BitSet) base.clone();
        measure(block, base.cardinality());
      }
    }
  }

  int surplus() {
    return surplus;
  }

  /** A plan without the absent users, unless the surplus is {@link #NONE}. */
  int[] plan() {
    return cast.planWith(matched);
  }

  /** The users of the blocks with the least surplus; empty if that is {@code most}. */
  BitSet bottleneck() {
    return bottleneck;
  }

  private void measure(int block, int alreadyTaken) {
    taken.or(candidates.get(block));
    int extra = taken.cardinality() - alreadyTaken;
    BitSet reached = new BitSet();
    while (extra < surplus) {
      reached.clear();
      if (fetch(block, reached) < 0) {
        surplus = extra;
        bottleneck = reached;
        return;
      }
      extra++;
    }
  }

  /**
   * Frees a user for a block by moving others along an alternating path; -1 if there is none. The
   * block's own user stays put.
   *
   * @param reached gets the candidates of every block that was tried
   */
  private int fetch(int start, BitSet reached) {
    int[] wantedBy = new int[held.length];
    int[] queue = new int[held.length];
    BitSet queued = new BitSet();
    queued.set(start);
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      int block = queue[head];
      BitSet users = candidates.get(block);
      reached.or(users);
      BitSet free = (BitSet) users.clone();
      free.andNot(taken);
      if (!free.isEmpty()) {
        return shift(start, block, free.nextSetBit(0), wantedBy);
      }
      for (int other = 0; other < held.length; other++) {
        if (held[other] >= 0 && !queued.get(other) && users.get(held[other])) {
          queued.set(other);
          wantedBy[other] = block;
          queue[tail++] = other;
        }
      }
    }
    return -1;
  }

  private int shift(int start, int last, int free, int[] wantedBy) {
    taken.set(free);
    int user = free;
    for (int block = last; block != start; block = wantedBy[block]) {
      int given = held[block];
      held[block] = user;
      user = given;
    }
    return user;
  }
}
