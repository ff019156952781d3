package io.dualis.core.workflow.algorithm.restricted;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.workflow.BruteForce;
import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RegularRuleTest {
  @Test
  void agreesWithTheDefinitionForEveryRuleOnUpToFiveSteps() {
    for (int size = 2; size <= 5; size++) {
      Workflow free = new RandomWorkflows(0, size, size, 1).build();
      List<int[]> plans = new ArrayList<>();
      BruteForce.forEachPlan(free, plan -> plans.add(plan.clone()));
      plans.removeIf(plan -> !isFirstOfItsPattern(plan));
      rules(free.steps()).forEach(rule -> compare(free, rule, plans));
    }
  }

  private static void compare(Workflow free, Rule rule, List<int[]> plans) {
    Set<Integer> eligible = new HashSet<>();
    plans.stream()
        .filter(plan -> BruteForce.holds(free, rule, plan))
        .forEach(plan -> eligible.addAll(blocks(plan)));
    boolean regular =
        plans.stream()
            .allMatch(
                plan -> !eligible.containsAll(blocks(plan)) || BruteForce.holds(free, rule, plan));
    Optional<RegularRule> form = RegularRule.of(free, rule);
    assertThat(form.isPresent()).as("%s", rule).isEqualTo(regular);
    for (int i = 0; regular && i < plans.size(); i++) {
      assertThat(blocks(plans.get(i)).stream().allMatch(block -> admits(form.orElseThrow(), block)))
          .as("%s", rule)
          .isEqualTo(BruteForce.holds(free, rule, plans.get(i)));
    }
  }

  private static boolean admits(RegularRule form, int block) {
    return form.admits(
        Integer.bitCount(block), form.anchor >= 0 && (block >> form.anchor) % 2 == 1);
  }

  private static List<Rule> rules(List<String> steps) {
    int size = steps.size();
    List<Rule> rules = new ArrayList<>(List.of(Rule.separation(steps), Rule.binding(steps)));
    for (int low = 1; low <= size + 1; low++) {
      rules.add(Rule.atMost(low, steps));
      rules.add(Rule.atLeast(low, steps));
      for (int high = low; high <= size + 1; high++) {
        rules.add(Rule.stepsPerUser(low, high, steps));
      }
    }
    for (int end = 1; end <= size; end++) {
      for (int start = 0; start <= Math.min(end, size - 1); start++) {
        rules.add(Rule.someEqual(steps.subList(0, end), steps.subList(start, size)));
        rules.add(Rule.someDifferent(steps.subList(0, end), steps.subList(start, size)));
      }
    }
    return rules;
  }

  private static boolean isFirstOfItsPattern(int[] plan) {
    int users = 0;
    for (int user : plan) {
      if (user > users) {
        return false;
      }
      users = Math.max(users, user + 1);
    }
    return true;
  }

  private static List<Integer> blocks(int[] plan) {
    int[] blocks = new int[plan.length];
    for (int step = 0; step < plan.length; step++) {
      blocks[plan[step]] |= 1 << step;
    }
    return Arrays.stream(blocks).filter(block -> block != 0).boxed().toList();
  }
}
