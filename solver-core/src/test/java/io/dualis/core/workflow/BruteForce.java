package io.dualis.core.workflow;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.List;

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
      rulesOf.add(workflow.rules().stream().filter(rule -> rule.steps().contains(step)).toList());
    }
  }

  public static boolean hasPlan(Workflow workflow) {
    return new BruteForce(workflow).extend(0);
  }

  private boolean extend(int step) {
    if (step == userOf.length) {
      return true;
    }
    for (int user = 0; user < load.length; user++) {
      if (workflow.isAuthorised(user, step) && load[user] < workflow.capacity(user)) {
        userOf[step] = user;
        load[user]++;
        if (rulesOf.get(step).stream().allMatch(rule -> mayHold(rule, step)) && extend(step + 1)) {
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
    };
  }
}
