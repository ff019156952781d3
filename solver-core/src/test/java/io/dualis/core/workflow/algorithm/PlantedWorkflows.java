package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a seeded workflow of any size around a hidden plan, so that it is known to have one. */
final class PlantedWorkflows {
  private static final List<String> ATTRIBUTES =
      List.of("section", "department", "division", "site");
  private static final int SECTION_SIZE = 20;

  private final SplittableRandom random;
  private final List<String> steps;
  private final List<String> users;
  private final int[] plan;
  private final Workflow.Builder workflow = Workflow.builder();

  /** Sections nest in departments and these in divisions; sites and grades cut across them. */
  PlantedWorkflows(long seed, int stepCount, int userCount, double density) {
    random = new SplittableRandom(seed);
    steps = RandomWorkflows.ids("s", stepCount);
    users = RandomWorkflows.ids("u", userCount);
    steps.forEach(workflow::step);
    for (int user = 0; user < userCount; user++) {
      workflow.user(users.get(user)).attribute(users.get(user), "grade", grade(user));
      for (String attribute : ATTRIBUTES) {
        workflow.attribute(users.get(user), attribute, classOf(attribute, user));
      }
    }
    int[] cast = random.ints(1 + stepCount / 3, 0, userCount).toArray();
    for (int i = 1; i < cast.length; i += 2) {
      cast[i] = Math.min(cast[i - 1] ^ 1, userCount - 1);
    }
    plan = random.ints(stepCount, 0, cast.length).map(i -> cast[i]).toArray();
    for (int step = 0; step < stepCount; step++) {
      BitSet authorised = new BitSet();
      IntStream.range(0, userCount)
          .filter(u -> random.nextDouble() < density)
          .forEach(authorised::set);
      authorised.set(plan[step]);
      workflow.authoriseAll(authorised, step);
    }
  }

  /** Tries so many times to add a rule of each type. */
  PlantedWorkflows everyType(int count) {
    for (int i = 0; i < count; i++) {
      Stream.of(Rule.Type.values()).forEach(this::add);
    }
    return this;
  }

  Workflow build() {
    return workflow.build();
  }

  private void add(Rule.Type type) {
    String attribute = ATTRIBUTES.get(random.nextInt(ATTRIBUTES.size()));
    IntUnaryOperator byClass = user -> classOf(attribute, user);
    int[] any = random.ints(0, plan.length).distinct().limit(5).toArray();
    int[] near = alike(any[0], user -> user / 2, 5);
    switch (type) {
      case SEPARATION -> addIfSeveral(unlike(any, user -> user), Rule::separation);
      case BINDING -> addIfSeveral(alike(any[0], user -> user, 2), Rule::binding);
      case AT_MOST -> workflow.rule(Rule.atMost(2, names(near)));
      case AT_LEAST -> workflow.rule(Rule.atLeast(unlike(any, user -> user).length, names(any)));
      case STEPS_PER_USER -> {
        List<Integer> doers = IntStream.of(near).mapToObj(step -> plan[step]).toList();
        List<Integer> loads = doers.stream().map(u -> Collections.frequency(doers, u)).toList();
        workflow.rule(
            Rule.stepsPerUser(Collections.min(loads), Collections.max(loads), names(near)));
      }
      case SOME_EQUAL ->
          addIfSeveral(
              alike(any[0], user -> user, 2),
              pair -> Rule.someEqual(pair.subList(1, 2), names(any)));
      case SOME_DIFFERENT ->
          addIfSeveral(
              unlike(any, user -> user), ids -> Rule.someDifferent(ids.subList(1, 2), names(near)));
      case SAME_CLASS ->
          addIfSeveral(alike(any[0], byClass, 3), ids -> Rule.sameClass(attribute, ids));
      case DIFFERENT_CLASS ->
          addIfSeveral(unlike(any, byClass), ids -> Rule.differentClass(attribute, ids));
      case SENIOR -> {
        if (grade(plan[any[0]]) < grade(plan[any[1]])) {
          workflow.rule(Rule.senior("grade", steps.get(any[0]), steps.get(any[1])));
        }
      }
      case ONE_TEAM -> workflow.rule(Rule.oneTeam(names(near), lists(near, 3, users.size() / 50)));
      case RELATION -> {
        int[] pair = {any[0], any[1]};
        workflow.rule(Rule.relation(names(pair), lists(pair, 200, 0)));
      }
    }
  }

  private void addIfSeveral(int[] scope, Function<List<String>, Rule> rule) {
    if (scope.length > 1) {
      workflow.rule(rule.apply(names(scope)));
    }
  }

  /** Lists of users, of which one starts with those of the plan. */
  private List<List<String>> lists(int[] scope, int count, int padding) {
    List<List<String>> lists = new ArrayList<>();
    int planted = random.nextInt(count);
    for (int i = 0; i < count; i++) {
      IntStream first =
          i == planted
              ? IntStream.of(scope).map(step -> plan[step])
              : random.ints(scope.length, 0, users.size());
      lists.add(
          IntStream.concat(first, random.ints(padding, 0, users.size()))
              .mapToObj(users::get)
              .toList());
    }
    return lists;
  }

  /** The step, and after it others whose users agree with its own. */
  private int[] alike(int step, IntUnaryOperator key, int most) {
    return IntStream.range(step, step + plan.length)
        .map(other -> other % plan.length)
        .filter(other -> key.applyAsInt(plan[other]) == key.applyAsInt(plan[step]))
        .limit(most)
        .toArray();
  }

  private int[] unlike(int[] scope, IntUnaryOperator key) {
    Set<Integer> seen = new HashSet<>();
    return IntStream.of(scope).filter(step -> seen.add(key.applyAsInt(plan[step]))).toArray();
  }

  private List<String> names(int[] scope) {
    return IntStream.of(scope).mapToObj(steps::get).toList();
  }

  private static int classOf(String attribute, int user) {
    return switch (attribute) {
      case "section" -> user / SECTION_SIZE;
      case "department" -> user / (4 * SECTION_SIZE);
      case "division" -> user / (64 * SECTION_SIZE);
      default -> user % 37;
    };
  }

  private static int grade(int user) {
    return user % 11;
  }
}
