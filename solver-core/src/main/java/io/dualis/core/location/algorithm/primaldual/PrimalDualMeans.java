package io.dualis.core.location.algorithm.primaldual;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.location.model.Clustering;
import io.dualis.core.location.model.KMeansInstances;
import io.dualis.core.location.model.KMeansTables;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import java.util.Arrays;
import java.util.Objects;

/**
 * Solves k-means by a {@link PriceSearch} with the conflict rule of Ahmadian et al. (2017), on the
 * instance whose centres must stand on points. That costs a factor of 2, in the bound too.
 *
 * <p>Where no price opens exactly k centres, the paper walks between nearby duals at almost no
 * loss. This uses {@link PairRounding} instead. A client at the squared distances c and c' in the
 * small and the large solution is within 6c + 3c' of its site's partner, so it pays at most a (1 +
 * 5b) c + b (1 + 3a) c' on average: a loss of less than 6.
 */
public final class PrimalDualMeans {
  /** Twice the factor of {@link Subroutine#AHMADIAN}, rounded up. */
  private static final double WHOLE_FACTOR = 12.72;

  private static final double ROUNDED_FACTOR = 76.3;

  private PrimalDualMeans() {}

  /** At most k centres, each on a point. */
  public static Outcome<Clustering> solve(LocationInstance instance, int k, Budget budget) {
    PrimalDualMedians solver =
        new PrimalDualMedians(KMeansInstances.discrete(instance), k, Subroutine.AHMADIAN, budget);
    Outcome<LocationSolution> discrete =
        solver.solve(
            (search, bipoint) -> {
              Outcome<LocationSolution> rounded = solver.rounded(search, bipoint);
              return search.converged()
                  ? rounded.withGuarantee(bipoint.isWhole() ? WHOLE_FACTOR : ROUNDED_FACTOR)
                  : rounded;
            });
    Outcome<Clustering> outcome = discrete.map(solution -> clustering(instance, solution));
    Clustering clustering = outcome.solution();
    if (clustering == null) {
      return outcome;
    }
    double bound = Objects.requireNonNull(discrete.bound()).doubleValue() / 2;
    return outcome
        .withTables(KMeansTables.of(instance, clustering).toArray(Table[]::new))
        .withObjective(Objects.requireNonNull(discrete.objective()).doubleValue())
        .withBound(bound < KMeansInstances.LEAST_SAFE_COST ? 0 : bound, Proof.CERTIFICATE);
  }

  private static Clustering clustering(LocationInstance instance, LocationSolution solution) {
    PointDistances points = KMeansInstances.points(instance);
    int[] sites = solution.openSites();
    int[] centreOf = new int[instance.clientCount()];
    Arrays.setAll(centreOf, client -> Arrays.binarySearch(sites, solution.siteOf(client)));
    return new Clustering(
        Arrays.stream(sites).mapToObj(points::givenSite).toArray(double[][]::new), centreOf);
  }
}
