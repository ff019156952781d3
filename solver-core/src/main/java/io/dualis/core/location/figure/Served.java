package io.dualis.core.location.figure;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.metric.PointDistances;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result's sites and assignments, with the places that it and its instance give them. */
final class Served {
  /** A row of the assignment. */
  record Client(String id, String site, double share, double demand) {}

  private static final double[] NOWHERE = {};

  private final @Nullable LocationInstance instance;
  private final Table assignment;
  private final Map<String, double[]> sites = new LinkedHashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  Served(Result result, @Nullable LocationInstance instance) {
    this.instance = instance;
    assignment = table(result, LocationTables.ASSIGNMENT);
    Table open = table(result, LocationTables.OPEN);
    IntStream.range(0, open.size()).forEach(row -> sites.put(open.text(row, "site"), NOWHERE));
    Table centers = table(result, LocationTables.CENTERS);
    IntStream.range(0, centers.size())
        .forEach(row -> sites.put(centers.text(row, "site"), centers.numbers(row, "coordinates")));
    for (int client = 0; instance != null && client < instance.clientCount(); client++) {
      numbers.put(instance.clientId(client), client);
    }
  }

  /** The open sites, each with its coordinates or with none. */
  Map<String, double[]> sites() {
    return sites;
  }

  /** The number of coordinates of a site. */
  int dimensions() {
    return sites.values().stream().mapToInt(place -> place.length).min().orElse(0);
  }

  int assignmentCount() {
    return assignment.size();
  }

  Client assignment(int row) {
    return client(
        assignment.text(row, "client"),
        assignment.text(row, "site"),
        assignment.number(row, "share"));
  }

  Stream<Client> assignments() {
    return IntStream.range(0, assignment.size()).mapToObj(this::assignment);
  }

  /** The clients that no site serves; their site is empty. */
  List<Client> outliers() {
    if (instance == null) {
      return List.of();
    }
    BitSet served = new BitSet();
    IntStream.range(0, assignment.size())
        .forEach(row -> served.set(number(assignment.text(row, "client"))));
    return IntStream.range(0, instance.clientCount())
        .filter(client -> !served.get(client))
        .mapToObj(instance::clientId)
        .map(id -> client(id, "", 0))
        .toList();
  }

  /** What each open site serves: demand, or without the instance, clients. */
  Map<String, Double> loads() {
    Map<String, Double> loads = new LinkedHashMap<>();
    sites.keySet().forEach(site -> loads.put(site, 0.0));
    assignments()
        .forEach(client -> loads.merge(client.site, client.share * client.demand, Double::sum));
    return loads;
  }

  /** A client's coordinates, or none if they are not known. */
  double[] place(Client client) {
    return instance != null && instance.distances() instanceof PointDistances points
        ? points.givenClient(number(client.id))
        : NOWHERE;
  }

  private Client client(String id, String site, double share) {
    return new Client(id, site, share, instance == null ? 1 : instance.demand(number(id)));
  }

  private int number(String client) {
    return Objects.requireNonNull(numbers.get(client));
  }

  private static Table table(Result result, TableSchema schema) {
    return result.solution().getOrDefault(schema.name(), Table.builder(schema).build());
  }
}
