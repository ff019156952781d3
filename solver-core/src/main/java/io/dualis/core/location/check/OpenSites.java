package io.dualis.core.location.check;

import io.dualis.core.api.Table;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import java.util.Arrays;
import java.util.Map;

/**
 * The open sites of a solution, with or without capacities. Reading them confirms that they are few
 * enough, include those that must stay open, and lie where the table of centres says.
 */
final class OpenSites {
  /** In the order of their table. */
  final int[] sites;

  /** All sites, with the open ones ticked off. */
  final Roll roll;

  private final LocationInstance instance;

  OpenSites(LocationInstance instance, int k, Map<String, Table> solution) {
    this.instance = instance;
    roll = new Roll("site", instance.siteCount(), instance::siteId);
    Table open = Checker.table(solution, LocationTables.OPEN);
    sites = new int[open.size()];
    Arrays.setAll(sites, row -> roll.tick(open.text(row, "site")));
    if (sites.length > k) {
      throw new Rejection(sites.length + " sites are open, but k is " + k);
    }
    for (int site : instance.alreadyOpen()) {
      if (!roll.isTicked(site)) {
        throw new Rejection(roll.name(site) + " must stay open, but is closed");
      }
    }
  }

  /** The distance of a pair in the assignment, whose site must be open and permitted. */
  double distance(Roll clients, int client, int site) {
    double distance = instance.distance(client, site);
    if (!roll.isTicked(site) || distance == Distances.FORBIDDEN) {
      String fault = roll.isTicked(site) ? "may not serve it" : "is not open";
      throw new Rejection(
          clients.name(client) + " is assigned to " + roll.name(site) + ", which " + fault);
    }
    return distance;
  }

  /** The table of centres, if there is one, must give the place of each open site. */
  void checkCenters(Map<String, Table> solution) {
    Table centers = solution.get(LocationTables.CENTERS.name());
    if (centers == null) {
      return;
    }
    if (!(instance.distances() instanceof PointDistances points)
        || centers.size() != sites.length) {
      throw new Rejection("the centers are not the places of the open sites");
    }
    Roll listed = roll.blank();
    for (int row = 0; row < centers.size(); row++) {
      int site = listed.tick(centers.text(row, "site"));
      double[] stated = centers.numbers(row, "coordinates");
      double[] given = points.givenSite(site);
      boolean same = roll.isTicked(site) && stated.length == given.length;
      for (int axis = 0; same && axis < given.length; axis++) {
        same = stated[axis] == given[axis];
      }
      if (!same) {
        throw new Rejection(roll.name(site) + " is not open at the place that centers gives");
      }
    }
  }
}
