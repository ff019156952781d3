package io.dualis.core.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.run.Audit;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.conflict.ConflictSearch;
import io.dualis.core.workflow.model.Conflict;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConflictTest {
  /** Two users cannot colour a triangle; the other rules and the step file play no part. */
  private static final Workflow TRIANGLE =
      Workflow.builder()
          .authorise("clerk-1", "order", "approve", "pay", "file")
          .authorise("clerk-2", "order", "approve", "pay", "file")
          .rule(Rule.separation(List.of("order", "file")))
          .rule(Rule.separation(List.of("order", "approve")).named("four eyes"))
          .rule(Rule.separation(List.of("approve", "pay")))
          .rule(Rule.atMost(2, List.of("order", "pay", "file")))
          .rule(Rule.separation(List.of("pay", "order")))
          .build();

  @Test
  void everyConflictIsInfeasibleAndLosesThatWithAnyRuleOrStep() {
    int conflicts = 0;
    for (int seed = 0; seed < 4000; seed++) {
      Workflow workflow =
          seed % 2 == 0 ? RandomWorkflows.tiny(seed) : RandomWorkflows.mixed(seed).build();
      Result result = Wsp.solve(workflow, Options.none().with(Wsp.EXPLAIN, seed % 4 < 2)).result();
      if (result.status() != Status.INFEASIBLE) {
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        continue;
      }
      conflicts++;
      assertThat(result.metrics()).containsEntry("conflictMinimal", true);
      Workflow core =
          new WspProblem()
              .checker()
              .blame(workflow, result.options(), result.solution())
              .orElseThrow()
              .instance();
      assertMinimal(core, seed);
    }
    assertThat(conflicts).isGreaterThan(1000);
  }

  @Test
  void whereAuthorisationsCanBeBoughtAConflictIsMinimalWithEveryoneAuthorised() {
    Options options = Options.none().with(ValuedWsp.UNAUTHORISED_COST, 5.0);
    int conflicts = 0;
    for (int seed = 0; seed < 600; seed++) {
      Workflow workflow =
          PricedWorkflows.priced(RandomWorkflows.mixed(seed).build(), seed, () -> 1, 0.2);
      Result result =
          (seed % 2 == 0
                  ? ValuedWsp.solve(workflow, options)
                  : BiObjectiveWsp.solve(workflow, options))
              .result();
      if (result.status() == Status.INFEASIBLE) {
        conflicts++;
        assertThat(result.metrics()).containsEntry("conflictMinimal", true);
        Workflow part =
            new ValuedWspProblem()
                .checker()
                .blame(workflow, options, result.solution())
                .orElseThrow()
                .instance();
        assertThat(part.rules()).allMatch(rule -> rule.penalty().isEmpty());
        assertThat(ValuedWsp.solve(part, options).result().status()).isEqualTo(Status.INFEASIBLE);
        assertMinimal(Prices.of(options).eligible(part), seed);
      }
    }
    assertThat(conflicts).isGreaterThan(50);
  }

  @Test
  void theSentenceUsesTheUsersNames() {
    assertThat(Wsp.solve(TRIANGLE, Options.none()).result().message())
        .isEqualTo(
            "the steps order, approve, pay cannot be staffed under the rules 'four eyes': separation"
                + " (order, approve), separation (approve, pay), separation (pay, order)");
  }

  @Test
  void aNarrowingThatIsCutShortSaysSoAndStillHoldsAConflict() {
    Conflict conflict =
        ConflictSearch.minimise(TRIANGLE, rule -> true, 0, Budget.start(Options.none()));
    assertThat(conflict.minimal()).isFalse();
    assertThat(BruteForce.hasPlan(conflict.within(TRIANGLE))).isFalse();
  }

  @Test
  void anAuditRefutesAConflictThatHasAPlan() {
    Result result = Wsp.solve(TRIANGLE, Options.none()).result();
    assertThat(audit(result)).contains("A new search confirms the conflict.");
    Table weak =
        new Conflict(List.of(1, 2), List.of("order", "approve", "pay"), true).toTable(TRIANGLE);
    assertThatThrownBy(() -> audit(result.toBuilder().solution(List.of(weak)).build()))
        .hasMessageContaining("refutes");
    Table partial = new Conflict(List.of(1, 2, 4), List.of("order"), true).toTable(TRIANGLE);
    assertThatThrownBy(() -> audit(result.toBuilder().solution(List.of(partial)).build()))
        .hasMessageContaining("every step");
  }

  @Test
  void aValuedWorkflowsConflictHasOnlyHardRules() {
    List<Rule> rules =
        new ArrayList<>(List.of(Rule.binding(List.of("order", "approve")).withPenalty(1)));
    rules.addAll(TRIANGLE.rules());
    Table conflict =
        ValuedWsp.solve(TRIANGLE.withRules(rules), Options.none())
            .result()
            .solution()
            .get("conflict");
    assertThat(IntStream.range(0, conflict.size()).mapToObj(row -> conflict.text(row, "id")))
        .containsExactly("3", "4", "6", "order", "approve", "pay");
  }

  private static void assertMinimal(Workflow core, int seed) {
    assertThat(BruteForce.hasPlan(core)).as("seed %s", seed).isFalse();
    for (Rule rule : core.rules()) {
      List<Rule> others = core.rules().stream().filter(other -> other != rule).toList();
      assertThat(BruteForce.hasPlan(core.withRules(others))).as("seed %s", seed).isTrue();
    }
    for (String step : core.steps().size() > 1 ? core.steps() : List.<String>of()) {
      List<String> steps = core.steps().stream().filter(other -> !other.equals(step)).toList();
      List<Rule> rules =
          core.rules().stream().filter(rule -> !rule.scope().contains(step)).toList();
      assertThat(BruteForce.hasPlan(core.part(steps, rules))).as("seed %s", seed).isTrue();
    }
  }

  private static List<String> audit(Result result) {
    return Audit.check(new WspProblem(), TRIANGLE, ResultDocument.of(result), Options.none(), 60);
  }
}
