package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.location.algorithm.Order;
import io.dualis.core.location.model.LocationInstance;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The first step of both roundings of k-median: a few clients, the centres, stand for all.
 *
 * <p>From the least mean distance up, a client moves its weight to the first centre within four
 * times that distance, or else becomes one. Half of a centre's service lies within twice its mean
 * distance, where no other centre's does, so there are at most 2k. That holds for any costs, since
 * distances between clients lead through a site. O(nm) time for each centre.
 */
final class Consolidation {
  private static final double REACH = 4;

  /** The client that each centre is. */
  final int[] clients;

  /** The weight that each centre has gathered. */
  final double[] weights;

  /** The distances between the centres. */
  final double[][] distances;

  Consolidation(FractionalSolution solution) {
    LocationInstance instance = solution.rankings.instance();
    double[][] rows = new double[instance.clientCount()][];
    Arrays.setAll(rows, client -> distancesOf(instance, client));
    double[] means = new double[rows.length];
    Arrays.setAll(means, client -> solution.service(client).meanDistance);
    IntArrayList centres = new IntArrayList();
    DoubleArrayList gathered = new DoubleArrayList();
    for (int client : Order.ascending(means)) {
      int centre = 0;
      while (centre < centres.size()
          && between(rows[client], rows[centres.getInt(centre)]) > REACH * means[client]) {
        centre++;
      }
      if (centre == centres.size()) {
        centres.add(client);
        gathered.add(0);
      }
      gathered.set(centre, gathered.getDouble(centre) + instance.weight(client));
    }
    clients = centres.toIntArray();
    weights = gathered.toDoubleArray();
    distances = new double[clients.length][clients.length];
    for (int centre = 0; centre < clients.length; centre++) {
      for (int other = 0; other < centre; other++) {
        distances[centre][other] = between(rows[clients[centre]], rows[clients[other]]);
        distances[other][centre] = distances[centre][other];
      }
    }
  }

  /** The nearest other centre, and of several the first; a lone centre is its own. */
  int neighbour(int centre) {
    int nearest = centre;
    for (int other = 0; other < clients.length; other++) {
      if (other != centre
          && (nearest == centre || distances[centre][other] < distances[centre][nearest])) {
        nearest = other;
      }
    }
    return nearest;
  }

  private static double[] distancesOf(LocationInstance instance, int client) {
    double[] row = new double[instance.siteCount()];
    Arrays.setAll(row, site -> instance.distance(client, site));
    return row;
  }

  /**
   * The shortest way from one client to another through a site. This extends metric distances to a
   * metric on clients and sites, and is the clients' own distance if they are sites.
   */
  private static double between(double[] client, double[] other) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int site = 0; site < client.length; site++) {
      double way = client[site] + other[site];
      if (way < shortest) {
        shortest = way;
      }
    }
    return shortest;
  }
}
