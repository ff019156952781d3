package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.tree.Decision;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;

/**
 * What is decided at a node of the search: which steps share a user, which do not, who may still
 * perform each block, and which rules are kept or paid for. Every change can be undone.
 *
 * <p>A change that returns false has left no plan, and must be undone before the next.
 */
final class Node {
  /** What is decided about a rule. */
  enum Fate {
    OPEN,
    KEPT,
    PAID
  }

  private final Model model;
  private final Meter meter;
  private final Block[] blockOf;

  /** By leader, the leaders of blocks with another user. Rows also hold former leaders. */
  private final BitSet[] apart;

  private final Fate[] fates;
  private final BitSet[] refusedTeams;

  /** By rule, the first id of the blocks that it has not yet narrowed. */
  private final long[] narrowedBefore;

  // By rule, the block of each step and the different ones, when they were last asked for.
  private final Block[][] lastSeen;
  private final Block[][] lastBlocks;

  private final Deque<Runnable> trail = new ArrayDeque<>();
  private int started;
  private long narrowings;
  private long nextId;
  private long leastAuthorisation;
  private long paid;

  Node(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    blockOf = new Block[model.steps];
    apart = new BitSet[model.steps];
    Arrays.setAll(apart, step -> new BitSet());
    fates = new Fate[model.constraints.length];
    Arrays.setAll(
        fates, rule -> model.tariff.penalty(rule) == Tariff.NEVER ? Fate.KEPT : Fate.OPEN);
    refusedTeams = new BitSet[fates.length];
    Arrays.fill(refusedTeams, new BitSet());
    narrowedBefore = new long[fates.length];
    lastSeen = new Block[fates.length][];
    Arrays.setAll(lastSeen, rule -> new Block[model.constraints[rule].scope.length]);
    lastBlocks = new Block[fates.length][];
  }

  /**
   * Returns to the root, where each step is a block. False if one has no user, or the effort is cut
   * short.
   */
  boolean start() {
    undoTo(0);
    for (; started < model.steps; started++) {
      int step = started;
      Block block =
          block(new int[] {step}, model.candidates(step), model.workflow.authorised(step), 0);
      if (block.choices == 0 || meter.isCutShort()) {
        return false;
      }
      blockOf[step] = block;
      leastAuthorisation += block.costAt(0);
    }
    return true;
  }

  Block blockOf(int step) {
    return blockOf[step];
  }

  /** The different blocks of a rule's steps: the same array as last time, if none has changed. */
  Block[] blocksOf(Constraint constraint) {
    int[] scope = constraint.scope;
    Block[] seen = lastSeen[constraint.index];
    boolean changed = false;
    for (int i = 0; i < scope.length; i++) {
      changed |= seen[i] != blockOf[scope[i]];
      seen[i] = blockOf[scope[i]];
    }
    meter.spend(scope.length);
    if (changed) {
      lastBlocks[constraint.index] = blocksOf(scope);
    }
    return lastBlocks[constraint.index];
  }

  private Block[] blocksOf(int[] steps) {
    Block[] blocks = new Block[steps.length];
    int count = 0;
    for (int step : steps) {
      int place = 0;
      while (place < count && blocks[place].id != blockOf[step].id) {
        place++;
      }
      blocks[place] = blockOf[step];
      count = Math.max(count, place + 1);
    }
    meter.spend((long) steps.length * count);
    return count == blocks.length ? blocks : Arrays.copyOf(blocks, count);
  }

  boolean areJoined(int step, int other) {
    return blockOf[step].id == blockOf[other].id;
  }

  boolean areApart(Block block, Block other) {
    return block.id != other.id && apart[block.leader()].get(other.leader());
  }

  /** Steps whose blocks are apart from this one, with all their leaders; perhaps its own too. */
  BitSet apartFrom(Block block) {
    return apart[block.leader()];
  }

  Fate fate(int rule) {
    return fates[rule];
  }

  BitSet refusedTeams(int rule) {
    return refusedTeams[rule];
  }

  /** The authorisation cost if each block had its cheapest user. */
  long leastAuthorisation() {
    return leastAuthorisation;
  }

  /** The penalties of the rules that are paid for. */
  long paid() {
    return paid;
  }

  /** Grows with each change that a rule may draw consequences from. */
  long changes() {
    return trail.size() - narrowings;
  }

  /** A state to which {@link #undoTo} can return. */
  int mark() {
    return trail.size();
  }

  void undoTo(int mark) {
    while (trail.size() > mark) {
      trail.pop().run();
    }
  }

  boolean impose(Decision decision) {
    if (decision instanceof Decision.Pair pair) {
      return pair.same() ? join(pair.step(), pair.other()) : separate(pair.step(), pair.other());
    }
    if (decision instanceof Decision.Performer who) {
      return who.performs() ? assign(who.step(), who.user()) : exclude(who.step(), who.user());
    }
    if (decision instanceof Decision.Compliance compliance) {
      return settle(compliance.rule(), compliance.kept() ? Fate.KEPT : Fate.PAID);
    }
    Decision.Detail detail = (Decision.Detail) decision;
    return model.constraints[detail.rule()].impose(this, detail.question(), detail.yes());
  }

  boolean join(int step, int other) {
    Block first = blockOf[step];
    Block second = blockOf[other];
    if (first.id == second.id || areApart(first, second)) {
      return first.id == second.id;
    }
    BitSet inherited = apart[second.leader()];
    for (int far = inherited.nextSetBit(0); far >= 0; far = inherited.nextSetBit(far + 1)) {
      if (blockOf[far].id != second.id) {
        separate(step, far);
      }
    }
    int[] steps = Arrays.copyOf(first.steps, first.steps.length + second.steps.length);
    System.arraycopy(second.steps, 0, steps, first.steps.length, second.steps.length);
    long floor = first.costAt(0) + second.costAt(0);
    return replace(
        block(
            steps,
            common(first.users, second.users),
            common(first.authorised, second.authorised),
            floor),
        first,
        second);
  }

  boolean separate(int step, int other) {
    int first = blockOf[step].leader();
    int second = blockOf[other].leader();
    if (first != second && !apart[first].get(second)) {
      apart[first].set(second);
      apart[second].set(first);
      trail.push(
          () -> {
            apart[first].clear(second);
            apart[second].clear(first);
          });
    }
    return first != second;
  }

  /** Keeps different blocks apart from each other. */
  void separateAll(Block[] blocks) {
    if (areAllApart(blocks)) {
      return;
    }
    BitSet leaders = new BitSet();
    for (Block block : blocks) {
      leaders.set(block.leader());
    }
    for (Block block : blocks) {
      BitSet row = (BitSet) leaders.clone();
      row.or(apart[block.leader()]);
      set(apart, block.leader(), row);
    }
  }

  /** Leaves the step's block only those of its users who pass a test. */
  boolean restrict(int step, IntPredicate allowed) {
    BitSet users = (BitSet) blockOf[step].users.clone();
    for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
      if (!allowed.test(user)) {
        users.clear(user);
      }
    }
    meter.spend(blockOf[step].choices);
    return restrict(step, users);
  }

  /** Leaves the step's block only those of its users who are in a set. */
  boolean restrict(int step, BitSet allowed) {
    Block old = blockOf[step];
    BitSet users = common(old.users, allowed);
    return users.equals(old.users)
        || replace(block(old.steps, users, common(old.authorised, users), old.costAt(0)), old);
  }

  private boolean assign(int step, int user) {
    BitSet only = new BitSet();
    only.set(user);
    return restrict(step, only);
  }

  boolean exclude(int step, int user) {
    if (!blockOf[step].users.get(user)) {
      return true;
    }
    BitSet others = (BitSet) blockOf[step].users.clone();
    others.clear(user);
    return restrict(step, others);
  }

  /** Decides that a rule holds, or that it is broken. */
  boolean settle(int rule, Fate fate) {
    if (fates[rule] != Fate.OPEN) {
      return fates[rule] == fate;
    }
    set(fates, rule, fate);
    if (fate == Fate.PAID) {
      long penalty = model.tariff.penalty(rule);
      paid += penalty;
      trail.push(() -> paid -= penalty);
    }
    return true;
  }

  void refuseTeam(int rule, int team) {
    BitSet refused = (BitSet) refusedTeams[rule].clone();
    refused.set(team);
    set(refusedTeams, rule, refused);
    setNarrowed(rule, 0);
  }

  /** Draws the consequences of a rule that is kept, unless its blocks are as it last saw them. */
  boolean narrow(Constraint constraint) {
    for (int step : constraint.scope) {
      if (blockOf[step].id >= narrowedBefore[constraint.index]) {
        setNarrowed(constraint.index, nextId);
        return constraint.narrow(this);
      }
    }
    return true;
  }

  private boolean areAllApart(Block[] blocks) {
    for (int i = 0; i < blocks.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!areApart(blocks[i], blocks[j])) {
          return false;
        }
      }
    }
    return true;
  }

  private void setNarrowed(int rule, long id) {
    long old = narrowedBefore[rule];
    narrowedBefore[rule] = id;
    narrowings++;
    trail.push(() -> narrowedBefore[rule] = old);
  }

  /** A block of those users who have the capacity for it. */
  private Block block(int[] steps, BitSet users, BitSet authorised, long floor) {
    if (steps.length > model.leastCapacity) {
      for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
        meter.spend(1);
        if (model.workflow.capacity(user) < steps.length) {
          users.clear(user);
          authorised.clear(user);
        }
      }
    }
    return new Block(nextId++, steps, users, authorised, floor, model.tariff, meter);
  }

  private boolean replace(Block block, Block... parts) {
    if (block.choices == 0) {
      return false;
    }
    long before = leastAuthorisation;
    leastAuthorisation += block.costAt(0);
    for (Block part : parts) {
      leastAuthorisation -= part.costAt(0);
    }
    install(block);
    trail.push(
        () -> {
          leastAuthorisation = before;
          for (Block part : parts) {
            install(part);
          }
        });
    return true;
  }

  private void install(Block block) {
    for (int step : block.steps) {
      blockOf[step] = block;
    }
  }

  private <T> void set(T[] values, int index, T value) {
    T old = values[index];
    values[index] = value;
    trail.push(() -> values[index] = old);
  }

  private static BitSet common(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.and(second);
    return both;
  }
}
