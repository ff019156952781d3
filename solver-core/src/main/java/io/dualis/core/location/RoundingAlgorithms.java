package io.dualis.core.location;

import io.dualis.core.api.Options;
import io.dualis.core.location.algorithm.rounding.RoundingSolver;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.spi.Algorithm;
import java.util.List;

/** The published algorithms that round a linear program, by problem. */
final class RoundingAlgorithms {
  private RoundingAlgorithms() {}

  static List<Algorithm<LocationInstance, LocationSolution>> facilityLocation() {
    return List.of(
        new Algorithm<>(
            "lp-filtering",
            "Shmoys, Tardos and Aardal's filtering of the LP; within 3.16 on metric costs.",
            (instance, options, budget) -> RoundingSolver.filtering(instance, budget)),
        new Algorithm<>(
            "lp-rounding",
            "Chudak and Shmoys's rounding with Byrka's scaling; 1.6774 expected on metric costs.",
            (instance, options, budget) ->
                RoundingSolver.scaled(instance, options.get(Options.SEED), budget)),
        new Algorithm<>(
            "li",
            "The better of greedy and a randomly scaled rounding; 1.488 expected on metric costs.",
            (instance, options, budget) ->
                RoundingSolver.li(instance, options.get(Options.SEED), budget)));
  }

  static List<Algorithm<LocationInstance, LocationSolution>> kMedian() {
    return List.of(
        new Algorithm<>(
            "lp-rounding",
            "Charikar, Guha, Tardos and Shmoys's rounding; within 20/3 among points of a metric.",
            (instance, options, budget) ->
                RoundingSolver.forest(instance, options.get(KMedian.K), budget)),
        new Algorithm<>(
            "dependent-rounding",
            "Charikar and Li's rounding of matched bundles; 3.25 expected on metric costs.",
            (instance, options, budget) ->
                RoundingSolver.dependent(
                    instance, options.get(KMedian.K), options.get(Options.SEED), budget)));
  }
}
