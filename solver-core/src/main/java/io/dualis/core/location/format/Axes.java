package io.dualis.core.location.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import io.dualis.core.location.model.Coordinates;
import io.dualis.core.metric.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The columns that hold a table's coordinates: those of {@code --columns}, or else latitude and
 * longitude, x, y and z, a column of lists, or all the numeric columns without another role.
 */
final class Axes {
  private final Places places;
  private final InputTable table;
  private final List<Integer> columns;
  private final boolean geographic;
  private final boolean listed;

  private Axes(Places places, List<Integer> chosen) {
    this.places = places;
    this.table = places.table;
    boolean reversed = chosen.size() == 2 && areDegrees(chosen.get(1), chosen.get(0));
    this.columns = reversed ? List.of(chosen.get(1), chosen.get(0)) : chosen;
    this.geographic = reversed || (chosen.size() == 2 && areDegrees(chosen.get(0), chosen.get(1)));
    this.listed =
        chosen.size() == 1
            && (chosen.equals(present(table, LocationSchemas.VECTOR))
                || table.cell(0, chosen.get(0)).startsWith("["));
    places.markUsed(columns);
  }

  private boolean areDegrees(int latitude, int longitude) {
    return AxisNames.degrees(table).equals(List.of(latitude, longitude))
        || AxisNames.areDegrees(table, latitude, longitude);
  }

  static Axes of(Places places, Options options) {
    return new Axes(places, declared(places, options).orElseGet(() -> free(places)));
  }

  /** The other table's axes, which must be of the same kind as these. */
  Axes matching(Places other, Options options) {
    boolean named = table.headed() && other.table.headed();
    List<Integer> chosen =
        declared(other, options)
            .orElseGet(() -> named ? namesakes(other) : inThisOrder(free(other)));
    Axes axes = new Axes(other, chosen);
    if ((named && axes.geographic != geographic) || axes.dimensions() != dimensions()) {
      throw other.table.error(
          "the %ss' coordinates are %s, but the %ss' are %s; give both the same columns"
              .formatted(other.noun, axes.names(), places.noun, names()));
    }
    return axes;
  }

  /** Unnamed columns stand in their file as these do in theirs, be it lon before lat. */
  private List<Integer> inThisOrder(List<Integer> unnamed) {
    if (unnamed.size() != columns.size()) {
      return unnamed;
    }
    List<Integer> inFile = columns.stream().sorted().toList();
    return columns.stream().map(c -> unnamed.get(Collections.binarySearch(inFile, c))).toList();
  }

  /** The columns of {@code --columns}, which are none without it. */
  static List<Integer> named(InputTable table, Options options) {
    List<Integer> columns = new ArrayList<>();
    for (String name :
        options.find(LocationOptions.COLUMNS).stream()
            .flatMap(list -> split(list, table.header()).stream())
            .toList()) {
      int column = table.named(name.strip(), LocationOptions.COLUMNS);
      if (columns.contains(column)) {
        throw table.error("--columns names " + Wording.quote(name) + " twice; name it once");
      }
      columns.add(column);
    }
    return columns;
  }

  /** Splits a list at its commas, except those within a column's name. */
  private static List<String> split(String list, List<String> header) {
    List<String> withCommas = header.stream().filter(name -> name.contains(",")).toList();
    List<String> names = new ArrayList<>();
    String rest = list + ",";
    while (!rest.isEmpty()) {
      String from = rest.stripLeading();
      int end =
          withCommas.stream()
              .filter(name -> from.startsWith(name + ","))
              .mapToInt(String::length)
              .max()
              .orElse(from.indexOf(','));
      names.add(from.substring(0, end));
      rest = from.substring(end + 1);
    }
    return names;
  }

  /** Whether they have names in a header, and not only positions. */
  boolean headed() {
    return table.headed();
  }

  List<Integer> columns() {
    return columns;
  }

  /** Whether the one column holds lists. */
  boolean listed() {
    return listed;
  }

  /** Whether points are latitudes and longitudes that a metric takes for a plane. */
  boolean areFlatDegrees(Metric metric, double[] points) {
    return geographic
        && metric != Metric.GREAT_CIRCLE
        && metric != Metric.COSINE
        && IntStream.range(0, points.length)
            .allMatch(
                i -> Coordinates.unmetRequirement(points[i], i % 2, Metric.GREAT_CIRCLE).isEmpty());
  }

  Metric naturalMetric() {
    return geographic ? Metric.GREAT_CIRCLE : Metric.EUCLIDEAN;
  }

  int dimensions() {
    return listed ? table.numbers(0, columns.get(0)).length : columns.size();
  }

  String names() {
    return Wording.list(columns.stream().map(places::name).toList());
  }

  /** The names in full, by which saved centres find their columns in new data. */
  String allNames() {
    return String.join(", ", columns.stream().map(places::name).toList());
  }

  /** The coordinates, point after point. */
  double[] read(Metric metric) {
    int dimensions = dimensions();
    if (metric == Metric.GREAT_CIRCLE && dimensions != 2) {
      throw table.error(
          "great-circle needs a latitude and a longitude, but the coordinates are "
              + names()
              + "; name the two with --columns");
    }
    return read(table, columns, listed, dimensions, metric);
  }

  /** The same for columns that are known. */
  static double[] read(
      InputTable table, List<Integer> columns, boolean listed, int dimensions, Metric metric) {
    if (listed) {
      requireEvenLists(table, columns.get(0), dimensions);
    }
    double[] points = new double[table.size() * dimensions];
    for (int row = 0; row < table.size(); row++) {
      int start = row * dimensions;
      if (listed) {
        System.arraycopy(table.numbers(row, columns.get(0)), 0, points, start, dimensions);
      }
      for (int axis = 0; axis < dimensions; axis++) {
        int column = columns.get(listed ? 0 : axis);
        if (!listed) {
          points[start + axis] = table.number(row, column);
        }
        Optional<String> unmet = Coordinates.unmetRequirement(points[start + axis], axis, metric);
        if (unmet.isPresent()) {
          throw table.error(row, column, unmet.get());
        }
      }
      if (metric == Metric.COSINE && Coordinates.isOrigin(points, start, start + dimensions)) {
        throw table.error(row, "a point of zeros has no cosine; remove it, or change --metric");
      }
    }
    return points;
  }

  /** Comes before anything is allocated for the length of the first list. */
  private static void requireEvenLists(InputTable table, int column, int dimensions) {
    for (int row = 0; row < table.size(); row++) {
      if (dimensions == 0 || table.texts(row, column, item -> false).size() != dimensions) {
        String count = dimensions == 0 ? "numbers" : Wording.count(dimensions, "number");
        throw table.error(row, column, "a list of " + count + ", as in every row");
      }
    }
  }

  private List<Integer> namesakes(Places sites) {
    List<Integer> found = new ArrayList<>();
    for (int column : columns) {
      OptionalInt namesake = sites.table.find(Column.number(places.name(column)));
      if (namesake.isEmpty()) {
        throw sites.table.error(
            "the sites lack the clients' coordinate %s; add it, or choose others with --columns"
                .formatted(Wording.quote(places.name(column))));
      }
      found.add(namesake.getAsInt());
    }
    return found;
  }

  private static Optional<List<Integer>> declared(Places places, Options options) {
    InputTable table = places.table;
    List<Integer> named = named(table, options);
    if (!named.isEmpty()) {
      boolean xThenY = named.size() == 2 && AxisNames.startPlane(table, named);
      return Optional.of(xThenY ? onMap(named, options) : named);
    }
    List<Integer> degrees = AxisNames.degrees(table);
    List<Integer> axes = AxisNames.cartesian(table);
    List<Integer> plainDegrees =
        present(table, LocationSchemas.LATITUDE, LocationSchemas.LONGITUDE);
    boolean plainAxes = present(table, LocationSchemas.X, LocationSchemas.Y).size() == 2;
    if (!degrees.isEmpty() && (plainDegrees.size() == 2 || !plainAxes)) {
      return Optional.of(degrees);
    }
    List<Integer> lists = present(table, LocationSchemas.VECTOR);
    if (plainAxes || (!axes.isEmpty() && lists.isEmpty())) {
      return Optional.of(axes.size() == 2 ? onMap(axes, options) : axes);
    }
    if (plainDegrees.size() == 1) {
      throw table.error(
          "the column %s needs its partner, lat or lon; add it, or choose others with --columns"
              .formatted(Wording.quote(places.name(plainDegrees.get(0)))));
    }
    if (lists.isEmpty()) {
      AxisNames.refuseUnclear(table);
    }
    return Optional.of(lists).filter(found -> !found.isEmpty());
  }

  /** Puts y before x for great circles, since on a map it is the latitude. */
  private static List<Integer> onMap(List<Integer> plane, Options options) {
    return options.find(LocationOptions.METRIC).equals(Optional.of(Metric.GREAT_CIRCLE))
        ? List.of(plane.get(1), plane.get(0))
        : plane;
  }

  private static List<Integer> free(Places places) {
    List<Integer> columns = places.freeNumericColumns();
    if (columns.isEmpty()) {
      throw places.table.error(
          "there are no coordinates among the columns "
              + Wording.list(places.table.header())
              + "; add lat and lon, or x and y, or give --table costs=FILE");
    }
    if (columns.size() > 2
        && columns.get(0) == 0
        && places.table.size() > 2
        && new Labels(places.table, 0).countUp()) {
      throw places.table.error(
          0,
          "column %s counts up from %s as ids do; give --id %s, or name the axes with --columns"
              .formatted(
                  Wording.printable(places.name(0)),
                  Wording.quote(places.table.cell(0, 0)),
                  Wording.printable(places.name(0))));
    }
    return columns;
  }

  private static List<Integer> present(InputTable table, Column... declared) {
    return Arrays.stream(declared)
        .flatMapToInt(column -> table.find(column).stream())
        .boxed()
        .toList();
  }
}
