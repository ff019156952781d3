package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Json;
import io.dualis.core.io.Numerals;
import io.dualis.core.io.RawTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table's columns.
 *
 * @param origins the names of the files that its rows come from, or else of the table
 */
record Shape(List<String> origins, List<String> names, boolean headed, Numerals numerals)
    implements Serializable {

  /** The position of a column, by its exact name or else in any case; -1 if there is none. */
  int position(String name) {
    int[] found = positions(names.contains(name) ? name::equals : name::equalsIgnoreCase);
    if (found.length > 1) {
      throw new BadInputException(
          "%s: several columns are called %s; rename all but one"
              .formatted(Wording.printable(origins.get(0)), Wording.quote(name)));
    }
    return found.length == 0 ? -1 : found[0];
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
    return new Shape(origins, kept, headed, numerals.select(positions));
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
