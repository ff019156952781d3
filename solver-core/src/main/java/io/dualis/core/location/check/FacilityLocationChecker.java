package io.dualis.core.location.check;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.Map;

/**
 * Checks results of facility location without capacities.
 *
 * <p>A certificate gives each client a price p. A site's profit is the sum over the clients of
 * max(0, p - cost), less its opening cost. A solution costs at least the sum of the prices minus
 * the profits of its sites, and at most the fixed and the profitable sites are worth opening.
 */
public final class FacilityLocationChecker implements LocationChecker {
  @Override
  public Number objective(LocationInstance instance, Options options, Map<String, Table> solution) {
    Service service = Service.check(instance, instance.siteCount(), solution);
    double total = service.costs().sum() + service.openingCosts().sum();
    return Tolerance.stated(total, instance.exact());
  }

  @Override
  public Number bound(
      LocationInstance instance,
      Options options,
      Map<String, Table> certificate,
      Runnable checkpoint) {
    double[] prices = PriceList.of(instance, certificate);
    double[] revenues = Revenues.of(instance.distances(), prices, instance::weight, checkpoint);
    // A sum of t terms of one sign is off by at most t parts in 2^53.
    double error = 0x1p-53 * (prices.length + 4.0);
    int[] fixed = instance.alreadyOpen();
    double profits = 0;
    double losses = 0;
    for (int site = 0; site < revenues.length; site++) {
      double profit = revenues[site] * (1 + error) - instance.openingCost(site);
      profits += Math.max(0, profit);
      losses += Arrays.binarySearch(fixed, site) >= 0 ? Math.max(0, -profit) : 0;
    }
    double charged = Arrays.stream(prices).sum() + losses;
    double allowance = (error + 0x1p-53 * revenues.length) * (charged + profits);
    double bound = Math.max(0, charged - profits - allowance);
    return Tolerance.stated(bound, instance.exact());
  }

  /** Some client with a price must be out of every site's reach. */
  @Override
  public void infeasibility(
      LocationInstance instance, Options options, Map<String, Table> certificate) {
    double[] prices = PriceList.of(instance, certificate);
    for (int client = 0; client < prices.length; client++) {
      if (prices[client] > 0 && instance.distances().permittedSites(client).findAny().isEmpty()) {
        return;
      }
    }
    throw new Rejection("every client with a price has a site that may serve it");
  }
}
