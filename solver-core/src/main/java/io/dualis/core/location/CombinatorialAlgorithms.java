package io.dualis.core.location;

import io.dualis.core.api.Options;
import io.dualis.core.location.algorithm.primaldual.PrimalDualFacilities;
import io.dualis.core.location.algorithm.primaldual.PrimalDualMeans;
import io.dualis.core.location.algorithm.primaldual.PrimalDualMedians;
import io.dualis.core.location.algorithm.scaled.ScaledSearch;
import io.dualis.core.location.check.KMedianChecker;
import io.dualis.core.location.model.Clustering;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.spi.Algorithm;
import java.util.List;

/** The published algorithms that need no linear program, by problem. */
final class CombinatorialAlgorithms {
  static final String PRIMAL_DUAL = "primal-dual";

  private CombinatorialAlgorithms() {}

  static List<Algorithm<LocationInstance, LocationSolution>> facilityLocation() {
    return List.of(
        new Algorithm<>(
            "scaled-local-search",
            "Charikar and Guha's search on scaled costs; within 2.42 on metric costs, no bound.",
            (instance, options, budget) ->
                ScaledSearch.solve(instance, options.get(Options.SEED), budget)),
        new Algorithm<>(
            PRIMAL_DUAL,
            "Jain and Vazirani's dual ascent; within 3 on metric costs, bounded by its dual.",
            (instance, options, budget) -> PrimalDualFacilities.jainVazirani(instance, budget)),
        new Algorithm<>(
            "greedy",
            "Jain, Mahdian and Saberi's offers; within 1.61 on metric costs, bounded by its dual.",
            (instance, options, budget) -> PrimalDualFacilities.greedy(instance, budget)));
  }

  static List<Algorithm<LocationInstance, LocationSolution>> kMedian() {
    return List.of(
        new Algorithm<>(
            PRIMAL_DUAL,
            "A search on the opening price, then bipoint rounding; within 6 or 4 on metric costs.",
            (instance, options, budget) -> {
              int k = options.get(KMedian.K);
              return switch (options.get(KMedian.SUBROUTINE)) {
                case JAIN_VAZIRANI -> PrimalDualMedians.jainVazirani(instance, k, budget);
                case GREEDY -> PrimalDualMedians.greedy(instance, k, budget);
              };
            }),
        new Algorithm<>(
            KMedianChecker.PSEUDO,
            "Li and Svensson's rounding, which may open more than k; within 2.87 on metric costs.",
            (instance, options, budget) ->
                PrimalDualMedians.pseudo(
                    instance, options.get(KMedian.K), options.get(Options.SEED), budget)));
  }

  static Algorithm<LocationInstance, Clustering> kMeans() {
    return new Algorithm<>(
        PRIMAL_DUAL,
        "Centres on points by the conflict rule of Ahmadian et al.; within 12.72 or 76.3.",
        (instance, options, budget) ->
            PrimalDualMeans.solve(instance, options.get(KMeans.K), budget));
  }
}
