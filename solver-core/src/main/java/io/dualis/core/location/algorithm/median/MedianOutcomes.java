package io.dualis.core.location.algorithm.median;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.algorithm.costs.Catchment;
import io.dualis.core.location.algorithm.costs.ServiceCosts;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.Hits;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts what the algorithms found into the user's ids. */
final class MedianOutcomes {
  private MedianOutcomes() {}

  /** A placement that serves every client, with its tables and objective. */
  static Outcome<LocationSolution> solved(
      LocationInstance instance, ServiceCosts costs, Placement placement) {
    int[] siteOf = new int[instance.clientCount()];
    for (int client = 0; client < siteOf.length; client++) {
      siteOf[costs.original(client)] = placement.siteOf[client];
    }
    if (IntStream.range(0, siteOf.length).anyMatch(client -> instance.weight(client) == 0)) {
      assignWeightless(instance, placement.sites, siteOf);
    }
    return Outcomes.solved(instance, placement.sites, siteOf, placement.cost);
  }

  /** Adds what a portfolio has proved to the outcome of its best solution. */
  static Outcome<LocationSolution> bounded(
      Outcome<LocationSolution> outcome,
      LocationInstance instance,
      ServiceCosts costs,
      Portfolio portfolio,
      boolean exhaustive) {
    Placement best = portfolio.best();
    outcome.withMetric("rounds", portfolio.rounds());
    Optional<LagrangianBound> bound = portfolio.bound().filter(found -> found.value() > 0);
    if (bound.isPresent()) {
      outcome
          .withBound(Tolerance.stated(bound.get().value(), instance.exact()), Proof.CERTIFICATE)
          .withCertificate(prices(instance, costs, bound.get()));
    } else if (best.cost == 0 || portfolio.tree().isPresent()) {
      outcome
          .withBound(Tolerance.stated(0, instance.exact()), Proof.CERTIFICATE)
          .withCertificate(Outcomes.noPrices());
    } else if (outcome.message() == null) {
      outcome.withMessage(Outcomes.NO_BOUND);
    }
    portfolio.tree().ifPresent(tree -> addSearch(outcome, instance, portfolio, tree, exhaustive));
    return outcome;
  }

  /**
   * A heuristic gives up a bound that can be checked only for a proof; {@code exact} for any gain.
   */
  private static void addSearch(
      Outcome<LocationSolution> outcome,
      LocationInstance instance,
      Portfolio portfolio,
      BranchAndBound tree,
      boolean exhaustive) {
    outcome.withMetric("nodes", tree.nodeCount());
    boolean stronger = tree.value() > portfolio.bound().orElseThrow().value();
    if (stronger && !portfolio.isCertified() && (exhaustive || tree.finished())) {
      outcome.withBound(Tolerance.stated(tree.value(), instance.exact()), Proof.SEARCH);
    }
    if (exhaustive && tree.tooLarge()) {
      outcome.withMessage("the bound rules out too few sites for branching to fit in memory");
    }
  }

  /** The certificate of a bound. */
  static Table prices(LocationInstance instance, ServiceCosts costs, LagrangianBound bound) {
    return Outcomes.prices(instance, costs.inOriginalOrder(bound.prices()));
  }

  /** All sites are free to a client of no weight, but users expect the nearest. */
  private static void assignWeightless(LocationInstance instance, int[] sites, int[] siteOf) {
    ServiceCosts plain = ServiceCosts.of(instance.distances(), client -> 1);
    Catchment catchment = plain.catchment();
    for (int client = 0; client < siteOf.length; client++) {
      boolean weightless = instance.weight(plain.original(client)) == 0;
      catchment.setLimit(client, weightless ? plain.penalty(client) : 0);
    }
    Hits hits = plain.hits();
    for (int scans = 0; scans < sites.length; scans++) {
      catchment.refreshNowAndThen(scans);
      catchment.scan(sites[scans], hits);
      for (int hit = 0; hit < hits.size; hit++) {
        catchment.setLimit(hits.clients[hit], hits.values[hit]);
        siteOf[plain.original(hits.clients[hit])] = sites[scans];
      }
    }
  }
}
