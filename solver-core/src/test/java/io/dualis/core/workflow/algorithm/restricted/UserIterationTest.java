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
import org.junit.jupiter.api.Test;

class UserIterationTest {
  @Test
  void agreesWithBruteForceOnAnyMixOfRules() {
    Trials trials = new Trials();
    for (long seed = 0; seed < 4000; seed++) {
      Workflow workflow = RandomWorkflows.mixed(seed).build();
      trials.confirm(workflow, solve(workflow), "mixed", seed);
    }
    trials.assertBothVerdictsOften("mixed", 1000);
  }

  @Test
  void agreesWithBruteForceOnEachTypeAmongSeparations() {
    Trials trials = new Trials();
    for (Rule.Type type : Rule.Type.values()) {
      for (int seed = 0; seed < 300; seed++) {
        Workflow workflow =
            new RandomWorkflows(seed, 5, 3 + seed % 4, 0.7)
                .attributes(4)
                .separations(seed % 7, 2)
                .rules(type, 1 + seed % 3, 2 + seed % 5 / 2)
                .build();
        trials.confirm(workflow, solve(workflow), type.label(), seed);
      }
      trials.assertBothVerdictsOften(type.label(), 20);
    }
  }

  @Test
  void nestedClassesKeepTheDiversityIndependentOfTheUsers() {
    assertThat(diversity(60)).isEqualTo(diversity(600));
  }

  @Test
  void refusesTooManySteps() {
    assertThatThrownBy(() -> solve(new RandomWorkflows(1, 31, 4, 1).build()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("31 steps", "limit is 30");
  }

  @Test
  void refusesToOutgrowItsMemory() {
    Workflow workflow = new RandomWorkflows(1, 16, 16, 1).separations(8, 2).build();
    assertThatThrownBy(() -> UserIteration.solve(workflow, Trials.unlimited(), 1 << 20))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("partial plans", "1 MB");
  }

  @Test
  void claimsNothingWhenStopped() {
    Workflow workflow = new RandomWorkflows(1, 30, 30, 1).separations(1, 30).build();
    assertThat(UserIteration.solve(workflow, Trials.cancelledAfter(3)).status())
        .isEqualTo(Status.UNKNOWN);
  }

  /** One section cannot span two departments, so every user is visited. */
  private static Object diversity(int users) {
    Workflow.Builder workflow = Workflow.builder();
    for (int user = 0; user < users; user++) {
      int section = user % (users / 3);
      workflow
          .authorise("u" + user, "a", "b", "c", "d")
          .attribute("u" + user, "section", section)
          .attribute("u" + user, "department", "d" + section % (users / 6));
    }
    workflow
        .rule(Rule.sameClass("section", List.of("a", "b")))
        .rule(Rule.differentClass("section", List.of("c", "d")))
        .rule(Rule.differentClass("department", List.of("a", "b", "c")));
    Outcome<Plan> outcome = solve(workflow.build());
    assertThat(outcome.status()).isEqualTo(Status.INFEASIBLE);
    return outcome.metrics().getOrDefault("diversity", users);
  }

  private static Outcome<Plan> solve(Workflow workflow) {
    return UserIteration.solve(workflow, Trials.unlimited());
  }
}
