package io.dualis.core.stability;

import io.dualis.core.api.Answer;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Runner;
import io.dualis.core.stability.format.GameSchemas;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.StabilityReport;
import java.nio.file.Path;

/**
 * Whether a matching market has a stable outcome: a way to share the value of a best matching so
 * that no two players would gain by dealing with each other instead.
 *
 * <pre>{@code
 * MatchingGame game = Stability.read(Path.of("deals.csv"), Options.none());
 * StabilityReport report = Stability.solve(game, Options.none()).solution().orElseThrow();
 * }</pre>
 */
public final class Stability {
  /** For reading: the edges' columns, as {@code SRC,DST} or {@code SRC,DST,VALUE}. */
  public static final Option<String> COLUMNS = GraphColumns.COLUMNS_OPTION;

  /** For reading: the column of what each deal is worth. */
  public static final Option<String> WEIGHT = GameSchemas.WEIGHT_OPTION;

  /** For reading: the column of the nodes' ids. */
  public static final Option<String> ID = GraphColumns.ID_OPTION;

  /** For reading: whether to pass over the edges' weights and costs. */
  public static final Option<Boolean> UNWEIGHTED = GameSchemas.UNWEIGHTED_OPTION;

  private Stability() {}

  /**
   * Reads a graph file, or a folder of tables.
   *
   * @throws io.dualis.core.api.BadInputException if the input or an option is wrong
   */
  public static MatchingGame read(Path input, Options options) {
    return InstanceReader.read(new StabilityProblem(), Source.of(input), options).instance();
  }

  /**
   * Analyses a game and checks the answer. An interrupt ends the run without one.
   *
   * @throws io.dualis.core.api.BadInputException if an option is wrong
   */
  public static Answer<StabilityReport> solve(MatchingGame game, Options options) {
    return Runner.solve(new StabilityProblem(), game, options);
  }
}
