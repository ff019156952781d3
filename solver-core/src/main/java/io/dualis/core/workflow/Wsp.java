package io.dualis.core.workflow;

import io.dualis.core.api.Answer;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Runner;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.nio.file.Path;

/**
 * The workflow satisfiability problem: give each step to an authorised user, so that every rule
 * holds and nobody exceeds a capacity.
 *
 * <p>The problem is NP-hard and the search is exact. Its time is exponential in the steps at worst,
 * and linear in the users if the rules tell them apart only by nested classes, or not at all;
 * {@link Options#TIME_LIMIT} bounds it.
 */
public final class Wsp {
  /** Gives the narrowing of a conflict all the time that it needs. */
  public static final Option<Boolean> EXPLAIN =
      Option.flag(
          "explain", "Narrow an infeasible workflow to a minimal conflict, however long it takes.");

  /** Counts the valid patterns, into the metric {@code patterns}. */
  public static final Option<Boolean> COUNT =
      Option.flag("count", "Also count the ways to partition the steps among users.");

  private static final WspProblem PROBLEM = new WspProblem();

  private Wsp() {}

  /**
   * Reads a text, JSON or CSV file, or a folder of tables.
   *
   * @throws BadInputException if the input is missing or malformed
   */
  public static Workflow read(Path input, Options options) {
    return InstanceReader.read(PROBLEM, Source.of(input), options).instance();
  }

  /**
   * Finds a checked plan (status feasible) or proves that there is none (infeasible). The status is
   * unknown if time runs out or the thread is interrupted.
   *
   * @throws BadInputException if an option is unknown or invalid
   */
  public static Answer<Plan> solve(Workflow workflow, Options options) {
    return Runner.solve(PROBLEM, workflow, options);
  }
}
