package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A workflow in dense integers and bitsets, with its rules in three normal forms. Searches share
 * it, and change none of the arrays that it hands out.
 */
final class Instance {
  /** A bound on the number of users of some steps, from the rule at a place in the workflow. */
  static final class Count {
    final int rule;
    final int[] steps;
    final int limit;

    Count(int rule, int[] steps, int limit) {
      this.rule = rule;
      this.steps = steps;
      this.limit = limit;
    }
  }

  /** Steps whose users all come from one of the teams. */
  static final class TeamChoice {
    final int rule;
    final int[] steps;
    final List<long[]> teams;

    TeamChoice(int rule, int[] steps, List<long[]> teams) {
      this.rule = rule;
      this.steps = steps;
      this.teams = teams;
    }
  }

  private final Workflow workflow;
  private final long[][] able;
  private final long[][] withRoom;
  private final List<Count> atMost = new ArrayList<>();
  private final List<Count> atLeast = new ArrayList<>();
  private final List<TeamChoice> teamChoices = new ArrayList<>();

  Instance(Workflow workflow) {
    this.workflow = workflow;
    withRoom = usersByRoom();
    able = new long[steps()][];
    for (int step = 0; step < able.length; step++) {
      able[step] = Arrays.copyOf(workflow.authorised(step).toLongArray(), words());
      Bits.intersect(able[step], withRoom[1], able[step]);
    }
    for (int rule = 0; rule < workflow.rules().size(); rule++) {
      normalise(rule);
    }
  }

  Workflow workflow() {
    return workflow;
  }

  int steps() {
    return workflow.steps().size();
  }

  int users() {
    return workflow.users().size();
  }

  /** The length of every set of users. */
  int words() {
    return Bits.words(users());
  }

  /** The users who are authorised for the step, without those of capacity 0. */
  long[] able(int step) {
    return able[step];
  }

  int capacity(int user) {
    return workflow.capacity(user);
  }

  /** The users who may perform so many steps: everyone, for none. */
  long[] withRoomFor(int steps) {
    return withRoom[steps];
  }

  /** Whether some user may not perform as many steps as there are. */
  boolean hasCapacities() {
    return withRoom[steps()] != withRoom[0];
  }

  /** Bindings and at-most rules, without those that always hold. */
  List<Count> atMost() {
    return atMost;
  }

  /** Separations and at-least rules, without those that always hold. */
  List<Count> atLeast() {
    return atLeast;
  }

  List<TeamChoice> teamChoices() {
    return teamChoices;
  }

  /** For each step, the places in the list of the rules that name it. */
  IntList[] byStep(List<Count> counts) {
    IntList[] places = IntList.many(steps());
    for (int place = 0; place < counts.size(); place++) {
      for (int step : counts.get(place).steps) {
        places[step].add(place);
      }
    }
    return places;
  }

  private void normalise(int place) {
    Rule rule = workflow.rules().get(place);
    int[] steps = new int[rule.steps().size()];
    Arrays.setAll(steps, i -> workflow.stepIndex(rule.steps().get(i)));
    switch (rule.type()) {
      case BINDING, AT_MOST -> {
        if (rule.limit() < steps.length) {
          atMost.add(new Count(place, steps, rule.limit()));
        }
      }
      case SEPARATION, AT_LEAST -> {
        if (rule.limit() > 1) {
          atLeast.add(new Count(place, steps, rule.limit()));
        }
      }
      case ONE_TEAM ->
          teamChoices.add(
              new TeamChoice(place, steps, rule.teams().stream().map(this::setOf).toList()));
      default -> throw new UnsupportedOperationException(rule.toString());
    }
  }

  private long[] setOf(List<String> users) {
    long[] set = new long[words()];
    users.forEach(user -> Bits.add(set, workflow.userIndex(user)));
    return set;
  }

  /** Sizes at which no capacity runs out share one array. */
  private long[][] usersByRoom() {
    IntList[] fullAt = IntList.many(steps());
    long[][] sets = new long[steps() + 1][];
    sets[0] = new long[words()];
    for (int user = 0; user < users(); user++) {
      Bits.add(sets[0], user);
      if (capacity(user) < steps()) {
        fullAt[capacity(user)].add(user);
      }
    }
    for (int size = 0; size < steps(); size++) {
      sets[size + 1] = fullAt[size].isEmpty() ? sets[size] : sets[size].clone();
      for (int i = 0; i < fullAt[size].size(); i++) {
        Bits.remove(sets[size + 1], fullAt[size].get(i));
      }
    }
    return sets;
  }
}
