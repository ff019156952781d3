package io.dualis.core.stability;

import io.dualis.core.api.Answer;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Runner;
import io.dualis.core.stability.format.GameSchemas;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.Stabilizer;
import java.nio.file.Path;

/**
 * The least change that makes a matching market stable, when every deal is worth 1.
 *
 * <pre>{@code
 * Options options = Options.none().with(Stabilize.BY, Change.REMOVE_EDGES);
 * Answer<Stabilizer> answer = Stabilize.solve(Stabilize.read(Path.of("deals.csv"), options), options);
 * }</pre>
 */
public final class Stabilize {
  /** The kind of change, which must be given. */
  public static final Option<Change> BY = Option.choice("by", Change.class, "The kind of change.");

  /** For reading: the edges' columns, as {@code SRC,DST} or {@code SRC,DST,VALUE}. */
  public static final Option<String> COLUMNS = GraphColumns.COLUMNS_OPTION;

  /** For reading: the column of the cost of removing each edge. */
  public static final Option<String> WEIGHT = GameSchemas.WEIGHT_OPTION;

  /** For reading: the column of the nodes' ids. */
  public static final Option<String> ID = GraphColumns.ID_OPTION;

  /** For reading: whether to pass over the edges' weights and costs. */
  public static final Option<Boolean> UNWEIGHTED = GameSchemas.UNWEIGHTED_OPTION;

  private Stabilize() {}

  /**
   * Reads a graph file, or a folder of tables, which may give costs, candidates and a matching.
   *
   * @throws io.dualis.core.api.BadInputException if the input or an option is wrong
   */
  public static MatchingGame read(Path input, Options options) {
    return InstanceReader.read(new StabilizeProblem(), Source.of(input), options).instance();
  }

  /**
   * Finds a change and checks it. An interrupt ends the search early.
   *
   * @throws io.dualis.core.api.BadInputException if an option is missing or wrong
   */
  public static Answer<Stabilizer> solve(MatchingGame game, Options options) {
    return Runner.solve(new StabilizeProblem(), game, options);
  }
}
