package io.dualis.core.network.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.graph.format.NodeFaults;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.network.model.ActivationModel;
import io.dualis.core.network.model.CostCurve;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads the links of network activation: from their table, or from one of the usual models. */
final class ActivationReader {
  /** All pairs of more radios than this need a range. */
  private static final int MOST_LINKS = 2_000_000;

  private static final int MOST_RADIOS = 50_000;

  private final Network.Builder network;
  private final InputTables tables;
  private final Options options;
  private final ActivationModel model;
  private final double[] levels;
  private final Ids radios = new Ids();
  private final List<double[]> places = new ArrayList<>();
  private final Map<String, Double> nodeCosts = new HashMap<>();

  ActivationReader(Network.Builder network, InputTables tables, Options options) {
    this.network = network;
    this.tables = tables;
    this.options = options;
    model =
        options
            .find(NetworkSchemas.MODEL)
            .orElse(
                tables.has(NetworkSchemas.ACTIVATION)
                    ? ActivationModel.TABLE
                    : ActivationModel.POWER);
    levels =
        options.find(NetworkSchemas.LEVELS).stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .mapToDouble(Double::parseDouble)
            .toArray();
    if (model == ActivationModel.INSTALLATION && levels.length == 0) {
      throw new BadInputException("the model installation needs --levels, such as 0,10,20");
    }
    if (model == ActivationModel.NODE_COSTS
        && !tables.has(NetworkSchemas.nodes(Kind.NETWORK_ACTIVATION))) {
      throw tables.error(
          "the model node-costs needs --table nodes=FILE with the columns id and cost");
    }
    network.roster().note("model", Option.spell(model));
  }

  /** Whether the model reads the costs of edges. */
  boolean pricesEdges() {
    return model == ActivationModel.INSTALLATION;
  }

  /** Whether the links are those of the table of edges. */
  boolean needsEdges() {
    return model != ActivationModel.TABLE
        && (model != ActivationModel.POWER || tables.has(NetworkSchemas.EDGES));
  }

  void readNode(InputTable table, int row, String id) {
    if (model == ActivationModel.NODE_COSTS) {
      nodeCosts.put(id, NetworkReader.value(table, row, table.column(NetworkSchemas.NODE_COST)));
    } else if (model == ActivationModel.POWER) {
      OptionalInt across = table.find(NetworkSchemas.X);
      OptionalInt up = table.find(NetworkSchemas.Y);
      if (across.isEmpty() || up.isEmpty()) {
        throw table.error(
            "the model power needs the columns x and y, in a plane; add them, or change --model");
      }
      OptionalInt height = table.find(NetworkSchemas.Z);
      radios.intern(id);
      places.add(
          new double[] {
            table.number(row, across.getAsInt()),
            table.number(row, up.getAsInt()),
            height.isPresent() ? table.number(row, height.getAsInt()) : 0
          });
    }
  }

  /**
   * Adds an edge of the table of edges, if any levels activate it. Two radios have only one link.
   */
  void link(String source, String target, double cost) {
    if (model == ActivationModel.POWER) {
      radio(placeOf(source), placeOf(target));
      return;
    }
    List<double[]> ways =
        model == ActivationModel.NODE_COSTS ? ownCosts(source, target) : splits(cost);
    int edge = network.edgeCount();
    if (!ways.isEmpty() && network.edge(source, target, 0).edgeCount() > edge) {
      ways.forEach(way -> network.fittings().activation(edge, way[0], way[1]));
    }
  }

  private List<double[]> ownCosts(String source, String target) {
    double[] way = {
      roundUp(nodeCosts.getOrDefault(source, 0.0)), roundUp(nodeCosts.getOrDefault(target, 0.0))
    };
    return Double.isFinite(way[0] + way[1]) ? List.of(way) : List.of();
  }

  /** The least pairs of levels that add up to a cost. */
  private List<double[]> splits(double cost) {
    List<double[]> ways = new ArrayList<>();
    double other = Double.POSITIVE_INFINITY;
    for (double level : DoubleStream.concat(DoubleStream.of(0), Arrays.stream(levels)).toArray()) {
      double rest = roundUp(level < cost ? difference(cost, level) : 0);
      if (rest < other) {
        other = rest;
        ways.add(new double[] {level, other});
      }
    }
    return ways;
  }

  /** Where it is rounded up to a level, this leaves out what decimals may have gained in binary. */
  private double difference(double first, double second) {
    boolean whole = first == Math.rint(first) && second == Math.rint(second);
    double doubt = whole || levels.length == 0 ? 0 : Math.ulp(first) + Math.ulp(second);
    return Math.max(0, Math.abs(first - second) - doubt);
  }

  /** Adds the links that no table of edges lists. */
  void readOthers(ObjIntConsumer<InputTable> admit) {
    if (model == ActivationModel.TABLE) {
      InputTable table = tables.get(NetworkSchemas.ACTIVATION);
      int[] columns =
          NetworkSchemas.ACTIVATION.columns().stream().mapToInt(table::column).toArray();
      tables
          .find(NetworkSchemas.EDGES)
          .ifPresent(edges -> network.roster().note("ignoredTables", "edges"));
      for (int row = 0; row < table.size(); row++) {
        admit.accept(table, row);
        offer(
            table.text(row, columns[0]),
            table.text(row, columns[1]),
            NetworkReader.value(table, row, columns[2]),
            NetworkReader.value(table, row, columns[3]));
      }
    } else if (!needsEdges()) {
      linkAllRadios();
    }
  }

  private void linkAllRadios() {
    if (!tables.has(NetworkSchemas.nodes(Kind.NETWORK_ACTIVATION))) {
      throw tables.error("give a table activation, or nodes with x and y, or another --model");
    }
    long links = 0;
    for (int first = 0; first < places.size(); first++) {
      for (int second = first + 1; second < places.size(); second++) {
        links += radio(first, second) ? 1 : 0;
      }
      if (links > MOST_LINKS || places.size() > MOST_RADIOS) {
        throw tables.error(
            "too many radios reach each other; give a table of edges, or lower --levels");
      }
    }
  }

  private boolean radio(int first, int second) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      square += Math.pow(difference(places.get(first)[axis], places.get(second)[axis]), 2);
    }
    double power = Math.pow(square, options.get(NetworkSchemas.EXPONENT) / 2);
    return offer(radios.names().get(first), radios.names().get(second), power, power);
  }

  private int placeOf(String id) {
    if (!radios.contains(id)) {
      throw tables.error(NodeFaults.without("x and y", id) + ", or give another --model");
    }
    return radios.indexOf(id);
  }

  private boolean offer(String source, String target, double atSource, double atTarget) {
    boolean possible = levels.length == 0 || Double.isFinite(roundUp(Math.max(atSource, atTarget)));
    if (possible) {
      network.activation(source, target, roundUp(atSource), roundUp(atTarget));
    }
    return possible;
  }

  /** The least level that is enough, or infinity. */
  private double roundUp(double need) {
    if (levels.length == 0 || need <= 0) {
      return Math.max(0, need);
    }
    int found = Arrays.binarySearch(levels, need * (1 - CostCurve.SLACK));
    int place = found < 0 ? -found - 1 : found;
    return place < levels.length ? levels[place] : Double.POSITIVE_INFINITY;
  }
}
