package io.dualis.core.location.algorithm.bottleneck;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.algorithm.capacity.CapacityOutcomes;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Outcome;

/** What a run has proved about the least radius, and the outcome that reports it. */
final class Evidence {
  private final CapacityRules rules;
  private Table witnesses = Table.builder(LocationTables.WITNESSES).build();
  private Table prices = Outcomes.noPrices();
  private Table threshold = Table.builder(LocationTables.THRESHOLD).build();
  private double certified;
  private double searched;

  Evidence(CapacityRules rules) {
    this.rules = rules;
  }

  /** No solution has a smaller radius. */
  double bound() {
    return Math.max(certified, searched);
  }

  /** Takes over the bound of k-center without capacities, if it has one. */
  void addUncapacitated(Outcome<LocationSolution> relaxed) {
    Number bound = relaxed.bound();
    if (bound == null) {
      return;
    }
    witnesses = relaxed.certificate().get(0);
    if (relaxed.proof() == Proof.CERTIFICATE) {
      certified = Math.max(certified, bound.doubleValue());
    } else {
      addSearch(bound.doubleValue());
    }
  }

  void addPrices(Table table, double radius) {
    if (radius > certified) {
      prices = table;
      threshold = Table.builder(LocationTables.THRESHOLD).add(radius).build();
      certified = radius;
    }
  }

  void addSearch(double radius) {
    searched = Math.max(searched, radius);
  }

  /** Where a search proves more than the certificate, the certificate is kept beside its bound. */
  Outcome<CapacitatedSolution> outcome(CapacitatedSolution solution) {
    return CapacityOutcomes.solved(rules, solution)
        .withObjective(number(Pairs.radius(rules.instance(), solution)))
        .withCertificate(prices, threshold, witnesses)
        .withBound(number(bound()), searched > certified ? Proof.SEARCH : Proof.CERTIFICATE);
  }

  private Number number(double radius) {
    if (rules.instance().exact()) {
      return (long) Math.ceil(radius);
    }
    return radius;
  }
}
