package io.dualis.core.workflow.algorithm.restricted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Status;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SetPartitioningTest {
  @Test
  void agreesWithBruteForceWithAndWithoutTheKernel() {
    Trials trials = new Trials();
    for (long seed = 0; seed < 4000; seed++) {
      Workflow workflow = regular(seed);
      boolean kernel =
          workflow.rules().stream()
              .allMatch(rule -> RegularRule.of(workflow, rule).orElseThrow().isHereditary());
      trials.confirm(workflow, solve(workflow), kernel ? "kernel" : "all users", seed);
    }
    trials.assertBothVerdictsOften("kernel", 500);
    trials.assertBothVerdictsOften("all users", 200);
  }

  @Test
  void theKernelLeavesOneUserForEachBundleOfBoundSteps() {
    Workflow free = new RandomWorkflows(1, 40, 3000, 0.9).build();
    List<String> steps = free.steps();
    Workflow workflow =
        free.withRules(
            List.of(Rule.binding(steps.subList(0, 31)), Rule.separation(steps.subList(30, 40))));
    Outcome<Plan> outcome = solve(workflow);
    Trials.assertValidPlan(workflow, outcome);
    assertThat(outcome.metrics()).containsEntry("usersKept", 10);
  }

  @Test
  void staysExactAtTheLargestSize() {
    Workflow free = new RandomWorkflows(1, 20, 2, 1).build();
    Workflow workflow = free.withRules(List.of(Rule.stepsPerUser(1, 10, free.steps())));
    Trials.assertValidPlan(workflow, solve(workflow));
  }

  @Test
  void findsThatAnOddNumberOfStepsCannotBePairedHoweverManyUsersThereAre() {
    Workflow free = new RandomWorkflows(1, 11, 5000, 1).build();
    Workflow workflow = free.withRules(List.of(Rule.stepsPerUser(2, 2, free.steps())));
    assertThat(solve(workflow).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void refusesARuleThatIsNotRegular() {
    Workflow workflow = new RandomWorkflows(1, 4, 4, 1).atMost(1, 2, 3).build();
    assertThatThrownBy(() -> solve(workflow))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(workflow.rules().get(0) + " is not regular");
  }

  @Test
  void refusesTooManySteps() {
    assertThatThrownBy(() -> solve(new RandomWorkflows(1, 21, 4, 1).build()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("21 steps", "limit is 20");
  }

  @Test
  void claimsNothingWhenStoppedAtAnyPoint() {
    Workflow workflow = new RandomWorkflows(1, 15, 15, 1).separations(1, 15).build();
    for (int polls = 0; polls < 20; polls++) {
      assertThat(SetPartitioning.solve(workflow, Trials.cancelledAfter(polls)).status())
          .isEqualTo(Status.UNKNOWN);
    }
  }

  private static Outcome<Plan> solve(Workflow workflow) {
    return SetPartitioning.solve(workflow, Trials.unlimited());
  }

  private static Workflow regular(long seed) {
    SplittableRandom shape = new SplittableRandom(~seed);
    RandomWorkflows random =
        new RandomWorkflows(
            seed, shape.nextInt(2, 8), shape.nextInt(2, 7), shape.nextDouble(0.5, 1));
    for (int rules = shape.nextInt(6); rules > 0; rules--) {
      random.rules(Rule.Type.values()[shape.nextInt(7)], 1, shape.nextInt(2, 6));
    }
    random.rules(Rule.Type.STEPS_PER_USER, shape.nextInt(2), shape.nextInt(4, 7));
    Workflow any = random.capacities(shape.nextInt(4), 0, 3).done(shape.nextInt(5) / 4).build();
    return any.withRules(
        any.rules().stream().filter(rule -> RegularRule.of(any, rule).isPresent()).toList());
  }
}
