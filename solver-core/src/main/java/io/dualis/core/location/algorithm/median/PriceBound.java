package io.dualis.core.location.algorithm.median;

import io.dualis.core.api.Proof;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;

/**
 * The {@link Relaxation} at prices that were found elsewhere. A price is at least 0, includes its
 * client's weight, and stands at the client's number in the instance. O(nm) time for each set.
 */
public final class PriceBound {
  private final LocationInstance instance;
  private final ServiceCosts costs;
  private final Quota quota;

  private PriceBound(LocationInstance instance, ServiceCosts costs, Quota quota) {
    this.instance = instance;
    this.costs = costs;
    this.quota = quota;
  }

  /** For facility location. */
  public static PriceBound ofFacilities(LocationInstance instance) {
    return new PriceBound(instance, ServiceCosts.withOpening(instance), new Quota(Quota.ANY));
  }

  /** For k-median, where k is at least the number of sites that must stay open. */
  public static PriceBound ofMedians(LocationInstance instance, int k) {
    return new PriceBound(
        instance, ServiceCosts.of(instance), new Quota(Math.min(k, instance.siteCount())));
  }

  /** What the prices prove: at least 0, safe from rounding errors, and whole if costs are. */
  public double value(double[] prices) {
    double[] renumbered = new double[costs.clientCount];
    Arrays.setAll(renumbered, client -> prices[costs.original(client)]);
    Catchment catchment = costs.catchment();
    catchment.setLimits(renumbered);
    Hits hits = costs.hits();
    double[] revenue = new double[costs.siteCount];
    for (int site = 0; site < revenue.length; site++) {
      catchment.scan(site, hits);
      revenue[site] = catchment.surplus(hits);
    }
    Decisions everything = Decisions.none(costs.siteCount, instance.alreadyOpen());
    double value = new Relaxation(costs, renumbered, revenue, everything, quota).value();
    return Math.max(0, instance.exact() ? Math.ceil(value) : value);
  }

  /** Adds that bound to an outcome, with the prices as its certificate. */
  public Outcome<LocationSolution> addTo(Outcome<LocationSolution> outcome, double[] prices) {
    return outcome
        .withBound(Tolerance.stated(value(prices), instance.exact()), Proof.CERTIFICATE)
        .withCertificate(Outcomes.prices(instance, prices));
  }
}
