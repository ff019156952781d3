package io.dualis.core.location.check;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Checks results of facility location and k-median with capacities. A certificate gives each client
 * a price, for a {@link CapacityBound}; it rules out every solution if that bound is positive even
 * when nothing costs anything.
 */
public final class CapacitatedChecker implements LocationChecker {
  private final BiFunction<LocationInstance, Options, CapacityRules> rulesOf;

  public CapacitatedChecker(BiFunction<LocationInstance, Options, CapacityRules> rulesOf) {
    this.rulesOf = rulesOf;
  }

  @Override
  public Number objective(LocationInstance instance, Options options, Map<String, Table> solution) {
    CapacityRules rules = rulesOf.apply(instance, options);
    Shares shares = new Shares(rules, solution);
    double total = Arrays.stream(shares.open).mapToDouble(rules::openingCost).sum();
    for (int row = 0; row < shares.share.length; row++) {
      total += shares.share[row] * shares.cost[row];
    }
    return Tolerance.stated(total, rules.exact());
  }

  @Override
  public Number bound(
      LocationInstance instance,
      Options options,
      Map<String, Table> certificate,
      Runnable checkpoint) {
    CapacityRules rules = rulesOf.apply(instance, options);
    double[] prices = PriceList.of(instance, certificate);
    double bound = Math.max(0, new CapacityBound(rules, prices, false).value(checkpoint));
    return Tolerance.stated(bound, rules.exact());
  }

  @Override
  public void infeasibility(
      LocationInstance instance, Options options, Map<String, Table> certificate) {
    CapacityRules rules = rulesOf.apply(instance, options);
    double[] prices = PriceList.of(instance, certificate);
    if (instance.alreadyOpen().length <= rules.mostSites()
        && !(new CapacityBound(rules, prices, true).value(() -> {}) > 0)) {
      throw new Rejection("the sites can collect all of the prices within their capacities");
    }
  }

  @Override
  public void particulars(LocationInstance instance, Result result) {
    LocationChecker.super.particulars(instance, result);
    CapacityRules rules = rulesOf.apply(instance, result.options());
    boolean violable =
        rules.slack() > 0
            || rules.extraSites() > 0
            || result.metrics().containsKey(CapacityRules.OVERLOAD)
            || result.metrics().containsKey(CapacityRules.EXTRA_SITES);
    if (result.status().hasSolution() && violable) {
      new Shares(rules, result.solution()).checkViolation(result);
    }
  }
}
