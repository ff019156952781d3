package io.dualis.core.workflow;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Problem;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.Map;

/** What the declarations of the problems with costs share. Their input is that of {@code wsp}. */
abstract class CostedProblem<S> implements Problem<Workflow, S> {
  private final WspProblem plain = new WspProblem();
  private final Algorithm.Solver<Workflow, S> pattern;

  CostedProblem(Algorithm.Solver<Workflow, S> pattern) {
    this.pattern = pattern;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Prices.UNAUTHORISED_COST);
  }

  @Override
  public List<TableSchema> inputTables() {
    return plain.inputTables();
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of();
  }

  @Override
  public List<Format<Workflow>> formats() {
    return plain.formats();
  }

  @Override
  public Workflow read(InputTables tables, Options options) {
    return plain.read(tables, options);
  }

  @Override
  public Map<String, Object> describe(Workflow workflow) {
    return plain.describe(workflow);
  }

  @Override
  public List<Algorithm<Workflow, S>> algorithms() {
    return List.of(
        new Algorithm<>("auto", "The best algorithm for the rules present: pattern.", pattern),
        new Algorithm<>(
            "pattern",
            "Exact branch and bound over which steps share a user, with a cheapest assignment.",
            pattern));
  }

  @Override
  public boolean spreads() {
    return true;
  }

  @Override
  public Generator generator() {
    return plain.generator();
  }
}
