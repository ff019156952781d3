package io.dualis.core.location.format;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.MatrixDistances;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pass over a TSPLIB file. Sections that do not bear on distances are passed over. */
final class TsplibReader {
  /** The values of EDGE_WEIGHT_FORMAT. A triangle by columns is the other triangle by rows. */
  private enum Shape {
    FULL_MATRIX(true, true, true),
    UPPER_ROW(false, false, true),
    LOWER_ROW(true, false, false),
    UPPER_DIAG_ROW(false, true, true),
    LOWER_DIAG_ROW(true, true, false),
    UPPER_COL(true, false, false),
    LOWER_COL(false, false, true),
    UPPER_DIAG_COL(true, true, false),
    LOWER_DIAG_COL(false, true, true);

    private final boolean below;
    private final boolean diagonal;
    private final boolean above;

    Shape(boolean below, boolean diagonal, boolean above) {
      this.below = below;
      this.diagonal = diagonal;
      this.above = above;
    }

    boolean holds(int row, int column) {
      return row == column ? diagonal : row > column ? below : above;
    }

    long size(long nodes) {
      return nodes * (nodes - 1) / 2 * (below && above ? 2 : 1) + (diagonal ? nodes : 0);
    }
  }

  private final Tokens tokens;
  private final Options options;
  private final Map<String, Long> keywordLines = new HashMap<>();
  private int nodes;
  private @Nullable TsplibKind kind;
  private @Nullable Shape shape;
  private LocationInstance.@Nullable Builder instance;
  private boolean skipping;

  TsplibReader(Tokens tokens, Options options) {
    this.tokens = tokens;
    this.options = options;
  }

  LocationInstance read() {
    while (tokens.hasMore()) {
      String line = tokens.restOfLine();
      if (Character.isLetter(line.charAt(0))) {
        String[] parts = line.split("\\s*:\\s*|\\s+", 2);
        String keyword = parts[0].toUpperCase(Locale.ROOT);
        if (keyword.equals("EOF")) {
          break;
        }
        take(keyword, parts.length > 1 ? parts[1] : "");
      } else if (!skipping) {
        throw tokens.error(
            Wording.quote(line) + " stands where a keyword should be; is DIMENSION too small?");
      }
    }
    if (instance == null) {
      String section = kind == TsplibKind.EXPLICIT ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION";
      throw tokens.error("the file ends without its " + section + "; is it cut short?");
    }
    return instance.build();
  }

  private void take(String keyword, String value) {
    skipping = false;
    switch (keyword) {
      case "DIMENSION" -> nodes = tokens.integer(value, keyword, 1, Integer.MAX_VALUE);
      case "EDGE_WEIGHT_TYPE" -> kind = constant(TsplibKind.class, keyword, value);
      case "EDGE_WEIGHT_FORMAT" ->
          shape = value.equalsIgnoreCase("FUNCTION") ? null : constant(Shape.class, keyword, value);
      case "NODE_COORD_SECTION" -> {
        skipping = kind() == TsplibKind.EXPLICIT;
        instance = skipping ? instance : points(kind());
      }
      case "EDGE_WEIGHT_SECTION" -> instance = matrix();
      default -> {
        skipping = keyword.endsWith("_SECTION");
        return;
      }
    }
    Long earlier = keywordLines.put(keyword, tokens.lineNumber());
    if (earlier != null) {
      throw tokens.error(keyword + " came before, by line " + earlier + "; keep one of the two");
    }
  }

  private TsplibKind kind() {
    if (nodes == 0 || kind == null) {
      String missing = nodes == 0 ? "DIMENSION" : "EDGE_WEIGHT_TYPE";
      throw tokens.error(missing + " is missing; add it above this section");
    }
    return kind;
  }

  private LocationInstance.Builder points(TsplibKind type) {
    Optional<Metric> given = options.find(LocationOptions.METRIC);
    Metric metric = given.orElse(type.metric);
    Rounding rounding = options.find(LocationOptions.ROUNDING).orElse(type.rounding);
    Ids ids = new Ids();
    DoubleArrayList coordinates = new DoubleArrayList();
    for (int node = 0; node < nodes; node++) {
      String id = nextOf(node, nodes, "nodes");
      tokens.integer(id, "the node's number", 0, Integer.MAX_VALUE);
      if (ids.intern(id) != node) {
        throw tokens.error("node " + Wording.quote(id) + " came before; give each its own number");
      }
      Words.point(tokens, type.dimensions, metric, coordinates);
    }
    double[] points = coordinates.toDoubleArray();
    if (type == TsplibKind.GEO) {
      Arrays.setAll(points, i -> TsplibKind.degrees(points[i]));
    }
    LocationInstance.Builder builder =
        type.hasFormula() && given.isEmpty()
            ? byFormula(type, points, rounding)
            : LocationReader.points(metric, rounding, type.dimensions, points, new double[0]);
    return builder.clientIds(ids.names());
  }

  private LocationInstance.Builder byFormula(TsplibKind type, double[] points, Rounding rounding) {
    if (nodes > Words.LARGEST_MATRIX) {
      throw tokens.error(
          "%s distances are limited to %d nodes, not %d; give --metric %s instead"
              .formatted(type, Words.LARGEST_MATRIX, nodes, Option.spell(type.metric)));
    }
    double[][] bySite = new double[nodes][nodes];
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < from; to++) {
        bySite[from][to] = type.distance(points, from, to, rounding);
        bySite[to][from] = bySite[from][to];
      }
    }
    return LocationInstance.of(MatrixDistances.of(bySite, false))
        .clientsAreSites()
        .note("metric", type.name())
        .note("rounding", Option.spell(rounding));
  }

  /** A node serves itself for nothing, whatever a tour's matrix has on its diagonal. */
  private LocationInstance.Builder matrix() {
    if (kind() != TsplibKind.EXPLICIT || shape == null) {
      throw tokens.error(
          "this section needs EDGE_WEIGHT_TYPE: EXPLICIT and an EDGE_WEIGHT_FORMAT above it");
    }
    LocationOptions.refuse(options, List.of(LocationOptions.METRIC), "a matrix", tokens::error);
    Rounding rounding = LocationOptions.rounding(options);
    DoubleArrayList values = new DoubleArrayList();
    long count = shape.size(nodes);
    while (values.size() < count) {
      String word = nextOf(values.size(), count, "distances");
      values.add(rounding.apply(Words.amount(tokens, word, "a distance")));
    }
    double[][] bySite = new double[nodes][nodes];
    int next = 0;
    for (int row = 0; row < nodes; row++) {
      for (int column = 0; column < nodes; column++) {
        if (shape.holds(row, column)) {
          bySite[column][row] = values.getDouble(next++);
          if (shape != Shape.FULL_MATRIX) {
            bySite[row][column] = bySite[column][row];
          }
        }
      }
      bySite[row][row] = 0;
    }
    return LocationInstance.of(MatrixDistances.of(bySite, false))
        .clientsAreSites()
        .note("matrix", shape.name());
  }

  /** The next word of a section, of whose {@code count} items some have been read. */
  private String nextOf(long read, long count, String items) {
    String word = tokens.hasMore() ? tokens.next(items) : "EOF";
    if (word.equalsIgnoreCase("EOF") || word.endsWith("_SECTION")) {
      throw tokens.error(
          "the section ends after %d of its %d %s; is the file cut short, or DIMENSION too large?"
              .formatted(read, count, items));
    }
    return word;
  }

  private <E extends Enum<E>> E constant(Class<E> type, String keyword, String value) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(Enum::name).toList();
    String name = value.toUpperCase(Locale.ROOT);
    if (!names.contains(name)) {
      throw tokens.error(
          keyword
              + " "
              + Wording.quote(value)
              + " is not supported; "
              + Wording.suggest(name, names));
    }
    return Enum.valueOf(type, name);
  }
}
