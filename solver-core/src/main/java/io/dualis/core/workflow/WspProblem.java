package io.dualis.core.workflow;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.api.TableSchema;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.PatternSearch;
import io.dualis.core.workflow.algorithm.SimpleCauses;
import io.dualis.core.workflow.algorithm.restricted.Restricted;
import io.dualis.core.workflow.check.WspChecker;
import io.dualis.core.workflow.model.Conflict;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.stream.Stream;

/** The declaration of {@code wsp}. */
@Internal
public final class WspProblem extends WorkflowProblem<Plan> {
  private static final Algorithm<Workflow, Plan> PATTERN =
      new Algorithm<>(
          "pattern",
          "Exact search over which steps share a user, with clause learning and matching.",
          (workflow, options, budget) -> PatternSearch.solve(workflow, budget));

  private static final List<Algorithm<Workflow, Plan>> ALGORITHMS =
      Stream.concat(
              Stream.of(
                  new Algorithm<>(
                      "auto", "The best of the others for the rules present.", WspProblem::auto),
                  PATTERN),
              Restricted.algorithms().stream())
          .map(WspSolver::around)
          .toList();

  @Override
  public String name() {
    return "wsp";
  }

  @Override
  public String summary() {
    return "Give each step of a workflow to an authorised user, so that every rule holds.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Wsp.EXPLAIN, Wsp.COUNT);
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(Plan.TABLE, Conflict.TABLE);
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(Obstacle.TABLE);
  }

  @Override
  public List<Algorithm<Workflow, Plan>> algorithms() {
    return ALGORITHMS;
  }

  private static Outcome<Plan> auto(Workflow workflow, Options options, Budget budget) {
    Algorithm<Workflow, Plan> chosen = Restricted.bestFor(workflow).orElse(PATTERN);
    Outcome<Plan> outcome = chosen.solver().solve(workflow, options, budget);
    if (outcome.status() == Status.INFEASIBLE && !chosen.equals(PATTERN)) {
      outcome = SimpleCauses.find(workflow, budget).orElse(outcome);
    }
    return outcome.withMetric("chosen", chosen.name());
  }

  @Override
  public Checker<Workflow> checker() {
    return new WspChecker();
  }
}
