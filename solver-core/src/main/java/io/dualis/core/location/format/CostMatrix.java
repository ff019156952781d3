package io.dualis.core.location.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.MatrixDistances;
import io.dualis.core.metric.Rounding;
import java.util.List;
import java.util.Optional;

/** Costs as a matrix with a row for each client and a column for each site, labelled or not. */
final class CostMatrix {
  private final MatrixLayout layout;
  private final InputTable table;

  private CostMatrix(MatrixLayout layout) {
    this.layout = layout;
    this.table = layout.table;
  }

  static LocationInstance read(MatrixLayout layout, Parties parties, Options options) {
    return new CostMatrix(layout).instance(parties, options);
  }

  private LocationInstance instance(Parties parties, Options options) {
    if (layout.rows() == 0 || layout.columns() == 0) {
      throw table.error("the matrix is empty; add a column for each site");
    }
    LocationOptions.refuse(
        options,
        parties.clients().isPresent()
            ? List.of(LocationOptions.COLUMNS)
            : List.of(LocationOptions.COLUMNS, LocationOptions.WEIGHT),
        parties.clients().isPresent() ? "a matrix" : "a matrix without a table of clients",
        table::error);
    List<String> rowLabels = labels(layout.rowLabels(), layout.columnLabels(), parties.clients());
    List<String> columnLabels = labels(layout.columnLabels(), layout.rowLabels(), parties.sites());
    int[] clients = numbers("row", layout.rows(), rowLabels, parties.clientIds());
    boolean unnamedSites = columnLabels.isEmpty() && parties.sites().isEmpty();
    if (unnamedSites && layout.rows() == layout.columns()) {
      columnLabels = parties.clientIds().names();
    }
    int[] sites = numbers("column", layout.columns(), columnLabels, parties.siteIds());

    Rounding rounding = LocationOptions.rounding(options);
    double[][] bySite = new double[layout.columns()][layout.rows()];
    for (int row = 0; row < layout.rows(); row++) {
      for (int column = 0; column < layout.columns(); column++) {
        if (table.isEmpty(layout.firstRow + row, layout.firstColumn + column)) {
          throw table.error(
              layout.firstRow + row,
              layout.firstColumn + column,
              "a distance; to forbid pairs, list the others as rows of client, site and cost");
        }
        bySite[sites[column]][clients[row]] =
            rounding.apply(
                Places.amount(table, layout.firstRow + row, layout.firstColumn + column));
      }
    }
    return parties
        .instance(MatrixDistances.of(bySite, false))
        .note("matrix", "a row for each client, a column for each site")
        .build();
  }

  /**
   * The labels by which rows or columns are matched, or none to match them by position. The sides
   * of a square share their labels, unless those are strangers to the given places.
   */
  private List<String> labels(List<String> own, List<String> across, Optional<Places> given) {
    List<String> labels = own.isEmpty() && layout.rows() == layout.columns() ? across : own;
    boolean binding = !own.isEmpty() && given.filter(Places::hasIds).isPresent();
    return given.isEmpty() || binding || labels.stream().anyMatch(given.get().ids::contains)
        ? labels
        : List.of();
  }

  /**
   * The client or site of each row or column: by label, or else by position.
   *
   * @param ids those of its own table; if empty, it is filled from the labels
   */
  private int[] numbers(String line, int count, List<String> labels, Ids ids) {
    String noun = line.equals("row") ? "client" : "site";
    boolean known = ids.size() > 0;
    if (known && ids.size() != count) {
      throw table.error(
          "the matrix has %s for %s; give one for each"
              .formatted(Wording.count(count, line), Wording.count(ids.size(), noun)));
    }
    int[] numbers = new int[count];
    boolean[] seen = new boolean[count];
    for (int i = 0; i < count; i++) {
      if (labels.isEmpty()) {
        numbers[i] = known ? i : ids.intern(String.valueOf(i + 1));
        continue;
      }
      String label = labels.get(i);
      numbers[i] = known ? ids.indexOf(label) : ids.intern(label);
      if (numbers[i] < 0) {
        throw badLabel(
            line, i, label, "is not a " + noun + "; " + Wording.suggest(label, ids.names()));
      }
      if (label.isEmpty() || seen[numbers[i]]) {
        throw badLabel(line, i, label, "is empty or repeated; give each " + line + " its own");
      }
      seen[numbers[i]] = true;
    }
    return numbers;
  }

  private BadInputException badLabel(String line, int index, String label, String fault) {
    String message = "the " + line + " label " + Wording.quote(label) + " " + fault;
    return line.equals("row")
        ? table.error(layout.firstRow + index, message)
        : table.error(message);
  }
}
