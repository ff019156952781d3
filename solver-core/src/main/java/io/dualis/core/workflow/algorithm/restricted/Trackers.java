package io.dualis.core.workflow.algorithm.restricted;

import static io.dualis.core.workflow.algorithm.restricted.Tracker.BROKEN;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Makes the {@link Tracker} of each type of rule, for users who come in a given order. */
final class Trackers {
  private final Workflow workflow;
  private final UserOrder order;
  private final Meter meter;
  private final Map<String, int[]> lastRanks = new HashMap<>();

  /** The sets that serve as states, each under its place. State 0 is the empty one. */
  private final List<BitSet> sets = new ArrayList<>();

  private final Map<BitSet, Integer> states = new HashMap<>();
  private long words;

  Trackers(Workflow workflow, UserOrder order, Meter meter) {
    this.workflow = workflow;
    this.order = order;
    this.meter = meter;
    stateOf(new BitSet());
  }

  Tracker of(Rule rule) {
    return switch (rule.type()) {
      case SEPARATION, BINDING, STEPS_PER_USER, SOME_DIFFERENT ->
          regular(RegularRule.of(workflow, rule).orElseThrow());
      case AT_MOST -> atMost(rule.limit());
      case AT_LEAST -> atLeast(rule.limit());
      case SOME_EQUAL -> someEqual(mask(rule.steps()), mask(rule.others()));
      case SAME_CLASS -> new SameClass(rule.attribute());
      case DIFFERENT_CLASS -> new DifferentClass(rule.attribute());
      case SENIOR -> senior(workflow.attribute(rule.attribute()), mask(rule.steps().subList(0, 1)));
      case ONE_TEAM -> oneTeam(Teams.members(workflow, rule));
      case RELATION -> relation(workflow.stepIndexes(rule.steps()), Tuples.allowed(workflow, rule));
    };
  }

  int mask(List<String> steps) {
    return steps.stream().mapToInt(step -> 1 << workflow.stepIndex(step)).sum();
  }

  /** About how many bytes the sets that serve as states take. */
  long bytes() {
    return Long.BYTES * (words + 16L * sets.size());
  }

  /** Each block is judged alone, so there is nothing to remember. */
  private static Tracker regular(RegularRule rule) {
    return (state, user, block, left) -> rule.admits(Integer.bitCount(block), false) ? 0 : BROKEN;
  }

  /** Remembers the number of users, and forgets it once the rule cannot be broken. */
  private static Tracker atMost(int limit) {
    return (users, user, block, left) -> {
      if (users + 1 + Integer.bitCount(left) <= limit) {
        return 0;
      }
      return users + 1 < limit ? users + 1 : BROKEN;
    };
  }

  /** Remembers the number of users, up to the limit. */
  private static Tracker atLeast(int limit) {
    return (users, user, block, left) ->
        users + 1 + Integer.bitCount(left) < limit ? BROKEN : Math.min(users + 1, limit);
  }

  /** Remembers whether some block has met both sides. */
  private static Tracker someEqual(int steps, int others) {
    return (met, user, block, left) -> {
      if (met == 1 || ((block & steps) != 0 && (block & others) != 0)) {
        return 1;
      }
      return (left & steps) != 0 && (left & others) != 0 ? 0 : BROKEN;
    };
  }

  /** Remembers one more than the grade of whichever step has a user. */
  private static Tracker senior(Attribute grades, int junior) {
    return (state, user, block, left) -> {
      int own = grades.classOf(user) + 1;
      if (left != 0) {
        return own;
      }
      return state != 0 && (block == junior ? own < state : own > state) ? 0 : BROKEN;
    };
  }

  /** Remembers the teams that are ruled out. */
  private Tracker oneTeam(List<BitSet> teams) {
    return (state, user, block, left) ->
        ruleOut(state, teams.size(), team -> !teams.get(team).get(user), left);
  }

  /** Remembers the tuples that are ruled out: those that give the user any other block. */
  private Tracker relation(int[] steps, List<int[]> tuples) {
    return (state, user, block, left) ->
        ruleOut(state, tuples.size(), t -> blockOf(user, steps, tuples.get(t)) != block, left);
  }

  private static int blockOf(int user, int[] steps, int[] tuple) {
    int block = 0;
    for (int i = 0; i < steps.length; i++) {
      block |= tuple[i] == user ? 1 << steps[i] : 0;
    }
    return block;
  }

  private int ruleOut(int state, int choices, IntPredicate fails, int left) {
    meter.spend(choices);
    BitSet out = (BitSet) sets.get(state).clone();
    for (int choice = out.nextClearBit(0);
        choice < choices;
        choice = out.nextClearBit(choice + 1)) {
      out.set(choice, fails.test(choice));
    }
    if (out.cardinality() == choices) {
      return BROKEN;
    }
    return left == 0 ? 0 : stateOf(out);
  }

  private int stateOf(BitSet set) {
    return states.computeIfAbsent(
        set,
        fresh -> {
          sets.add(fresh);
          words += fresh.size() / Long.SIZE;
          return sets.size() - 1;
        });
  }

  /** For each class, the rank of its last user. */
  private int[] findLastRanks(String name) {
    Attribute attribute = workflow.attribute(name);
    int[] last = new int[attribute.classes()];
    for (int rank = 0; rank < order.size(); rank++) {
      if (attribute.classOf(order.userAt(rank)) != Attribute.NONE) {
        last[attribute.classOf(order.userAt(rank))] = rank;
      }
    }
    return last;
  }

  /** Remembers one more than the class, which must finish the scope before its users run out. */
  private final class SameClass implements Tracker {
    private final Attribute attribute;
    private final int[] lastRank;

    SameClass(String name) {
      attribute = workflow.attribute(name);
      lastRank = lastRanks.computeIfAbsent(name, Trackers.this::findLastRanks);
    }

    @Override
    public int next(int state, int user, int block, int left) {
      int own = attribute.classOf(user) + 1;
      if (state != 0 && state != own) {
        return BROKEN;
      }
      return left == 0 ? 0 : own;
    }

    @Override
    public int after(int state, int user) {
      return state != 0 && lastRank[state - 1] <= order.rank(user) ? BROKEN : state;
    }
  }

  /** Remembers the classes that have a step, as long as they have users to come. */
  private final class DifferentClass implements Tracker {
    private final Attribute attribute;
    private final int[] lastRank;

    DifferentClass(String name) {
      attribute = workflow.attribute(name);
      lastRank = lastRanks.computeIfAbsent(name, Trackers.this::findLastRanks);
    }

    @Override
    public int next(int state, int user, int block, int left) {
      if (Integer.bitCount(block) > 1 || sets.get(state).get(attribute.classOf(user))) {
        return BROKEN;
      }
      return left == 0 ? 0 : flip(state, attribute.classOf(user));
    }

    @Override
    public int after(int state, int user) {
      int own = attribute.classOf(user);
      boolean ends = own != Attribute.NONE && lastRank[own] == order.rank(user);
      return ends && sets.get(state).get(own) ? flip(state, own) : state;
    }

    private int flip(int state, int member) {
      BitSet classes = (BitSet) sets.get(state).clone();
      classes.flip(member);
      return stateOf(classes);
    }
  }
}
