package io.dualis.core.workflow.check;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A plan that gives each step one known user within capacity, and what else is true of it. */
final class PlanChecker {
  private final Workflow workflow;
  private final Map<String, String> userOf = new HashMap<>();

  /** Reads a whole table with the columns step and user. */
  PlanChecker(Workflow workflow, Table plan) {
    this(workflow, plan, IntStream.range(0, plan.size()).toArray());
  }

  /** Reads the given rows of such a table. */
  PlanChecker(Workflow workflow, Table plan, int[] rows) {
    this.workflow = workflow;
    Map<String, Integer> loads = new HashMap<>();
    for (int row : rows) {
      String step = plan.text(row, "step");
      String user = plan.text(row, "user");
      if (workflow.stepIndex(step) < 0) {
        throw new Rejection("the workflow has no step " + Wording.quote(step));
      }
      if (workflow.userIndex(user) < 0) {
        throw new Rejection("the workflow has no user " + Wording.quote(user));
      }
      if (userOf.put(step, user) != null) {
        throw new Rejection("the step " + Wording.quote(step) + " is in the plan twice");
      }
      int capacity = workflow.capacity(workflow.userIndex(user));
      if (loads.merge(user, 1, Integer::sum) > capacity) {
        throw new Rejection(
            Wording.quote(user) + " performs more steps than the capacity of " + capacity);
      }
    }
    for (String step : workflow.steps()) {
      if (!userOf.containsKey(step)) {
        throw new Rejection("the step " + Wording.quote(step) + " has no user");
      }
    }
  }

  /** Confirms that every step is authorised and every rule holds, with or without a penalty. */
  void requireValid() {
    IntStream.range(0, workflow.steps().size()).forEach(this::requireAuthorised);
    workflow.rules().forEach(this::require);
  }

  /** The place of the step's user. */
  int userOf(int step) {
    return workflow.userIndex(userOf.getOrDefault(workflow.steps().get(step), ""));
  }

  void requireAuthorised(int step) {
    if (!workflow.isAuthorised(userOf(step), step)) {
      throw new Rejection(
          "%s %s the step %s"
              .formatted(
                  Wording.quote(workflow.users().get(userOf(step))),
                  workflow.doneBy(step) < 0
                      ? "is not authorised for"
                      : "is not the one who has done",
                  Wording.quote(workflow.steps().get(step))));
    }
  }

  void require(Rule rule) {
    if (!holds(rule)) {
      List<String> users = users(rule.scope()).stream().distinct().toList();
      throw new Rejection(
          "the rule " + rule + " is broken: its steps go to " + Wording.list(users));
    }
  }

  boolean holds(Rule rule) {
    List<String> users = users(rule.steps());
    Set<String> distinct = Set.copyOf(users);
    List<String> others = users(rule.others());
    return switch (rule.type()) {
      case SEPARATION -> distinct.size() == users.size();
      case BINDING -> distinct.size() == 1;
      case AT_MOST -> distinct.size() <= rule.limit();
      case AT_LEAST -> distinct.size() >= rule.limit();
      case STEPS_PER_USER ->
          distinct.stream()
              .map(user -> Collections.frequency(users, user))
              .allMatch(count -> count >= rule.min() && count <= rule.max());
      case SOME_EQUAL -> others.stream().anyMatch(distinct::contains);
      case SOME_DIFFERENT -> distinct.size() > 1 || !distinct.containsAll(others);
      case SAME_CLASS -> Set.copyOf(classes(rule, users)).size() == 1;
      case DIFFERENT_CLASS -> Set.copyOf(classes(rule, users)).size() == users.size();
      case SENIOR -> classes(rule, users).get(1) > classes(rule, users).get(0);
      case ONE_TEAM -> rule.teams().stream().anyMatch(team -> team.containsAll(distinct));
      case RELATION -> rule.allowed().contains(users);
    };
  }

  private List<String> users(List<String> steps) {
    return steps.stream().map(userOf::get).toList();
  }

  private List<Integer> classes(Rule rule, List<String> users) {
    return users.stream()
        .map(workflow::userIndex)
        .map(workflow.attribute(rule.attribute())::classOf)
        .toList();
  }
}
