package io.dualis.core.workflow.check;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Confirms an {@link Obstacle}, whose definitions it follows word for word. */
final class ObstacleChecker {
  private final Workflow workflow;

  /** For each step, a label that it shares with exactly the steps of its group. */
  private final int[] groupOf;

  private final Map<Integer, BitSet> ableByGroup = new HashMap<>();

  ObstacleChecker(Workflow workflow) {
    this.workflow = workflow;
    groupOf = new int[workflow.steps().size()];
    Arrays.setAll(groupOf, step -> step);
    for (Rule rule : workflow.rules()) {
      if (rule.type() == Rule.Type.BINDING
          || (rule.type() == Rule.Type.AT_MOST && rule.limit() == 1)) {
        rule.steps().forEach(step -> unite(group(step), group(rule.steps().get(0))));
      }
    }
  }

  void confirm(Table obstacle) {
    if (obstacle.size() != 1) {
      throw new Rejection("the table obstacle must have one row, but has " + obstacle.size());
    }
    Set<String> steps = new HashSet<>(obstacle.texts(0, "steps"));
    for (String step : steps) {
      if (workflow.stepIndex(step) < 0) {
        throw new Rejection("the workflow has no step " + Wording.quote(step));
      }
    }
    Obstacle kind = kind(obstacle.text(0, "kind"));
    boolean holds =
        switch (kind) {
          case NO_USER -> steps.stream().anyMatch(step -> able(step).isEmpty());
          case TOO_FEW_USERS -> hasTooFewUsers(rule(obstacle, 0), steps);
          case NO_TEAM -> hasNoTeam(rule(obstacle, 0));
          case OVER_CAPACITY -> capacityFor(steps, Integer.MAX_VALUE) < steps.size();
          case OPPOSED_RULES -> areOpposed(rule(obstacle, 0), rule(obstacle, 1));
          case TOO_MANY_STEPS -> hasTooManySteps(rule(obstacle, 0));
        };
    if (!holds) {
      throw new Rejection("the obstacle " + kind.label() + " does not hold in this workflow");
    }
  }

  private boolean hasTooFewUsers(Rule rule, Set<String> listed) {
    BitSet users = new BitSet();
    Set<Integer> otherGroups = new HashSet<>();
    for (String step : rule.steps()) {
      if (listed.contains(step)) {
        users.or(able(step));
      } else {
        otherGroups.add(group(step));
      }
    }
    return needsUsers(rule) && users.cardinality() + otherGroups.size() < rule.limit();
  }

  private static boolean areOpposed(Rule needing, Rule capping) {
    Set<String> uncapped = new HashSet<>(needing.steps());
    capping.steps().forEach(uncapped::remove);
    return needsUsers(needing)
        && capping.type() == Rule.Type.AT_MOST
        && (long) capping.limit() + uncapped.size() < needing.limit();
  }

  private static boolean needsUsers(Rule rule) {
    return rule.type() == Rule.Type.SEPARATION || rule.type() == Rule.Type.AT_LEAST;
  }

  private boolean hasTooManySteps(Rule rule) {
    return rule.type() == Rule.Type.AT_MOST
        && capacityFor(rule.steps(), rule.limit()) < rule.steps().size();
  }

  private boolean hasNoTeam(Rule rule) {
    return rule.type() == Rule.Type.ONE_TEAM
        && rule.teams().stream()
            .allMatch(team -> rule.steps().stream().anyMatch(step -> lacks(team, step)));
  }

  private boolean lacks(List<String> team, String step) {
    return team.stream().noneMatch(user -> able(step).get(workflow.userIndex(user)));
  }

  /** The sum of so many of the largest capacities of those authorised for any of the steps. */
  private long capacityFor(Collection<String> steps, int largest) {
    BitSet users = new BitSet();
    steps.forEach(step -> users.or(workflow.authorised(workflow.stepIndex(step))));
    return users.stream()
        .mapToObj(workflow::capacity)
        .sorted(Comparator.reverseOrder())
        .limit(largest)
        .mapToLong(Integer::longValue)
        .sum();
  }

  /** The users who can perform the step. */
  private BitSet able(String step) {
    return ableByGroup.computeIfAbsent(group(step), this::ableForGroup);
  }

  private BitSet ableForGroup(int group) {
    List<BitSet> authorised = new ArrayList<>();
    for (int step = 0; step < groupOf.length; step++) {
      if (groupOf[step] == group) {
        authorised.add(workflow.authorised(step));
      }
    }
    BitSet users = new BitSet();
    authorised.get(0).stream()
        .filter(user -> workflow.capacity(user) >= authorised.size())
        .forEach(users::set);
    authorised.forEach(users::and);
    return users;
  }

  private int group(String step) {
    return groupOf[workflow.stepIndex(step)];
  }

  private void unite(int group, int other) {
    if (group != other) {
      Arrays.setAll(groupOf, step -> groupOf[step] == group ? other : groupOf[step]);
    }
  }

  private Rule rule(Table obstacle, int place) {
    double number =
        obstacle.cell(0, "rules") instanceof List<?> rules && place < rules.size()
            ? ((Number) rules.get(place)).doubleValue()
            : 0;
    if (number != Math.rint(number) || number < 1 || number > workflow.rules().size()) {
      throw new Rejection("the obstacle must name a rule from 1 to " + workflow.rules().size());
    }
    return workflow.rules().get((int) number - 1);
  }

  private static Obstacle kind(String label) {
    return Arrays.stream(Obstacle.values())
        .filter(kind -> kind.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new Rejection("there is no obstacle " + Wording.quote(label)));
  }
}
