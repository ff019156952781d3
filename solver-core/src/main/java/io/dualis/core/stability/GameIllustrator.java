package io.dualis.core.stability;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.sketch.Mark;
import io.dualis.core.graph.sketch.NetworkSketch;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.StabilityTables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows the matching within the graph, with the odd cycles to blame or the change that mends them.
 */
final class GameIllustrator implements Illustrator<MatchingGame> {
  @Override
  public List<Figure> figures(Result result, @Nullable MatchingGame game) {
    NetworkSketch sketch = new NetworkSketch();
    Map<String, Table> tables = result.solution();
    sketch.mark(
        "Odd cycle",
        Style.ALERT,
        () -> Mark.walks(tables.get(StabilityTables.CYCLES.name()), true));
    Optional<Change> by = result.options().find(Stabilize.BY);
    for (TableSchema changed : List.of(StabilityTables.NODES, StabilityTables.EDGES)) {
      by.ifPresent(
          change ->
              sketch.mark(
                  verb(change),
                  change.keeps() ? Style.PLAIN : Style.ALERT,
                  () -> Mark.rows(tables.get(changed.name()))));
    }
    sketch.mark(
        "Matched", Style.STRONG, () -> Mark.rows(tables.get(StabilityTables.MATCHING.name())));
    sketch.mark(
        "Earns", Style.STRONG, () -> earners(tables.get(StabilityTables.ALLOCATION.name())));
    if (game != null) {
      sketch.within(game.graph(), game.roster());
    }
    return sketch.figures("Market");
  }

  private static Stream<Mark> earners(@Nullable Table allocation) {
    return allocation == null
        ? Stream.empty()
        : IntStream.range(0, allocation.size())
            .filter(row -> allocation.number(row, "value") > 0)
            .mapToObj(
                row ->
                    new Mark(
                        allocation.text(row, "id"),
                        null,
                        "",
                        Wording.number(allocation.number(row, "value"))));
  }

  private static String verb(Change change) {
    return switch (change) {
      case REMOVE_NODES, REMOVE_EDGES -> "Removed";
      case ADD_NODES, ADD_EDGES -> "Added";
      case ADD_WEIGHT -> "Weight added";
      case KEEP_NODES, KEEP_EDGES -> "Kept";
    };
  }
}
