package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A matrix with the clients' weights or demands in columns beside it, as planners lay one out.
 *
 * @param clients the row labels and those columns, if there are any such columns
 * @param matrix the row labels and the other columns
 */
record Tableau(Optional<InputTable> clients, InputTable matrix) {
  static Tableau of(InputTable table, Options options) {
    if (!table.headed() || table.size() == 0 || MatrixLayout.hasOneSetOfLabels(table)) {
      return new Tableau(Optional.empty(), table);
    }
    OptionalInt weight =
        options
            .find(LocationOptions.WEIGHT)
            .map(name -> OptionalInt.of(table.named(name, LocationOptions.WEIGHT)))
            .orElseGet(() -> table.find(LocationSchemas.WEIGHT));
    List<Integer> own =
        Stream.of(weight, table.find(LocationSchemas.DEMAND))
            .flatMapToInt(OptionalInt::stream)
            .distinct()
            .boxed()
            .toList();
    if (own.isEmpty() || own.size() == table.width()) {
      return new Tableau(Optional.empty(), table);
    }
    List<Integer> rest =
        IntStream.range(0, table.width()).filter(c -> !own.contains(c)).boxed().toList();
    InputTable matrix = table.select(rest, LocationSchemas.COSTS);
    List<Integer> labelled =
        new ArrayList<>(MatrixLayout.hasRowLabels(matrix) ? rest.subList(0, 1) : List.of());
    labelled.addAll(own);
    return new Tableau(Optional.of(table.select(labelled, LocationSchemas.CLIENTS)), matrix);
  }

  /** The options by which the row labels are the clients' ids, whatever their column is called. */
  Options naming(Options options) {
    boolean labelled =
        clients.isPresent() && MatrixLayout.hasRowLabels(matrix) && !matrix.isRowLabel(0);
    return labelled && options.find(LocationOptions.ID).isEmpty()
        ? options.with(LocationOptions.ID, matrix.header().get(0))
        : options;
  }
}
