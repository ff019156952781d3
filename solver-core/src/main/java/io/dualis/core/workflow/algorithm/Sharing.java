package io.dualis.core.workflow.algorithm;

import io.dualis.core.spi.Budget;
import java.util.Arrays;
import java.util.List;

/**
 * Staffs blocks that outnumber their users, by letting a user take several: as many as the capacity
 * allows, of which no two have steps in one rule that too few users could break. Every other
 * user-independent rule that the blocks keep is then still kept.
 *
 * <p>A block gets its user by a chain of moves, each of which displaces one block. That is exact
 * for single steps under capacities alone, where it is a maximum flow, and else a heuristic.
 */
final class Sharing {
  private static final int NONE = Holdings.NONE;
  private static final int SEVERAL = -2;

  private final Instance instance;
  private final Blocks blocks;
  private final List<int[]> apart;
  private final IntList[] rulesOf;
  private final Holdings holdings;
  private final int[] load;

  private final int[] displacedBy;
  private final Marks rivals;
  private final Marks asked;
  private final IntList queue = new IntList();

  /** Prepares to staff the blocks, keeping apart the steps of each of the given scopes. */
  Sharing(Instance instance, Blocks blocks, List<int[]> apart) {
    this.instance = instance;
    this.blocks = blocks;
    this.apart = apart;
    rulesOf = IntList.byMember(instance.steps(), apart, scope -> scope);
    holdings = new Holdings(instance.steps(), instance.users());
    displacedBy = new int[instance.steps()];
    rivals = new Marks(instance.steps());
    load = new int[instance.users()];
    asked = new Marks(instance.users());
  }

  /** Tries to staff every block, starting afresh. Gives up when the budget ends. */
  boolean complete(Budget budget) {
    holdings.clear();
    Arrays.fill(load, 0);
    for (int step = 0; step < instance.steps(); step++) {
      if (blocks.of(step) == step && !place(step, budget)) {
        return false;
      }
    }
    return true;
  }

  /** After a success, each step's user. */
  int[] plan() {
    int[] plan = new int[instance.steps()];
    Arrays.setAll(plan, step -> holdings.userOf(blocks.of(step)));
    return plan;
  }

  /** After a failure within the budget, the blocks that could not make room for each other. */
  int[] stuck() {
    return queue.toArray();
  }

  /** Each user is asked once, so the moves of a chain do not interfere. */
  private boolean place(int start, Budget budget) {
    asked.clear();
    queue.clear();
    queue.add(start);
    for (int head = 0; head < queue.size() && !budget.exhausted(); head++) {
      int block = queue.get(head);
      markRivals(block);
      long[] users = blocks.users(block);
      for (int user = Bits.next(users, 0); user >= 0; user = Bits.next(users, user + 1)) {
        if (!asked.has(user) && accepts(user, block)) {
          moveChain(block, user);
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the user can add the block. If not, queues each block whose leaving would do. */
  private boolean accepts(int user, int block) {
    int rival = rivalHeldBy(user);
    int excess = load[user] + blocks.size(block) - instance.capacity(user);
    if (rival == NONE && excess <= 0) {
      return true;
    }
    for (int held = holdings.first(user); held != NONE; held = holdings.next(held)) {
      if ((rival == NONE || rival == held) && blocks.size(held) >= excess) {
        asked.add(user);
        displacedBy[held] = block;
        queue.add(held);
      }
    }
    return false;
  }

  private int rivalHeldBy(int user) {
    int rival = NONE;
    for (int held = holdings.first(user); held != NONE; held = holdings.next(held)) {
      if (rivals.has(held)) {
        rival = rival == NONE ? held : SEVERAL;
      }
    }
    return rival;
  }

  private void markRivals(int block) {
    rivals.clear();
    int step = block;
    do {
      for (int i = 0; i < rulesOf[step].size(); i++) {
        for (int other : apart.get(rulesOf[step].get(i))) {
          rivals.add(blocks.of(other));
        }
      }
      step = blocks.next(step);
    } while (step != block);
  }

  private void moveChain(int last, int taker) {
    int user = taker;
    for (int block = last; user != NONE; block = displacedBy[block]) {
      int giver = holdings.userOf(block);
      if (giver != NONE) {
        load[giver] -= blocks.size(block);
      }
      holdings.move(block, user);
      load[user] += blocks.size(block);
      user = giver;
    }
  }
}
