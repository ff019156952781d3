package io.dualis.core.graph.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.graph.Places;
import io.dualis.core.graph.Roster;
import io.dualis.core.io.InputTable;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads where nodes are. Only pictures need that, so a fault in it is noted and refuses nothing.
 */
final class PlaceColumns {
  private static final Column LONGITUDE = Column.number("longitude", "lon", "lng", "long");
  private static final Column LATITUDE = Column.number("latitude", "lat");
  private static final Column X = Column.number("x");
  private static final Column Y = Column.number("y");

  /** Differences of larger numbers could overflow on the page. */
  private static final double LARGEST = 1e100;

  private PlaceColumns() {}

  /** Gives a roster the places in a table, whose rows are its first nodes. */
  static void read(InputTable nodes, Roster.Builder roster) {
    try {
      if (has(nodes, LONGITUDE, LATITUDE)) {
        double[] across = numbers(nodes, LONGITUDE);
        double[] up = numbers(nodes, LATITUDE);
        roster.place(new Places(across, up, within(across, 360) && within(up, 90)));
      } else if (has(nodes, X, Y)) {
        roster.place(new Places(numbers(nodes, X), numbers(nodes, Y), false));
      }
    } catch (BadInputException e) {
      roster.note(Places.IGNORED, true);
    }
  }

  private static boolean has(InputTable nodes, Column across, Column up) {
    // Looking at both counts both as read.
    return nodes.headed() && Stream.of(across, up).filter(axis -> isUsed(nodes, axis)).count() == 2;
  }

  private static boolean isUsed(InputTable nodes, Column axis) {
    OptionalInt column = nodes.find(axis);
    return column.isPresent()
        && IntStream.range(0, nodes.size()).anyMatch(row -> !nodes.isEmpty(row, column.getAsInt()));
  }

  private static double[] numbers(InputTable nodes, Column declared) {
    int column = nodes.column(declared);
    double[] numbers = new double[nodes.size()];
    Arrays.setAll(numbers, row -> nodes.number(row, column));
    if (!within(numbers, LARGEST)) {
      throw nodes.error("a coordinate is too large");
    }
    return numbers;
  }

  private static boolean within(double[] numbers, double most) {
    return Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= most);
  }
}
