package io.dualis.core.location.algorithm.means;

import io.dualis.core.api.Table;
import io.dualis.core.location.model.Clustering;
import io.dualis.core.location.model.KMeansTables;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Space;
import io.dualis.core.parallel.Workers;
import io.dualis.core.spi.Outcome;
import java.util.Arrays;

/** Puts centres into the users' terms. */
final class MeansOutcomes {
  /** The work for each client of writing and checking the tables. */
  private static final int STEPS_PER_ROW = 600;

  private MeansOutcomes() {}

  /** The work that follows a search. */
  static double steps(int clients, int dimensions, int k) {
    return (double) clients * (STEPS_PER_ROW + CentreScan.steps(k, dimensions));
  }

  /** The coordinates that users would give for embedded centres. */
  static double[][] unembed(Space space, double[][] centres) {
    return Arrays.stream(centres).map(space::unembed).toArray(double[][]::new);
  }

  /** Assigns every client to the nearest of centres that are in the users' coordinates. */
  static Outcome<Clustering> solved(
      LocationInstance instance, PointDistances clients, double[][] centres, Workers workers) {
    Space space = clients.space();
    int[] centreOf = new int[instance.clientCount()];
    double[] raws = new double[centreOf.length];
    CentreScan.inChunks(
        Arrays.stream(centres).map(space::embed).toArray(double[][]::new),
        centreOf.length,
        workers,
        (scan, from, to) -> {
          for (int client = from; client < to; client++) {
            for (int axis = 0; axis < scan.query.length; axis++) {
              scan.query[axis] = clients.clientCoordinate(client, axis);
            }
            scan.locate();
            centreOf[client] = scan.centre;
            raws[client] = scan.nearest;
          }
          return 0;
        });
    double cost = 0;
    for (int client = 0; client < raws.length; client++) {
      cost += instance.weight(client) * space.squared(raws[client]);
    }
    Clustering clustering = new Clustering(centres, centreOf);
    return Outcome.solved(clustering, KMeansTables.of(instance, clustering).toArray(Table[]::new))
        .withObjective(cost);
  }
}
