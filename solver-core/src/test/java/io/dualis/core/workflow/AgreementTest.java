package io.dualis.core.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Holds the search's verdicts against independent ones. The runner checks every plan. */
class AgreementTest {
  @Test
  void agreesWithBruteForceOnAnyMixOfRules() {
    List<Result> results = compare(10_000, RandomWorkflows::tiny, BruteForce::hasPlan);
    assertThat(results).anyMatch(result -> result.proof() == Proof.CERTIFICATE);
  }

  @Test
  void agreesWithBruteForceWhenUsersAreScarce() {
    compare(
        600,
        seed -> new RandomWorkflows(seed, 12, 4, 0.7).separations(20, 2).atLeast(2, 3, 4).build(),
        BruteForce::hasPlan);
  }

  @Test
  void agreesWithBruteForceUnderTightCapacities() {
    compare(
        600,
        seed ->
            new RandomWorkflows(seed, 10, 5, 0.65)
                .separations(7, 2)
                .bindings(1, 2)
                .atMost(2, 2, 4)
                .capacities(5, 2, 3)
                .build(),
        BruteForce::hasPlan);
  }

  @Test
  void agreesWithBruteForceOnOverlappingTeams() {
    compare(
        600,
        seed ->
            new RandomWorkflows(seed, 9, 7, 0.7)
                .separations(7, 2)
                .atMost(2, 2, 4)
                .oneTeam(5, 3, 3, 3)
                .capacities(3, 1, 2)
                .build(),
        BruteForce::hasPlan);
  }

  @Test
  void agreesWithBruteForceOnWideAtMostRules() {
    compare(
        300,
        seed ->
            new RandomWorkflows(seed, 12, 6, 0.6)
                .separations(12, 2)
                .atMost(2, 3, 10)
                .atLeast(1, 3, 5)
                .build(),
        BruteForce::hasPlan);
  }

  /** Also demands that plans and refutations by search are both common, or little is shown. */
  private static List<Result> compare(
      int count, LongFunction<Workflow> family, Predicate<Workflow> hasPlan) {
    List<Result> results = new ArrayList<>();
    for (long seed = 0; seed < count; seed++) {
      Workflow workflow = family.apply(seed);
      Result result = Wsp.solve(workflow, Options.none()).result();
      assertThat(result.status())
          .as("seed %s: %s", seed, result.message())
          .isEqualTo(hasPlan.test(workflow) ? Status.FEASIBLE : Status.INFEASIBLE);
      results.add(result);
    }
    assertThat(results.stream().filter(result -> result.status() == Status.FEASIBLE).count())
        .isGreaterThan(count / 10);
    assertThat(results.stream().filter(result -> result.proof() == Proof.SEARCH).count())
        .isGreaterThan(count / 50);
    return results;
  }
}
