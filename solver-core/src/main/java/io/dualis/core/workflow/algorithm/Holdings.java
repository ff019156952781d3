package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/** Which user has each block, where a user may have several. They are listed from the latest on. */
public final class Holdings {
  /** In place of a user or a block: there is none. */
  public static final int NONE = -1;

  private final int[] userOf;
  private final int[] first;
  private final int[] next;

  /** Starts with no block held. */
  public Holdings(int blocks, int users) {
    userOf = new int[blocks];
    next = new int[blocks];
    first = new int[users];
    Arrays.fill(userOf, NONE);
    Arrays.fill(first, NONE);
  }

  public int userOf(int block) {
    return userOf[block];
  }

  /** The first of a user's blocks. */
  public int first(int user) {
    return first[user];
  }

  /** The next block of the same user. */
  public int next(int block) {
    return next[block];
  }

  /** Gives a block to a user, and takes it from the one who had it. */
  public void move(int block, int user) {
    if (userOf[block] != NONE) {
      unlink(block, userOf[block]);
    }
    userOf[block] = user;
    next[block] = first[user];
    first[user] = block;
  }

  /** Frees every block, in time that does not depend on the users. */
  public void clear() {
    for (int block = 0; block < userOf.length; block++) {
      if (userOf[block] != NONE) {
        first[userOf[block]] = NONE;
        userOf[block] = NONE;
      }
    }
  }

  private void unlink(int block, int user) {
    if (first[user] == block) {
      first[user] = next[block];
      return;
    }
    int before = first[user];
    while (next[before] != block) {
      before = next[before];
    }
    next[before] = next[block];
  }
}
