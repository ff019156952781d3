package io.dualis.core.location.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds coordinates by an alias, or by a word of their names, as in {@code lat_deg}. */
final class AxisNames {
  private static final Set<String> LATITUDE = Set.of("lat", "latitude");
  private static final Set<String> LONGITUDE = Set.of("lon", "lng", "long", "longitude");
  private static final Set<String> X = Set.of("x", "east", "easting", "eastings");
  private static final Set<String> Y = Set.of("y", "north", "northing", "northings");
  private static final Set<String> Z = Set.of("z");

  private AxisNames() {}

  /** Whether the header names coordinates of any kind. */
  static boolean arePresent(InputTable table) {
    return table.find(LocationSchemas.VECTOR).isPresent()
        || (!latitudes(table).isEmpty() && !longitudes(table).isEmpty())
        || !planes(table).isEmpty();
  }

  /** The latitude and the longitude, or nothing unless there is one of each. */
  static List<Integer> degrees(InputTable table) {
    List<Integer> latitudes = latitudes(table);
    List<Integer> longitudes = longitudes(table);
    boolean one = latitudes.size() == 1 && longitudes.size() == 1 && !latitudes.equals(longitudes);
    return one && !inRadians(table, latitudes.get(0))
        ? List.of(latitudes.get(0), longitudes.get(0))
        : List.of();
  }

  /** The columns x, y and perhaps z, or nothing unless there is one such set. */
  static List<Integer> cartesian(InputTable table) {
    List<List<Integer>> planes = planes(table);
    return planes.size() == 1 ? planes.get(0) : List.of();
  }

  /** Whether two columns are the x and the y of one position, in this order. */
  static boolean startPlane(InputTable table, List<Integer> columns) {
    return planes(table).stream()
        .anyMatch(plane -> Collections.indexOfSubList(plane, columns) == 0);
  }

  /** Refuses names of coordinates that do not make one position in known units. */
  static void refuseUnclear(InputTable table) {
    List<Integer> latitudes = latitudes(table);
    List<Integer> longitudes = longitudes(table);
    List<Integer> named =
        latitudes.isEmpty()
            ? planes(table).stream().flatMap(List::stream).toList()
            : Stream.concat(latitudes.stream(), longitudes.stream()).toList();
    if (!named.isEmpty()) {
      throw table.error(
          "the columns %s are not one position in degrees or in the plane; choose with --columns"
              .formatted(Wording.list(named.stream().map(table.header()::get).toList())));
    }
  }

  static boolean areDegrees(InputTable table, int latitude, int longitude) {
    return table.headed()
        && words(table, latitude).stream().anyMatch(LATITUDE::contains)
        && words(table, longitude).stream().anyMatch(LONGITUDE::contains)
        && !inRadians(table, latitude);
  }

  private static List<Integer> latitudes(InputTable table) {
    return named(table, LocationSchemas.LATITUDE, LATITUDE);
  }

  private static List<Integer> longitudes(InputTable table) {
    return named(table, LocationSchemas.LONGITUDE, LONGITUDE);
  }

  private static List<Integer> named(InputTable table, Column declared, Set<String> axis) {
    List<Integer> exact = table.find(declared).stream().boxed().toList();
    return exact.isEmpty()
        ? Headings.matching(table, words -> words.stream().anyMatch(axis::contains))
        : exact;
  }

  /** Each x with the y, and the z if there is one, whose names are otherwise the same. */
  private static List<List<Integer>> planes(InputTable table) {
    List<Integer> exact =
        Stream.of(LocationSchemas.X, LocationSchemas.Y, LocationSchemas.Z)
            .flatMap(column -> table.find(column).stream().boxed())
            .toList();
    if (table.find(LocationSchemas.X).isPresent() && table.find(LocationSchemas.Y).isPresent()) {
      return List.of(exact);
    }
    // Numbered columns are the components of a vector, and four winds are sites.
    if (!Headings.matching(table, words -> words.contains("south") || words.contains("west"))
        .isEmpty()) {
      return List.of();
    }
    return Headings.matching(
            table,
            words ->
                words.stream().anyMatch(X::contains)
                    && words.stream().noneMatch(word -> Character.isDigit(word.charAt(0))))
        .stream()
        .map(x -> without(words(table, x), X))
        .filter(rest -> along(table, Y, rest).size() == 1)
        .map(rest -> Stream.of(X, Y, Z).flatMap(axis -> along(table, axis, rest).stream()).toList())
        .toList();
  }

  private static List<Integer> along(InputTable table, Set<String> axis, List<String> rest) {
    return Headings.matching(
        table, words -> words.size() > rest.size() && without(words, axis).equals(rest));
  }

  private static List<String> without(List<String> words, Set<String> axis) {
    return words.stream().filter(word -> !axis.contains(word)).toList();
  }

  private static boolean inRadians(InputTable table, int column) {
    return words(table, column).stream().anyMatch(Set.of("rad", "radians")::contains);
  }

  private static List<String> words(InputTable table, int column) {
    return Headings.words(table.header().get(column));
  }
}
