package io.dualis.core.location.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells lists of costs from points and from matrices, and refuses what could be either. */
final class Shapes {
  private Shapes() {}

  static boolean formatIs(String format, Options options) {
    return options.find(Options.FORMAT).filter(format::equalsIgnoreCase).isPresent();
  }

  /** Whether a table that was given alone is a list of costs. */
  static boolean loneIsList(InputTable table, Options options) {
    Optional<List<Integer>> ends = PairColumns.ends(table);
    List<Integer> named = Axes.named(table, options);
    if (!named.isEmpty()) {
      return named.size() == 3
          && (!table.isNumeric(named.get(0))
              || !table.isNumeric(named.get(1))
              || ends.filter(named.subList(0, 2)::containsAll).isPresent());
    }
    if (AxisNames.arePresent(table)) {
      return ends.isPresent()
          && !PairColumns.costs(table).isEmpty()
          && new Labels(table, ends.get().get(0)).repeat();
    }
    if (ends.isPresent()) {
      return true;
    }
    if (table.headed()) {
      return PairColumns.endsByElimination(table).stream()
          .anyMatch(
              found ->
                  found.stream().allMatch(c -> !table.isNumeric(c) || Headings.namesIds(table, c)));
    }
    return isTriples(table, 0)
        && !table.isNumeric(1)
        && new Labels(table, 0).repeat()
        && new Labels(table, 1).repeat();
  }

  /** Refuses a table without named coordinates that could as well be a list of costs. */
  static void requirePoints(InputTable table, Options options) {
    int first = table.isRowLabel(0) ? 1 : 0;
    if (options.find(LocationOptions.COLUMNS).isPresent()
        || options.find(LocationOptions.METRIC).isPresent()
        || AxisNames.arePresent(table)
        || table.width() < first + 3) {
      return;
    }
    if (table.width() == first + 3 ? mayBeTriples(table, first) : mayStartWithPairs(table, first)) {
      throw doubt(
          table,
          "a point; give --format cost-list"
              + (table.headed() || table.width() > 3 ? " " + PairColumns.NAME_THEM : "")
              + ", or name the coordinates with --columns");
    }
  }

  private static boolean mayBeTriples(InputTable table, int first) {
    if (!isTriples(table, first)) {
      return false;
    }
    Labels clients = new Labels(table, first);
    Labels sites = new Labels(table, first + 1);
    boolean paired = clients.repeat() && sites.repeat() && clients.distinctPairs() == table.size();
    boolean dense = 2L * table.size() > clients.distinct() * sites.distinct();
    return PairColumns.costs(table).contains(first + 2)
        || (!table.headed() && !table.isNumeric(1))
        || (paired && (dense || !table.isNumeric(first) || !table.isNumeric(first + 1)));
  }

  /** Among more columns, the pairs must be all there in words, or stand before a named cost. */
  private static boolean mayStartWithPairs(InputTable table, int first) {
    if (!table.isNumeric(first) && !table.isNumeric(first + 1) && isEveryPair(table, first)) {
      return true;
    }
    Labels clients = new Labels(table, first);
    return PairColumns.costs(table).stream().anyMatch(column -> column > first + 1)
        && clients.possible()
        && new Labels(table, first + 1).possible()
        && clients.repeat()
        && clients.distinctPairs() == table.size();
  }

  /** Whether a table that is known to hold costs is a list, rather than a matrix. */
  static boolean costsAreList(InputTable table, Parties parties, Options options) {
    if (formatIs(CostsFormat.MATRIX, options)) {
      return false;
    }
    if (table.size() == 0
        || table.width() == 0
        || formatIs(CostsFormat.LIST, options)
        || options.find(LocationOptions.COLUMNS).isPresent()
        || PairColumns.ends(table).isPresent()) {
      return true;
    }
    if (MatrixLayout.isEvident(table)) {
      return false;
    }
    return table.headed() ? headedIsList(table) : table.width() == 3 && isList(table, parties);
  }

  /** A matrix has no second column of labels, no repeated client, and no lone site called cost. */
  private static boolean headedIsList(InputTable table) {
    int first = table.isRowLabel(0) ? 1 : 0;
    List<Integer> costs = PairColumns.costs(table);
    if (table.width() < first + 3) {
      return false;
    }
    boolean costsAfterIds = !costs.isEmpty() && costs.stream().allMatch(c -> c > first + 1);
    return costsAfterIds
        || PairColumns.endsByElimination(table).isPresent()
        || !table.isNumeric(first + 1)
        || (isTriples(table, first) && isEveryPair(table, first));
  }

  /** Three unnamed columns are a list, or a matrix of three sites, or of labels and two sites. */
  private static boolean isList(InputTable table, Parties parties) {
    if (!table.isNumeric(1)) {
      return true;
    }
    boolean labelled = !table.isNumeric(0);
    if (parties.clients().filter(given -> given.ids.size() != table.size()).isPresent()
        || parties.sites().filter(given -> given.ids.size() != (labelled ? 2 : 3)).isPresent()) {
      return isTriples(table, 0);
    }
    Labels clients = new Labels(table, 0);
    // As a list, it would leave no client a choice of sites.
    if (!isTriples(table, 0) || !clients.repeat()) {
      return false;
    }
    if (!labelled
        && ((parties.clients().isPresent()
                && !clients.cells().allMatch(parties.clientIds()::contains))
            || (parties.sites().isPresent()
                && !new Labels(table, 1).cells().allMatch(parties.siteIds()::contains)))) {
      return false;
    }
    if (labelled || isEveryPair(table, 0)) {
      return true;
    }
    throw doubt(table, "the distances to three sites; give --format cost-list or --format matrix");
  }

  private static boolean isTriples(InputTable table, int first) {
    return table.width() == first + 3
        && table.isNumeric(first + 2)
        && new Labels(table, first).possible()
        && new Labels(table, first + 1).possible();
  }

  private static boolean isEveryPair(InputTable table, int first) {
    Labels clients = new Labels(table, first);
    Labels sites = new Labels(table, first + 1);
    return clients.repeat()
        && sites.repeat()
        && clients.distinctPairs() == table.size()
        && clients.distinct() * sites.distinct() == table.size();
  }

  private static BadInputException doubt(InputTable table, String alternative) {
    String row =
        IntStream.range(0, table.width())
            .mapToObj(column -> table.cell(0, column))
            .collect(Collectors.joining(", "));
    return table.error(
        0, Wording.quote(row) + " could be a client, a site and their cost, or " + alternative);
  }
}
