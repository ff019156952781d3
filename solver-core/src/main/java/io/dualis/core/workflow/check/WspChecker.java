package io.dualis.core.workflow.check;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Confirms that a plan is complete and authorised, and keeps every capacity and rule. */
public final class WspChecker implements Checker<Workflow> {
  @Override
  public @Nullable Number objective(
      Workflow workflow, Options options, Map<String, Table> solution) {
    Map<String, String> userOf = readPlan(workflow, Checker.table(solution, Plan.TABLE));
    Map<String, Integer> loads = new HashMap<>();
    for (String step : workflow.steps()) {
      String user = userOf.get(step);
      if (user == null) {
        throw new Rejection("the step " + Wording.quote(step) + " has no user");
      }
      int capacity = workflow.capacity(workflow.userIndex(user));
      if (loads.merge(user, 1, Integer::sum) > capacity) {
        throw new Rejection(
            Wording.quote(user) + " performs more steps than the capacity of " + capacity);
      }
    }
    for (Rule rule : workflow.rules()) {
      Set<String> users = new LinkedHashSet<>();
      rule.steps().forEach(step -> users.add(userOf.get(step)));
      if (!holds(rule, users)) {
        throw new Rejection(
            "the rule " + rule + " is broken: its steps go to " + Wording.list(users));
      }
    }
    return null;
  }

  @Override
  public void infeasibility(Workflow workflow, Options options, Map<String, Table> certificate) {
    new ObstacleChecker(workflow).confirm(Checker.table(certificate, Obstacle.TABLE));
  }

  private static Map<String, String> readPlan(Workflow workflow, Table plan) {
    Map<String, String> userOf = new HashMap<>();
    for (int row = 0; row < plan.size(); row++) {
      String step = plan.text(row, "step");
      String user = plan.text(row, "user");
      if (workflow.stepIndex(step) < 0) {
        throw new Rejection("the workflow has no step " + Wording.quote(step));
      }
      if (workflow.userIndex(user) < 0) {
        throw new Rejection("the workflow has no user " + Wording.quote(user));
      }
      if (!workflow.isAuthorised(workflow.userIndex(user), workflow.stepIndex(step))) {
        throw new Rejection(
            Wording.quote(user) + " is not authorised for the step " + Wording.quote(step));
      }
      if (userOf.put(step, user) != null) {
        throw new Rejection("the step " + Wording.quote(step) + " is in the plan twice");
      }
    }
    return userOf;
  }

  private static boolean holds(Rule rule, Set<String> users) {
    return switch (rule.type()) {
      case SEPARATION -> users.size() == rule.steps().size();
      case BINDING -> users.size() == 1;
      case AT_MOST -> users.size() <= rule.limit();
      case AT_LEAST -> users.size() >= rule.limit();
      case ONE_TEAM -> rule.teams().stream().anyMatch(team -> team.containsAll(users));
    };
  }
}
