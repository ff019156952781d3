package io.dualis.core.workflow.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.BruteForce;
import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WspCheckerTest {
  private static final WspChecker CHECKER = new WspChecker();
  private static final Workflow WORKFLOW =
      Workflow.builder()
          .authorise("x", "a", "b", "c", "d", "e")
          .authorise("y", "a", "b", "c", "d", "e")
          .authorise("z", "a", "b", "c", "d", "e")
          .authorise("w", "d", "e")
          .capacity("z", 1)
          .rule(Rule.separation(List.of("a", "b")))
          .rule(Rule.binding(List.of("a", "c")))
          .rule(Rule.atMost(2, List.of("a", "b", "d")))
          .rule(Rule.atLeast(2, List.of("c", "d", "e")))
          .rule(Rule.oneTeam(List.of("b", "e"), List.of(List.of("x", "y"), List.of("z", "w"))))
          .build();

  @Test
  void acceptsValidPlan() {
    assertThat(CHECKER.objective(WORKFLOW, Options.none(), plan("ax by cx dy ex"))).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ax by cx dy       | the step 'e' has no user
          ax by cx dy ex ex | the step 'e' is in the plan twice
          ax by cx dy ex fx | no step 'f'
          ax by cx dy ev    | no user 'v'
          ax bw cx dy ex    | 'w' is not authorised for the step 'b'
          ax bz cx dz ew    | 'z' performs more steps than the capacity of 1
          ax bx cx dy ex    | separation (a, b) is broken
          ax by cy dy ex    | binding (a, c) is broken
          ax by cx dz ex    | at-most 2 (a, b, d) is broken
          ax by cx dx ex    | at-least 2 (c, d, e) is broken
          ax by cx dy ew    | one-team (b, e) is broken
          """)
  void rejectsDamagedPlan(String rows, String fault) {
    assertThatThrownBy(() -> CHECKER.objective(WORKFLOW, Options.none(), plan(rows)))
        .isInstanceOf(Rejection.class)
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @CsvSource({
    "no-luck, 1, a, there is no obstacle",
    "no-user, 1, f, no step",
    "too-few-users, , a, must name a rule",
    "too-few-users, 6, a, must name a rule",
    "no-team, 1.5, a, must name a rule",
    "no-team, 1, a, does not hold"
  })
  void rejectsMalformedObstacle(String kind, Double rule, String step, String fault) {
    assertRejected(
        WORKFLOW, obstacle(kind, rule == null ? List.of() : List.of(rule), List.of(step)), fault);
  }

  @Test
  void rejectsMissingOrEmptyCertificate() {
    assertRejected(WORKFLOW, Map.of(), "missing");
    assertRejected(WORKFLOW, Map.of("obstacle", Table.builder(Obstacle.TABLE).build()), "one row");
  }

  @Test
  void acceptsNoObstacleForWorkflowThatHasPlan() {
    SplittableRandom random = new SplittableRandom(1);
    for (long seed = 0; seed < 1000; seed++) {
      Workflow workflow = RandomWorkflows.tiny(seed);
      int rules = BruteForce.hasPlan(workflow) ? workflow.rules().size() : 0;
      for (int rule = 1; rule <= rules; rule++) {
        for (Obstacle kind : Obstacle.values()) {
          List<String> steps = workflow.steps().stream().filter(s -> random.nextBoolean()).toList();
          assertRejected(
              workflow,
              obstacle(kind.label(), List.of(rule, 1 + random.nextInt(rules)), steps),
              "does not hold");
        }
      }
    }
  }

  private static void assertRejected(
      Workflow workflow, Map<String, Table> certificate, String fault) {
    assertThatThrownBy(() -> CHECKER.infeasibility(workflow, Options.none(), certificate))
        .isInstanceOf(Rejection.class)
        .hasMessageContaining(fault);
  }

  private static Map<String, Table> obstacle(String kind, List<Number> rules, List<String> steps) {
    return Map.of("obstacle", Table.builder(Obstacle.TABLE).add(kind, rules, steps).build());
  }

  /** Each word is a row: a letter for the step and one for the user. */
  private static Map<String, Table> plan(String rows) {
    Table.Builder plan = Table.builder(Plan.TABLE);
    for (String row : rows.split(" ", -1)) {
      plan.add(row.substring(0, 1), row.substring(1));
    }
    return Map.of("plan", plan.build());
  }
}
