package io.dualis.core.location.check;

import io.dualis.core.api.Table;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Rejection;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** The witnesses of a k-center certificate, and which of them a site serves below a radius. */
final class KCenterWitnesses {
  /** Receives the witnesses that a site serves. */
  @FunctionalInterface
  interface Visitor {
    void visit(double weight, double cost);
  }

  private final LocationInstance instance;
  private final double[] weightOf;
  private final int[] clients;
  private final double leastClientWeight;

  /** Where pairs are forbidden, the witnesses that each site may serve. */
  private final Int2ObjectMap<IntList> permitted = new Int2ObjectOpenHashMap<>();

  KCenterWitnesses(LocationInstance instance, Table table) {
    this.instance = instance;
    weightOf = new double[instance.clientCount()];
    clients = new int[table.size()];
    Roll roll = Roll.ofClients(instance);
    for (int row = 0; row < clients.length; row++) {
      int client = roll.tick(table.text(row, "client"));
      clients[row] = client;
      weightOf[client] = table.number(row, "weight");
      if (!LocationInstance.isAmount(weightOf[client])) {
        throw new Rejection("the weight of " + roll.name(client) + " is not from 0 to 1e100");
      }
    }
    leastClientWeight = Arrays.stream(clients).mapToDouble(instance::weight).min().orElse(1);
    if (instance.distances() instanceof PointDistances points) {
      int axis = points.widestAxis();
      IntArrays.mergeSort(
          clients,
          (a, b) ->
              Double.compare(points.clientCoordinate(a, axis), points.clientCoordinate(b, axis)));
    } else if (instance.distances() instanceof SparseDistances pairs) {
      for (int client : clients) {
        for (int pair = pairs.firstPair(client); pair < pairs.firstPair(client + 1); pair++) {
          permitted.computeIfAbsent(pairs.site(pair), site -> new IntArrayList()).add(client);
        }
      }
    }
  }

  /** The total weight without the heaviest witnesses: what the open sites have to serve. */
  double weightWithout(int outliers) {
    return Arrays.stream(clients)
        .mapToDouble(client -> weightOf[client])
        .sorted()
        .limit(Math.max(0, clients.length - outliers))
        .sum();
  }

  int count() {
    return clients.length;
  }

  void forEachServed(int site, double radius, Visitor visitor) {
    if (instance.distances() instanceof PointDistances points) {
      forEachServed(points, site, radius, visitor);
      return;
    }
    IntList candidates =
        instance.distances() instanceof SparseDistances
            ? permitted.getOrDefault(site, IntList.of())
            : IntArrayList.wrap(clients);
    for (int i = 0; i < candidates.size(); i++) {
      int client = candidates.getInt(i);
      offer(client, instance.distance(client, site), radius, visitor);
    }
  }

  /** The witnesses are sorted along one axis, and that axis alone puts most of them too far. */
  private void forEachServed(PointDistances points, int site, double radius, Visitor visitor) {
    double reach = points.rawLimit(Math.nextUp(radius) / leastClientWeight);
    int first = 0;
    for (int end = clients.length; first < end; ) {
      int middle = (first + end) >>> 1;
      double offset = offset(points, middle, site);
      if (offset < 0 && points.norm().add(0, offset) > reach) {
        first = middle + 1;
      } else {
        end = middle;
      }
    }
    for (int rank = first;
        rank < clients.length && points.norm().add(0, offset(points, rank, site)) <= reach;
        rank++) {
      double raw = points.raw(clients[rank], site);
      if (raw <= reach) {
        offer(clients[rank], points.fromRaw(raw), radius, visitor);
      }
    }
  }

  private double offset(PointDistances points, int rank, int site) {
    int axis = points.widestAxis();
    return points.clientCoordinate(clients[rank], axis) - points.siteCoordinate(site, axis);
  }

  private void offer(int client, double distance, double radius, Visitor visitor) {
    double cost = instance.weight(client) * distance;
    if (cost < radius) {
      visitor.visit(weightOf[client], cost);
    }
  }
}
