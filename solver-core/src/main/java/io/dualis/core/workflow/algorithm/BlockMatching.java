package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/**
 * Gives each block a user of its own, by augmenting paths. The matching outlives changes to the
 * blocks, so a call repairs only what they broke.
 *
 * <p>A path goes only through blocks whose users are all taken, and who therefore have fewer users
 * than there are steps. Beyond scanning bitsets, the work does not grow with the number of users.
 */
final class BlockMatching {
  private static final int NONE = -1;

  private final Blocks blocks;
  private final int[] userOf;
  private final int[] blockOf;
  private final long[] free;
  private final int[] reachedFrom;
  private final Marks reached;
  private final IntList queue = new IntList();

  BlockMatching(Instance instance, Blocks blocks) {
    this.blocks = blocks;
    userOf = new int[instance.steps()];
    Arrays.fill(userOf, NONE);
    blockOf = new int[instance.users()];
    free = instance.withRoomFor(0).clone();
    reachedFrom = new int[instance.steps()];
    reached = new Marks(instance.steps());
  }

  /** Matches every block, if that is possible. */
  boolean complete() {
    for (int step = 0; step < userOf.length; step++) {
      int user = userOf[step];
      if (user != NONE && (blocks.of(step) != step || !Bits.has(blocks.users(step), user))) {
        release(step);
      }
    }
    for (int step = 0; step < userOf.length; step++) {
      if (blocks.of(step) == step && userOf[step] == NONE && !augment(step)) {
        return false;
      }
    }
    return true;
  }

  /** After a success, each step's user. */
  int[] plan() {
    int[] plan = new int[userOf.length];
    Arrays.setAll(plan, step -> userOf[blocks.of(step)]);
    return plan;
  }

  /**
   * Finds blocks that have between them one user fewer than their number, by matching the given
   * ones afresh and in order until one fails, as one must.
   */
  int[] firstHallSet(int[] ordered) {
    releaseAll();
    int next = 0;
    while (augment(blocks.of(ordered[next]))) {
      next++;
    }
    return queue.toArray();
  }

  /**
   * Matches as many of the steps' blocks as can be, and no others.
   *
   * @param stuck receives the blocks that compete for too few users
   * @return the number of blocks matched
   */
  int matchMost(int[] steps, Marks stuck) {
    releaseAll();
    int matched = 0;
    for (int step : steps) {
      int block = blocks.of(step);
      if (userOf[block] != NONE || stuck.has(block)) {
        continue;
      }
      if (augment(block)) {
        matched++;
      } else {
        Arrays.stream(queue.toArray()).forEach(stuck::add);
      }
    }
    return matched;
  }

  private void releaseAll() {
    for (int block = 0; block < userOf.length; block++) {
      release(block);
    }
  }

  private void release(int block) {
    if (userOf[block] != NONE) {
      Bits.add(free, userOf[block]);
      userOf[block] = NONE;
    }
  }

  /** A failure leaves a Hall set in the queue. */
  private boolean augment(int start) {
    reached.clear();
    reached.add(start);
    queue.clear();
    queue.add(start);
    for (int head = 0; head < queue.size(); head++) {
      int block = queue.get(head);
      long[] users = blocks.users(block);
      int spare = Bits.firstCommon(users, free);
      if (spare >= 0) {
        shiftAlongPath(block, spare);
        return true;
      }
      for (int user = Bits.next(users, 0); user >= 0; user = Bits.next(users, user + 1)) {
        if (reached.add(blockOf[user])) {
          reachedFrom[blockOf[user]] = block;
          queue.add(blockOf[user]);
        }
      }
    }
    return false;
  }

  private void shiftAlongPath(int last, int spare) {
    Bits.remove(free, spare);
    int user = spare;
    for (int block = last; user != NONE; block = reachedFrom[block]) {
      int released = userOf[block];
      userOf[block] = user;
      blockOf[user] = block;
      user = released;
    }
  }
}
