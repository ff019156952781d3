package io.dualis.core.location.check;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.location.model.Coordinates;
import io.dualis.core.location.model.KMeansInstances;
import io.dualis.core.location.model.KMeansTables;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Space;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import java.util.Map;
import java.util.Optional;

/**
 * Checks k-means results.
 *
 * <p>A certificate of prices bounds the instance whose centres must stand on points, as for
 * k-median, and half of that bounds k-means. The other bounds are those of {@link KMeansScatter}.
 * All of them hold on the sphere too, where centres have less freedom.
 */
public final class KMeansChecker implements LocationChecker {
  private final Option<Integer> centreLimit;

  /** Takes k from the given option. */
  public KMeansChecker(Option<Integer> centreLimit) {
    this.centreLimit = centreLimit;
  }

  @Override
  public Number objective(LocationInstance instance, Options options, Map<String, Table> solution) {
    PointDistances points = KMeansInstances.points(instance);
    Table table = Checker.table(solution, LocationTables.CENTERS);
    int k = options.get(centreLimit);
    if (table.size() > k) {
      throw new Rejection("there are " + table.size() + " centers, but k is " + k);
    }
    Roll sites = new Roll("site", table.size(), row -> table.text(row, "site"));
    double[][] centres = new double[table.size()][];
    for (int row = 0; row < table.size(); row++) {
      String name = sites.name(sites.tick(table.text(row, "site")));
      centres[row] = embedded(points.space(), name, table.numbers(row, "coordinates"));
    }
    int[] centreOf = Service.assignment(Roll.ofClients(instance), sites, 0, solution);
    double total = 0;
    for (int client = 0; client < centreOf.length; client++) {
      double raw = 0;
      for (int axis = 0; axis < points.dimensions(); axis++) {
        double offset = points.clientCoordinate(client, axis) - centres[centreOf[client]][axis];
        raw += offset * offset;
      }
      total += instance.weight(client) * points.space().squared(raw);
    }
    return total;
  }

  @Override
  public Number bound(
      LocationInstance instance,
      Options options,
      Map<String, Table> certificate,
      Runnable checkpoint) {
    int k = options.get(centreLimit);
    if (k == 1) {
      return new KMeansScatter(instance).ofOneCluster();
    }
    if (certificate.containsKey(KMeansTables.LEVEL.name())) {
      return new KMeansScatter(instance).spectralBound(k, certificate, checkpoint);
    }
    if (Checker.table(certificate, LocationTables.PRICES).size() == 0) {
      return 0.0;
    }
    LocationInstance discrete = KMeansInstances.discrete(instance);
    Number proved =
        new KMedianChecker(centreLimit).bound(discrete, options, certificate, checkpoint);
    return proved.doubleValue() / 2;
  }

  private static double[] embedded(Space space, String name, double[] given) {
    if (given.length != space.given()) {
      throw new Rejection(
          "%s has %s instead of %d"
              .formatted(name, Wording.count(given.length, "coordinate"), space.given()));
    }
    for (int axis = 0; axis < given.length; axis++) {
      Optional<String> unmet = Coordinates.unmetRequirement(given[axis], axis, space.metric());
      if (unmet.isPresent()) {
        throw new Rejection(name + " has a coordinate that is not " + unmet.get());
      }
    }
    if (space.metric() == Metric.COSINE && Coordinates.isOrigin(given, 0, given.length)) {
      throw new Rejection(name + " is all zeros and has no cosine");
    }
    return space.embed(given);
  }
}
