package io.dualis.core.location.check;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks the tables of a solution in which each client has one site, or is an outlier. */
final class Service {
  private static final int NO_SITE = -1;

  private final LocationInstance instance;
  private final OpenSites open;

  /** Each client's distance to its site, or 0 if it has none. */
  private final double[] distances;

  /**
   * Reads a solution with at most k sites.
   *
   * @param outliers how many clients may be without a site
   */
  Service(LocationInstance instance, int k, int outliers, Map<String, Table> solution) {
    this.instance = instance;
    open = new OpenSites(instance, k, solution);
    Roll clients = Roll.ofClients(instance);
    int[] siteOf = assignment(clients, open.roll, outliers, solution);
    distances = new double[siteOf.length];
    Arrays.setAll(distances, c -> siteOf[c] == NO_SITE ? 0 : open.distance(clients, c, siteOf[c]));
    open.checkCenters(solution);
  }

  /** Checks a solution in which every client has one of at most k sites. */
  static Service check(LocationInstance instance, int k, Map<String, Table> solution) {
    return new Service(instance, k, 0, solution);
  }

  /** The site that takes all of each client; -1 for the outliers, of which so many may be. */
  static int[] assignment(Roll clients, Roll sites, int outliers, Map<String, Table> solution) {
    Table rows = Checker.table(solution, LocationTables.ASSIGNMENT);
    int[] siteOf = new int[clients.size()];
    Arrays.fill(siteOf, NO_SITE);
    for (int row = 0; row < rows.size(); row++) {
      int client = clients.tick(rows.text(row, "client"));
      siteOf[client] = sites.find(rows.text(row, "site"));
      double share = rows.number(row, "share");
      if (share != 1) {
        throw new Rejection(
            clients.name(client) + " has the share " + Wording.number(share) + " instead of 1");
      }
    }
    for (int client = 0, left = outliers; client < siteOf.length; client++) {
      if (siteOf[client] == NO_SITE && left-- == 0) {
        throw new Rejection(
            clients.name(client)
                + " is not assigned"
                + (outliers == 0 ? "" : ", beyond the " + Wording.count(outliers, "outlier")));
      }
    }
    return siteOf;
  }

  /** What each client pays: its weight times its distance. */
  DoubleStream costs() {
    return IntStream.range(0, distances.length).mapToDouble(c -> instance.weight(c) * distances[c]);
  }

  DoubleStream openingCosts() {
    return Arrays.stream(open.sites).mapToDouble(instance::openingCost);
  }
}
