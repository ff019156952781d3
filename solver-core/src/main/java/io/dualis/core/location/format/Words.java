package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.Coordinates;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Optional;

/** What the formats made of words and numbers have in common. */
final class Words {
  /** The most nodes of an input whose distances must be worked out into a matrix: 200 MB. */
  static final int LARGEST_MATRIX = 5000;

  private Words() {}

  /** Refuses the options that name columns. */
  static void refuseColumns(Text text, Options options, String kind) {
    LocationOptions.refuse(
        options,
        List.of(LocationOptions.ID, LocationOptions.WEIGHT, LocationOptions.COLUMNS),
        kind,
        text::error);
  }

  /** Refuses the options that do not apply to a file of costs, and returns their rounding. */
  static Rounding roundingOfCosts(Text text, Options options, String kind) {
    refuseColumns(text, options, kind);
    LocationOptions.refuse(options, List.of(LocationOptions.METRIC), kind, text::error);
    return LocationOptions.rounding(options);
  }

  /** The number of words on a line that is not blank. */
  static int count(String line) {
    return line.strip().split("\\s+", -1).length;
  }

  static void endFile(Tokens tokens, String content) {
    if (Preamble.hasData(tokens)) {
      throw tokens.error(
          "%s follows %s; correct the counts at the top, or remove it"
              .formatted(Wording.quote(tokens.next("a word")), content));
    }
  }

  /** The next word, on any line, as a cost, capacity or demand. */
  static double amount(Tokens tokens, String what) {
    return amount(tokens, tokens.next(what), what);
  }

  /** A word that has been read, as a distance, cost, capacity or demand. */
  static double amount(Tokens tokens, String word, String what) {
    double value = tokens.number(word, what);
    if (!LocationInstance.isAmount(value)) {
      throw tokens.error(what + " is " + Wording.quote(word) + " but must be from 0 to 1e100");
    }
    return value + 0.0; // Turns -0 into 0.
  }

  /** The next so many. Memory is taken only for those that are there. */
  static double[] amounts(Tokens tokens, int count, String what, Rounding rounding) {
    DoubleArrayList amounts = new DoubleArrayList();
    while (amounts.size() < count) {
      amounts.add(rounding.apply(amount(tokens, what)));
    }
    return amounts.toDoubleArray();
  }

  /** Appends a point that fills the rest of the current line. */
  static void point(Tokens tokens, int dimensions, Metric metric, DoubleArrayList points) {
    coordinates(tokens, dimensions, metric, points);
    tokens.endLine(Wording.count(dimensions, "coordinate"));
  }

  /** Appends a point from the current line. */
  static void coordinates(Tokens tokens, int dimensions, Metric metric, DoubleArrayList points) {
    if (metric == Metric.GREAT_CIRCLE && dimensions != 2) {
      throw tokens.error(
          "great-circle needs 2 coordinates, not " + dimensions + "; change --metric");
    }
    for (int axis = 0; axis < dimensions; axis++) {
      String word = tokens.nextOnLine("a coordinate");
      double value = tokens.number(word, "a coordinate");
      Optional<String> unmet = Coordinates.unmetRequirement(value, axis, metric);
      if (unmet.isPresent()) {
        throw tokens.error(
            "a coordinate is " + Wording.quote(word) + " but must be " + unmet.get());
      }
      points.add(value);
    }
    int end = points.size();
    if (metric == Metric.COSINE && Coordinates.isOrigin(points.elements(), end - dimensions, end)) {
      throw tokens.error("a point of zeros has no cosine; remove it, or change --metric");
    }
  }
}
