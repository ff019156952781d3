package io.dualis.core.location.check;

import io.dualis.core.api.Options;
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
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Checks results of k-center with capacities. A certificate proves the greater of two radii: that
 * of its witnesses, which ignore the capacities, and a threshold below which its prices make the
 * {@link SitesNeeded} too many.
 */
public final class CapacitatedKCenterChecker implements LocationChecker {
  private final BiFunction<LocationInstance, Options, CapacityRules> rulesOf;

  /** What is feasible does not depend on the objective. */
  private final CapacitatedChecker feasibility;

  public CapacitatedKCenterChecker(BiFunction<LocationInstance, Options, CapacityRules> rulesOf) {
    this.rulesOf = rulesOf;
    feasibility = new CapacitatedChecker(rulesOf);
  }

  @Override
  public Number objective(LocationInstance instance, Options options, Map<String, Table> solution) {
    Shares shares = new Shares(rulesOf.apply(instance, options), solution);
    double radius = Arrays.stream(shares.cost).reduce(0, Math::max);
    return Tolerance.stated(radius, instance.exact());
  }

  @Override
  public Number bound(
      LocationInstance instance,
      Options options,
      Map<String, Table> certificate,
      Runnable checkpoint) {
    CapacityRules rules = rulesOf.apply(instance, options);
    KCenterWitnesses witnesses =
        new KCenterWitnesses(instance, Checker.table(certificate, LocationTables.WITNESSES));
    double radius =
        new KCenterBound(instance, witnesses, rules.mostSites(), 0, checkpoint).largestRadius();
    double[] prices = PriceList.of(instance, certificate);
    Table threshold = Checker.table(certificate, LocationTables.THRESHOLD);
    if (threshold.size() > 1) {
      throw new Rejection("the table threshold has " + threshold.size() + " rows instead of one");
    }
    if (threshold.size() == 1) {
      double claimed = threshold.number(0, "radius");
      if (SitesNeeded.below(claimed, rules, prices, checkpoint) <= rules.mostSites()) {
        throw new Rejection(
            "%s can collect all of the prices below the radius %s"
                .formatted(Wording.count(rules.mostSites(), "site"), Wording.number(claimed)));
      }
      radius = Math.max(radius, claimed);
    }
    return Tolerance.stated(radius, instance.exact());
  }

  @Override
  public void infeasibility(
      LocationInstance instance, Options options, Map<String, Table> certificate) {
    feasibility.infeasibility(instance, options, certificate);
  }

  @Override
  public void particulars(LocationInstance instance, Result result) {
    feasibility.particulars(instance, result);
  }
}
