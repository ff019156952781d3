package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.algorithm.Instance.Count;
import io.dualis.core.workflow.algorithm.Variables.Restriction;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the {@link Blocks} in step with the trail, and implies what follows from them.
 *
 * <p>A pair inside a block is true. A pair between two blocks is false if another pair between them
 * is, if no user could perform both, or if joining them would break an at-least rule. Only a word
 * about the cause is kept with each implied literal; {@link Explanations} works out the rest if a
 * conflict ever needs it.
 */
final class PatternTheory implements Theory {
  /** Causes from 0 up are false pairs; the rest are these, and at-least rules counting down. */
  private static final int SAME_BLOCK = -1;

  private static final int NO_USER = -2;
  private static final int COMPATIBLE = -3;
  private static final int FIRST_RULE = -4;

  /** The widest at-least rule whose pairs all get a variable. Wider ones only detect conflicts. */
  private static final int WIDEST_PAIRED = 32;

  private final Instance instance;
  private final Trail trail;
  private final Variables variables;
  private final Blocks blocks;
  private final Explanations explanations;
  private final Count[] rules;
  private final IntList[] rulesOf;
  private final int[][] pairsOfRule;
  private final Marks seenRules;
  private final IntList touchedRules = new IntList();

  /** The blocks next to the one last surveyed, what keeps each apart from it, and open pairs. */
  private final Marks neighbours;

  private final int[] obstacle;
  private final IntList openPairs = new IntList();

  private int[] causes = {};
  private int propagated;

  PatternTheory(
      Instance instance, Trail trail, Variables variables, Blocks blocks, List<Count> atLeast) {
    this.instance = instance;
    this.trail = trail;
    this.variables = variables;
    this.blocks = blocks;
    explanations = new Explanations(instance, trail, variables);
    rules = atLeast.toArray(new Count[0]);
    rulesOf = instance.byStep(atLeast);
    pairsOfRule = new int[rules.length][];
    for (int rule = 0; rule < rules.length; rule++) {
      int[] steps = rules[rule].steps;
      pairsOfRule[rule] = steps.length <= WIDEST_PAIRED ? variables.pairsAmong(steps) : new int[0];
    }
    seenRules = new Marks(rules.length);
    neighbours = new Marks(instance.steps());
    obstacle = new int[instance.steps()];
  }

  boolean isBehind() {
    return propagated < trail.size();
  }

  /** Takes in literals until one implies another; on a conflict, fills in a false clause. */
  boolean advance(IntList conflict) {
    reserve();
    int known = trail.size();
    boolean consistent = true;
    while (consistent && propagated < known && trail.size() == known) {
      int literal = trail.literalAt(propagated++);
      if (Trail.affirms(literal)) {
        explanations.record(literal);
        consistent =
            variables.isPair(literal) ? join(literal, conflict) : restrict(literal, conflict);
      } else if (variables.isPair(literal) && !isAlreadySpread(literal)) {
        consistent = separate(Trail.not(literal), conflict);
      }
    }
    return consistent;
  }

  /** Forgets all but the first so many literals, before the trail does. */
  void backtrack(int size) {
    while (propagated > size) {
      int literal = trail.literalAt(--propagated);
      if (Trail.affirms(literal)) {
        explanations.forget(literal);
      }
    }
    blocks.undoFrom(size);
  }

  @Override
  public void explain(int literal, IntList clause) {
    int cause = causes[Trail.variable(literal)];
    if (cause == SAME_BLOCK) {
      explainSame(literal, trail.positionOf(literal), clause);
    } else {
      explainApart(literal, cause, trail.positionOf(literal), clause);
    }
  }

  /** Adds the negations of literals by which none of the candidates can perform a step's block. */
  void explainExcluded(int step, long[] candidates, IntList clause) {
    explanations.gather(step, step, trail.size());
    explanations.excludeUsers(candidates, clause);
  }

  /** Finds out which blocks cannot join this one, for {@link #canJoin} to tell. */
  void survey(int block) {
    neighbours.clear();
    openPairs.clear();
    int step = block;
    do {
      IntList pairs = variables.pairsOf(step);
      int[] entries = pairs.items();
      for (int i = 0, end = pairs.size(); i < end; i += 2) {
        int pair = entries[i + 1];
        byte value = trail.value(pair);
        if (value == Trail.OPEN) {
          openPairs.add(blocks.of(entries[i]), pair);
        } else if (value == Trail.FALSE) {
          noteObstacle(blocks.of(entries[i]), pair);
        }
      }
      step = blocks.next(step);
    } while (step != block);
  }

  /** Whether nothing is known against joining the block last surveyed and another. */
  boolean canJoin(int surveyed, int other) {
    return obstacleBetween(surveyed, other) == COMPATIBLE;
  }

  /** Implies what the blocks say about the open pairs of this one, some of which may be new. */
  void settlePairs(int block) {
    survey(block);
    implyOpenPairs(block);
  }

  /** The earliest false pair makes the most general explanation. */
  private void noteObstacle(int other, int pair) {
    if (neighbours.add(other) || trail.positionOf(pair) < trail.positionOf(obstacle[other])) {
      obstacle[other] = pair;
    }
  }

  private int obstacleBetween(int surveyed, int other) {
    if (neighbours.add(other)) {
      obstacle[other] = blocks.shareUser(surveyed, other) ? COMPATIBLE : NO_USER;
    }
    return obstacle[other];
  }

  private void implyOpenPairs(int block) {
    reserve();
    for (int i = 0; i < openPairs.size(); i += 2) {
      int other = openPairs.get(i);
      int pair = openPairs.get(i + 1);
      if (other == block) {
        imply(pair, SAME_BLOCK);
      } else if (obstacleBetween(block, other) != COMPATIBLE) {
        imply(Trail.not(pair), obstacle[other]);
      }
    }
  }

  private boolean join(int pair, IntList conflict) {
    int first = blocks.of(variables.first(pair));
    int second = blocks.of(variables.second(pair));
    if (first == second) {
      return true;
    }
    if (!blocks.shareUser(first, second)) {
      return refuse(pair, NO_USER, conflict);
    }
    int block = blocks.size(first) >= blocks.size(second) ? first : second;
    int absorbed = block == first ? second : first;
    collectRules(absorbed);
    blocks.merge(block, absorbed, trail.positionOf(pair));
    survey(block);
    if (neighbours.has(block)) {
      explainSame(obstacle[block], trail.size(), conflict);
      conflict.add(obstacle[block]);
      return false;
    }
    implyOpenPairs(block);
    return enforceTouchedRules(conflict);
  }

  private boolean refuse(int pair, int cause, IntList conflict) {
    explainApart(pair, cause, trail.size(), conflict);
    conflict.add(Trail.not(pair));
    return false;
  }

  private void collectRules(int block) {
    seenRules.clear();
    touchedRules.clear();
    int step = block;
    do {
      IntList naming = rulesOf[step];
      for (int i = 0; i < naming.size(); i++) {
        if (seenRules.add(naming.get(i))) {
          touchedRules.add(naming.get(i));
        }
      }
      step = blocks.next(step);
    } while (step != block);
  }

  private boolean enforceTouchedRules(IntList conflict) {
    for (int i = 0; i < touchedRules.size(); i++) {
      int rule = touchedRules.get(i);
      int[] steps = rules[rule].steps;
      int spare = blocks.count(steps) - rules[rule].limit;
      if (spare < 0) {
        explanations.gather(steps[0], steps[0], trail.size());
        explanations.connectAll(steps, conflict);
        return false;
      }
      if (spare == 0) {
        for (int pair : pairsOfRule[rule]) {
          if (blocks.of(variables.first(pair)) != blocks.of(variables.second(pair))) {
            imply(Trail.not(pair), FIRST_RULE - rule);
          }
        }
      }
    }
    return true;
  }

  /** Whether the pairs parallel to this denied one were denied together with it. */
  private boolean isAlreadySpread(int literal) {
    return trail.reasonOf(literal) == Trail.THEORY && causes[Trail.variable(literal)] > FIRST_RULE;
  }

  /** Denies every pair that runs between the same blocks as this false one. */
  private boolean separate(int pair, IntList conflict) {
    int first = blocks.of(variables.first(pair));
    int second = blocks.of(variables.second(pair));
    if (first == second) {
      explainSame(pair, trail.size(), conflict);
      conflict.add(pair);
      return false;
    }
    if (blocks.size(first) + blocks.size(second) > 2) {
      boolean firstSmaller = blocks.size(first) <= blocks.size(second);
      denyBetween(firstSmaller ? first : second, firstSmaller ? second : first, pair);
    }
    return true;
  }

  private void denyBetween(int block, int other, int cause) {
    int step = block;
    do {
      IntList pairs = variables.pairsOf(step);
      int[] entries = pairs.items();
      for (int i = 0, end = pairs.size(); i < end; i += 2) {
        if (blocks.of(entries[i]) == other) {
          imply(Trail.not(entries[i + 1]), cause);
        }
      }
      step = blocks.next(step);
    } while (step != block);
  }

  private boolean restrict(int literal, IntList conflict) {
    Restriction restriction = variables.restriction(literal);
    for (int step : restriction.steps) {
      int block = blocks.of(step);
      if (!blocks.restrict(block, restriction.users, trail.positionOf(literal))) {
        explainExcluded(step, instance.withRoomFor(0), conflict);
        return false;
      }
      settlePairs(block);
    }
    return true;
  }

  /** A literal that is already false is left alone: the conflict shows when its turn comes. */
  private void imply(int literal, int cause) {
    if (trail.value(literal) == Trail.OPEN) {
      causes[Trail.variable(literal)] = cause;
      trail.assign(literal, Trail.THEORY);
    }
  }

  private void explainSame(int pair, int before, IntList clause) {
    explanations.gather(variables.first(pair), variables.first(pair), before);
    explanations.connect(variables.second(pair), clause);
  }

  private void explainApart(int pair, int cause, int before, IntList clause) {
    explanations.gather(variables.first(pair), variables.second(pair), before);
    if (cause >= 0) {
      explanations.connect(variables.first(cause), clause);
      explanations.connect(variables.second(cause), clause);
      clause.add(cause);
    } else if (cause == NO_USER) {
      explanations.excludeUsers(instance.withRoomFor(0), clause);
    } else {
      explanations.connectAll(rules[FIRST_RULE - cause].steps, clause);
    }
  }

  private void reserve() {
    if (causes.length < trail.variables()) {
      causes = Arrays.copyOf(causes, Math.max(trail.variables(), 2 * causes.length));
    }
  }
}
