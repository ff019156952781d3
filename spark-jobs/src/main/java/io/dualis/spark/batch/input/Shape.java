package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Cells;
import io.dualis.core.io.Json;
import io.dualis.core.io.Numerals;
import io.dualis.core.io.RawTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table's columns.
 *
 * @param origins the names of the files that its rows come from, or else of the table
 * @param sparse whether rows name their own columns, as in JSON, so that a group may lack some
 */
record Shape(
    List<String> origins, List<String> names, boolean headed, Numerals numerals, boolean sparse)
    implements Serializable {

  /**
   * The position of a column, by its exact name or else as inputs match them; -1 if there is none.
   */
  int position(String name) {
    int[] found = positions(own -> names.contains(name) ? own.equals(name) : isSame(own, name));
    if (found.length > 1) {
      throw new BadInputException(
          "%s: several columns are called %s; rename all but one"
              .formatted(Wording.printable(origins.get(0)), Wording.quote(name)));
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** Refuses a side table that lacks a grouping column but has one with nearly its name. */
  void refuseMisspelt(String column) {
    Optional<String> near = Wording.closest(column, names);
    if (position(column) < 0 && column.length() > 4 && near.isPresent()) {
      throw new BadInputException(
          "%s has the column %s, whereas the key is %s; rename it to that, or to something else"
              .formatted(
                  Wording.printable(origins.get(0)),
                  Wording.quote(near.get()),
                  Wording.quote(column)));
    }
  }

  static boolean isSame(String name, String other) {
    return name.equals(other)
        || (!Cells.key(name).isEmpty() && Cells.key(name).equals(Cells.key(other)));
  }

  /** The positions of the columns that are not among the given ones. */
  int[] others(int[] positions) {
    return IntStream.range(0, names.size())
        .filter(column -> Arrays.stream(positions).noneMatch(given -> given == column))
        .toArray();
  }

  /** The shape of these columns alone. */
  Shape select(int[] positions) {
    List<String> kept = Arrays.stream(positions).mapToObj(names::get).toList();
    return new Shape(origins, kept, headed, numerals.select(positions), sparse);
  }

  RawTable emptyTable() {
    return new RawTable(origins.get(0), names, headed, numerals);
  }

  /** All that affects how the rows are read. */
  String fingerprint() {
    return headed + " " + Json.write(names) + " " + numerals.describe(names.size());
  }

  private int[] positions(Predicate<String> matches) {
    return IntStream.range(0, names.size()).filter(i -> matches.test(names.get(i))).toArray();
  }
}
