package io.dualis.core.location.algorithm.costs;

import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Hits;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Service costs together with what each site costs to open. A client's penalty exceeds the cost of
 * opening some site for it alone, so no local optimum leaves it unserved.
 */
final class OpeningCosts extends ServiceCosts {
  private final ServiceCosts service;
  private final double[] opening;
  private final double[] penalties;

  OpeningCosts(LocationInstance instance, ServiceCosts service) {
    super(instance.distances());
    this.service = service;
    opening = IntStream.range(0, siteCount).mapToDouble(instance::openingCost).toArray();
    double cheapestOfAll = Arrays.stream(opening).min().orElseThrow();
    penalties = new double[clientCount];
    for (int client = 0; client < clientCount; client++) {
      int original = service.original(client);
      double cheapest =
          instance.distances() instanceof SparseDistances pairs
              ? pairs.permittedSites(original).mapToDouble(site -> opening[site]).min().orElse(0)
              : cheapestOfAll;
      double most = cheapest + weight(client) * instance.distances().upperBound(original);
      penalties[client] = most > 0 ? 2 * most : Double.MIN_NORMAL;
    }
  }

  @Override
  public double opening(int site) {
    return opening[site];
  }

  @Override
  public boolean chargesOpening() {
    return true;
  }

  @Override
  public double penalty(int client) {
    return penalties[client];
  }

  @Override
  public double cost(int client, int site) {
    return service.cost(client, site);
  }

  @Override
  public double weight(int client) {
    return service.weight(client);
  }

  @Override
  public Catchment catchment() {
    return service.catchment();
  }

  @Override
  public int original(int client) {
    return service.original(client);
  }

  @Override
  public Hits hits() {
    return service.hits();
  }

  @Override
  public int stepsPerCost() {
    return service.stepsPerCost();
  }

  @Override
  public double stepsToCheck(double[] prices) {
    return service.stepsToCheck(prices);
  }

  @Override
  public int cheapestSite(int client, IntPredicate eligible, Effort effort) {
    return service.cheapestSite(client, eligible, effort);
  }
}
