package io.dualis.core.workflow;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Tries every user for every step, leaving a branch only when it has already broken a rule. */
public final class BruteForce {
  private final Workflow workflow;
  private final int[] userOf;
  private final int[] load;
  private final List<List<Rule>> rulesOf = new ArrayList<>();

  private BruteForce(Workflow workflow) {
    this.workflow = workflow;
    userOf = new int[workflow.steps().size()];
    load = new int[workflow.users().size()];
    for (String step : workflow.steps()) {
      rulesOf.add(workflow.rules().stream().filter(rule -> rule.scope().contains(step)).toList());
    }
  }

  public static boolean hasPlan(Workflow workflow) {
    return new BruteForce(workflow).extend(0, plan -> true);
  }

  /** Shows the action each valid plan, as each step's user, in an array that is used again. */
  public static void forEachPlan(Workflow workflow, Consumer<int[]> action) {
    new BruteForce(workflow)
        .extend(
            0,
            plan -> {
              action.accept(plan);
              return false;
            });
  }

  /** Whether a rule holds in a complete plan. */
  public static boolean holds(Workflow workflow, Rule rule, int[] plan) {
    int[] users = rule.steps().stream().mapToInt(id -> plan[workflow.stepIndex(id)]).toArray();
    int[] others = rule.others().stream().mapToInt(id -> plan[workflow.stepIndex(id)]).toArray();
    List<String> ids = Arrays.stream(users).mapToObj(workflow.users()::get).toList();
    long distinct = Arrays.stream(users).distinct().count();
    int[] classes =
        rule.attribute().isEmpty()
            ? users
            : Arrays.stream(users).map(workflow.attribute(rule.attribute())::classOf).toArray();
    return switch (rule.type()) {
      case SEPARATION, DIFFERENT_CLASS -> Arrays.stream(classes).distinct().count() == users.length;
      case BINDING, SAME_CLASS -> Arrays.stream(classes).distinct().count() == 1;
      case AT_MOST -> distinct <= rule.limit();
      case AT_LEAST -> distinct >= rule.limit();
      case STEPS_PER_USER ->
          Arrays.stream(users)
              .mapToLong(u -> Arrays.stream(users).filter(v -> u == v).count())
              .allMatch(n -> rule.min() <= n && n <= rule.max());
      case SOME_EQUAL ->
          Arrays.stream(users).anyMatch(u -> Arrays.stream(others).anyMatch(v -> u == v));
      case SOME_DIFFERENT ->
          Arrays.stream(users).anyMatch(u -> Arrays.stream(others).anyMatch(v -> u != v));
      case SENIOR -> classes[0] < classes[1];
      case ONE_TEAM -> rule.teams().stream().anyMatch(team -> team.containsAll(ids));
      case RELATION -> rule.allowed().contains(ids);
    };
  }

  private boolean extend(int step, Predicate<int[]> enough) {
    if (step == userOf.length) {
      return enough.test(userOf);
    }
    for (int user = 0; user < load.length; user++) {
      if (workflow.isAuthorised(user, step) && load[user] < workflow.capacity(user)) {
        userOf[step] = user;
        load[user]++;
        if (rulesOf.get(step).stream().allMatch(rule -> mayHold(rule, step))
            && extend(step + 1, enough)) {
          return true;
        }
        load[user]--;
      }
    }
    return false;
  }

  private boolean mayHold(Rule rule, int lastStep) {
    List<String> users = new ArrayList<>();
    int unstaffed = 0;
    for (String id : rule.steps()) {
      int step = workflow.stepIndex(id);
      if (step > lastStep) {
        unstaffed++;
      } else if (!users.contains(workflow.users().get(userOf[step]))) {
        users.add(workflow.users().get(userOf[step]));
      }
    }
    return switch (rule.type()) {
      case SEPARATION -> users.size() + unstaffed == rule.steps().size();
      case BINDING -> users.size() == 1;
      case AT_MOST -> users.size() <= rule.limit();
      case AT_LEAST -> users.size() + unstaffed >= rule.limit();
      case ONE_TEAM -> rule.teams().stream().anyMatch(team -> team.containsAll(users));
      default ->
          rule.scope().stream().anyMatch(id -> workflow.stepIndex(id) > lastStep)
              || holds(workflow, rule, userOf);
    };
  }
}
