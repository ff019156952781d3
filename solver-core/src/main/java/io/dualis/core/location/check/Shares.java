package io.dualis.core.location.check;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The tables of a capacitated solution, whatever its objective. Reading them confirms that each
 * client's shares lie at open sites and add up to 1, and that no site is overloaded.
 */
final class Shares {
  /** The open sites. */
  final int[] open;

  // For each row of the assignment: the share, and what all of its client would cost there.
  final double[] share;
  final double[] cost;

  private final int[] client;
  private final int[] site;

  private final CapacityRules rules;
  private final LocationInstance instance;
  private final Roll clients;
  private final Roll sites;
  private final double[] loads;

  Shares(CapacityRules rules, Map<String, Table> solution) {
    this.rules = rules;
    instance = rules.instance();
    clients = Roll.ofClients(instance);
    OpenSites opened = new OpenSites(instance, rules.mostSites(), solution);
    sites = opened.roll;
    open = opened.sites;
    Table rows = Checker.table(solution, LocationTables.ASSIGNMENT);
    client = new int[rows.size()];
    site = new int[rows.size()];
    share = new double[rows.size()];
    cost = new double[rows.size()];
    Arrays.setAll(client, row -> clients.find(rows.text(row, "client")));
    Arrays.setAll(site, row -> sites.find(rows.text(row, "site")));
    Arrays.setAll(share, row -> rows.number(row, "share"));
    loads = new double[instance.siteCount()];
    checkRows(opened);
    checkTotals();
    opened.checkCenters(solution);
  }

  private void checkRows(OpenSites opened) {
    Set<Long> pairs = new HashSet<>();
    for (int row = 0; row < client.length; row++) {
      cost[row] = instance.weight(client[row]) * opened.distance(clients, client[row], site[row]);
      if (!pairs.add((long) client[row] * loads.length + site[row])) {
        throw fault(row, " twice");
      }
      if (rules.single() ? share[row] != 1 : !(share[row] > 0)) {
        String proper = rules.single() ? "1, as the assignment is single" : "above 0";
        throw fault(row, " with the share " + Wording.number(share[row]) + ", not " + proper);
      }
    }
  }

  private Rejection fault(int row, String how) {
    return new Rejection(
        clients.name(client[row]) + " is assigned to " + sites.name(site[row]) + how);
  }

  private void checkTotals() {
    double[] served = new double[instance.clientCount()];
    for (int row = 0; row < client.length; row++) {
      served[client[row]] += share[row];
      loads[site[row]] += share[row] * instance.demand(client[row]);
    }
    for (int each = 0; each < served.length; each++) {
      if (!(Math.abs(served[each] - 1) <= Tolerance.RELATIVE)) {
        throw new Rejection(
            "the shares of %s add up to %s instead of 1"
                .formatted(clients.name(each), Wording.number(served[each])));
      }
    }
    double tolerance = rules.single() && rules.whole() ? 0 : Tolerance.RELATIVE;
    for (int each : open) {
      if (loads[each] > rules.capacity(each) * (1 + tolerance)) {
        throw new Rejection(
            "%s has the load %s, but can take only %s"
                .formatted(
                    sites.name(each),
                    Wording.number(loads[each]),
                    Wording.number(rules.capacity(each))));
      }
    }
  }

  /** A result that may exceed the capacities or k must say by how much it does. */
  void checkViolation(Result result) {
    double overload =
        Arrays.stream(open)
            .filter(each -> loads[each] > instance.capacity(each))
            .mapToDouble(each -> loads[each] / instance.capacity(each) - 1)
            .max()
            .orElse(0);
    int extra = Math.max(0, open.length - rules.k().orElse(open.length));
    checkMetric(result, CapacityRules.OVERLOAD, rules.slack() > 0, overload);
    checkMetric(result, CapacityRules.EXTRA_SITES, rules.extraSites() > 0, extra);
  }

  private static void checkMetric(Result result, String name, boolean owed, double actual) {
    Object stated = result.metrics().get(name);
    boolean right =
        stated instanceof Number number
            && Math.abs(number.doubleValue() - actual) <= 2 * Tolerance.RELATIVE * (1 + actual);
    if (!right && (owed || stated != null)) {
      throw new Rejection(
          "the metric %s is given as %s, but is %s"
              .formatted(name, Wording.printable(String.valueOf(stated)), Wording.number(actual)));
    }
  }
}
