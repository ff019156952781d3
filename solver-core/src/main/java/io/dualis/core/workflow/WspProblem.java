package io.dualis.core.workflow;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Problem;
import io.dualis.core.workflow.algorithm.PatternSearch;
import io.dualis.core.workflow.check.WspChecker;
import io.dualis.core.workflow.format.WspTables;
import io.dualis.core.workflow.format.WspText;
import io.dualis.core.workflow.generate.WspGenerator;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The declaration of {@code wsp}. */
@Internal
public final class WspProblem implements Problem<Workflow, Plan> {
  private static final Algorithm.Solver<Workflow, Plan> PATTERN =
      (workflow, options, budget) -> PatternSearch.solve(workflow, budget);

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
    return List.of();
  }

  @Override
  public List<TableSchema> inputTables() {
    return WspTables.SCHEMAS;
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(Plan.TABLE);
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(Obstacle.TABLE);
  }

  @Override
  public List<Format<Workflow>> formats() {
    return List.of(new WspText());
  }

  @Override
  public Workflow read(InputTables tables, Options options) {
    return WspTables.read(tables);
  }

  @Override
  public Map<String, Object> describe(Workflow workflow) {
    Map<String, Object> size = new LinkedHashMap<>();
    size.put("steps", workflow.steps().size());
    size.put("users", workflow.users().size());
    size.put("rules", workflow.rules().size());
    return size;
  }

  @Override
  public List<Algorithm<Workflow, Plan>> algorithms() {
    return List.of(
        new Algorithm<>("auto", "The best algorithm for the rules present: pattern.", PATTERN),
        new Algorithm<>(
            "pattern",
            "Exact search over which steps share a user, with clause learning and matching.",
            PATTERN));
  }

  @Override
  public boolean spreads() {
    return true;
  }

  @Override
  public Checker<Workflow> checker() {
    return new WspChecker();
  }

  @Override
  public Generator generator() {
    return new WspGenerator();
  }
}
