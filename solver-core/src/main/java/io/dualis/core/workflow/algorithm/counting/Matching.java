package io.dualis.core.workflow.algorithm.counting;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives blocks of steps a user each, one block at a time, by augmenting paths. A path goes only
 * through blocks whose users are all taken, so beyond scanning bitsets a repair takes O(k²) time
 * for k blocks, however many users there are.
 */
public final class Matching {
  private static final int NONE = -1;

  private final BitSet[] usersOf;
  private final int[] userOf;
  private final int[] blockOf;
  private final int[] reachedFrom;
  private final int[] queue;
  private final BitSet reached = new BitSet();

  /**
   * Starts empty. The caller may change {@code usersOf}, and repairs each block that it shrinks.
   */
  public Matching(BitSet[] usersOf, int users) {
    this.usersOf = usersOf;
    userOf = new int[usersOf.length];
    Arrays.fill(userOf, NONE);
    blockOf = new int[users];
    Arrays.fill(blockOf, NONE);
    reachedFrom = new int[usersOf.length];
    queue = new int[usersOf.length];
  }

  /** Matches the block and keeps all others matched; if that cannot be, changes nothing. */
  public boolean repair(int block) {
    int before = userOf[block];
    if (before != NONE && usersOf[block].get(before)) {
      return true;
    }
    release(block);
    if (augment(block)) {
      return true;
    }
    if (before != NONE) {
      userOf[block] = before;
      blockOf[before] = block;
    }
    return false;
  }

  /** The users who have a block. */
  public BitSet matchedUsers() {
    BitSet matched = new BitSet();
    Arrays.stream(userOf).filter(user -> user != NONE).forEach(matched::set);
    return matched;
  }

  void release(int block) {
    if (userOf[block] != NONE) {
      blockOf[userOf[block]] = NONE;
      userOf[block] = NONE;
    }
  }

  private boolean augment(int start) {
    reached.clear();
    queue[0] = start;
    int size = 1;
    for (int head = 0; head < size; head++) {
      BitSet users = usersOf[queue[head]];
      for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
        int holder = blockOf[user];
        if (holder == NONE) {
          shiftAlongPath(queue[head], user);
          return true;
        }
        if (!reached.get(holder)) {
          reached.set(holder);
          reachedFrom[holder] = queue[head];
          queue[size++] = holder;
        }
      }
    }
    return false;
  }

  private void shiftAlongPath(int last, int spare) {
    int user = spare;
    for (int block = last; user != NONE; block = reachedFrom[block]) {
      int released = userOf[block];
      userOf[block] = user;
      blockOf[user] = block;
      user = released;
    }
  }
}
