package io.dualis.core.stability;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.GraphFormats;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Divisible;
import io.dualis.core.graph.split.Relation;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.stability.format.GameReader;
import io.dualis.core.stability.format.GameRows;
import io.dualis.core.stability.format.GameSchemas;
import io.dualis.core.stability.format.GameSize;
import io.dualis.core.stability.generate.GameGenerator;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.split.GameBlocks;
import java.util.List;
import java.util.Map;

/** What the problems on matching games declare alike: their inputs. */
abstract class GameProblem<S> implements Divisible.Streamed<MatchingGame, S> {
  private final GameSchemas schemas;

  GameProblem(GameSchemas schemas) {
    this.schemas = schemas;
  }

  @Override
  public List<Option<?>> options() {
    return GameSchemas.OPTIONS;
  }

  @Override
  public final List<TableSchema> inputTables() {
    return schemas.tables();
  }

  @Override
  public final List<Format<MatchingGame>> formats() {
    return GraphFormats.of(
        schemas.tables(),
        (tables, provenance, options) -> GameReader.read(schemas, tables, provenance, options));
  }

  @Override
  public final MatchingGame read(InputTables tables, Options options) {
    return GameReader.read(schemas, tables, Provenance.NONE, options);
  }

  @Override
  public final Map<String, Object> describe(MatchingGame game) {
    Map<String, Object> facts = GameSize.metrics(game);
    facts.putAll(game.notes());
    return facts;
  }

  @Override
  public final Generator generator() {
    return new GameGenerator(schemas == GameSchemas.STABILITY ? "weight" : "cost");
  }

  @Override
  public final Relation.Role role(TableSchema schema) {
    return GameBlocks.role(schema.name());
  }

  @Override
  public final Block block(TableSchema schema, InputTable rows, Options options) {
    return GameBlocks.read(schema.name(), rows, GameRows.of(schemas, schema, rows, options));
  }

  @Override
  public final List<Block> blocks(MatchingGame game, int mostRows) {
    return GameBlocks.of(game, mostRows);
  }

  @Override
  public Illustrator<MatchingGame> illustrator() {
    return new GameIllustrator();
  }
}
