package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A workflow in dense integers and bitsets, with its rules in a few normal forms. A search changes
 * none of the arrays that it hands out.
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

  /** Steps of which each user performs none, or a number in a closed range. */
  static final class Quota {
    final int[] steps;
    final int min;
    final int max;

    Quota(int[] steps, int min, int max) {
      this.steps = steps;
      this.min = min;
      this.max = max;
    }
  }

  /** Two disjoint sets of steps that have a user in common. */
  static final class Meeting {
    final int[] steps;
    final int[] others;

    Meeting(int[] steps, int[] others) {
      this.steps = steps;
      this.others = others;
    }
  }

  /** A rule about the classes of an attribute, or a relation, whose classes are single users. */
  static final class ClassRule {
    final Rule.Type type;
    final int[] steps;
    final Classes classes;
    final List<int[]> tuples;

    ClassRule(Rule.Type type, int[] steps, Classes classes, List<int[]> tuples) {
      this.type = type;
      this.steps = steps;
      this.classes = classes;
      this.tuples = tuples;
    }
  }

  private record Nesting(Classes finer, Classes coarser) {}

  private final Workflow workflow;
  private final long[][] able;
  private final long[][] withRoom;
  private final List<Count> atMost = new ArrayList<>();
  private final List<Count> atLeast = new ArrayList<>();
  private final List<TeamChoice> teamChoices = new ArrayList<>();
  private final List<Quota> quotas = new ArrayList<>();
  private final List<Meeting> meetings = new ArrayList<>();
  private final List<ClassRule> classRules = new ArrayList<>();
  private final Map<String, Classes> attributes = new LinkedHashMap<>();
  private final Map<Nesting, Boolean> nestings = new HashMap<>();
  private @Nullable Classes individuals;

  Instance(Workflow workflow) {
    this.workflow = workflow;
    withRoom = usersByRoom();
    able = new long[steps()][];
    for (int step = 0; step < able.length; step++) {
      able[step] = Bits.of(workflow.authorised(step), users());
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

  /** Bindings, at-most rules and the like bounds that others imply, unless they always hold. */
  List<Count> atMost() {
    return atMost;
  }

  /** Separations, at-least rules and the like bounds that others imply, unless they always hold. */
  List<Count> atLeast() {
    return atLeast;
  }

  List<TeamChoice> teamChoices() {
    return teamChoices;
  }

  /** The steps-per-user rules that say more than a bound on the number of users. */
  List<Quota> quotas() {
    return quotas;
  }

  /** The some-equal rules, without those that always hold. */
  List<Meeting> meetings() {
    return meetings;
  }

  List<ClassRule> classRules() {
    return classRules;
  }

  /** The attributes that rules name. A user who has no value is in a class alone. */
  Collection<Classes> attributes() {
    return attributes.values();
  }

  /** Whether each class of one attribute lies within a class of another, or they are the same. */
  boolean nests(Classes finer, Classes coarser) {
    return nestings.computeIfAbsent(new Nesting(finer, coarser), pair -> finer.nestsIn(coarser));
  }

  Classes individuals() {
    if (individuals == null) {
      individuals = Classes.individuals(users());
    }
    return individuals;
  }

  /** For each step, the places in the list of the rules that name it. */
  IntList[] byStep(List<Count> counts) {
    return IntList.byMember(steps(), counts, count -> count.steps);
  }

  private void normalise(int place) {
    Rule rule = workflow.rules().get(place);
    int[] steps = workflow.stepIndexes(rule.steps());
    switch (rule.type()) {
      case BINDING, AT_MOST -> addAtMost(place, steps, rule.limit());
      case SEPARATION, AT_LEAST -> addAtLeast(place, steps, rule.limit());
      case STEPS_PER_USER -> addQuota(place, steps, rule.min(), Math.min(rule.max(), steps.length));
      case SOME_EQUAL -> {
        if (Collections.disjoint(new HashSet<>(rule.steps()), rule.others())) {
          meetings.add(new Meeting(steps, workflow.stepIndexes(rule.others())));
        }
      }
      case SOME_DIFFERENT -> addAtLeast(place, workflow.stepIndexes(rule.scope()), 2);
      case SAME_CLASS -> addClassRule(rule, steps);
      case DIFFERENT_CLASS, SENIOR -> {
        addClassRule(rule, steps);
        addAtLeast(place, steps, steps.length);
      }
      case ONE_TEAM ->
          teamChoices.add(
              new TeamChoice(place, steps, rule.teams().stream().map(this::setOf).toList()));
      case RELATION -> {
        List<int[]> tuples = rule.allowed().stream().map(workflow::userIndexes).toList();
        classRules.add(new ClassRule(rule.type(), steps, individuals(), tuples));
      }
    }
  }

  private void addAtMost(int place, int[] steps, int limit) {
    if (limit < steps.length) {
      atMost.add(new Count(place, steps, limit));
    }
  }

  private void addAtLeast(int place, int[] steps, int limit) {
    if (limit > 1) {
      atLeast.add(new Count(place, steps, limit));
    }
  }

  private void addQuota(int place, int[] steps, int min, int max) {
    addAtMost(place, steps, steps.length / min);
    addAtLeast(place, steps, (steps.length + max - 1) / max);
    if (max > 1) {
      quotas.add(new Quota(steps, min, max));
    }
  }

  private void addClassRule(Rule rule, int[] steps) {
    Classes classes = attributes.computeIfAbsent(rule.attribute(), this::classesOf);
    classRules.add(new ClassRule(rule.type(), steps, classes, List.of()));
  }

  private Classes classesOf(String name) {
    Attribute attribute = workflow.attribute(name);
    int[] classOf = new int[users()];
    int count = attribute.classes();
    for (int user = 0; user < classOf.length; user++) {
      classOf[user] = attribute.classOf(user) == Attribute.NONE ? count++ : attribute.classOf(user);
    }
    return new Classes(classOf.length, count, user -> classOf[user]);
  }

  private long[] setOf(List<String> users) {
    return Bits.of(workflow.userSet(users), users());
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
