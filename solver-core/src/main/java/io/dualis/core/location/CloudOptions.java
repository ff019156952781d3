package io.dualis.core.location;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.run.RunOptions;
import io.dualis.core.spi.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which problems can be solved on points in many places, and what their options ask for there. */
@Internal
public final class CloudOptions {
  /** Each sweep brings the outliers to the driver. */
  private static final int MOST_OUTLIERS = 10_000;

  private CloudOptions() {}

  /** What the problem of this name minimises, if it is one of clustering. */
  public static Optional<Criterion> criterion(String problem) {
    return Arrays.stream(Criterion.values())
        .filter(criterion -> problem(criterion).name().equals(problem))
        .findFirst();
  }

  public static Problem<LocationInstance, ?> problem(Criterion criterion) {
    return switch (criterion) {
      case MEDIAN -> new KMedianProblem();
      case MEANS -> new KMeansProblem();
      case CENTER -> new KCenterProblem();
      case FACILITY -> new FacilityLocationProblem();
    };
  }

  /**
   * The instance that some options ask for, in which any client may be a site.
   *
   * @throws BadInputException if they are wrong, or cannot be heeded at this scale
   */
  public static CloudInstance instance(Criterion criterion, Options options) {
    Options valid = RunOptions.validated(problem(criterion), options);
    if (!valid.get(Options.ALGORITHM).equals("auto")) {
      throw new BadInputException(
          "on Spark there is only the algorithm auto; leave --algorithm out");
    }
    for (Option<?> option :
        List.of(KMedian.SWAP_SIZE, KMedian.SUBROUTINE, FacilityLocation.MAX_DISTANCE)) {
      if (valid.asMap().containsKey(option.name())) {
        throw new BadInputException(
            "on Spark there is no " + option + "; leave it or --engine out");
      }
    }
    if (criterion == Criterion.FACILITY) {
      double cost = valid.find(FacilityLocation.OPENING_COST).orElse(0.0);
      return new CloudInstance(criterion, Integer.MAX_VALUE, 0, null, Set.of(), cost);
    }
    int outliers = criterion == Criterion.CENTER ? valid.get(KCenter.OUTLIERS) : 0;
    if (outliers > MOST_OUTLIERS) {
      throw new BadInputException("on Spark, --outliers may be at most " + MOST_OUTLIERS);
    }
    return new CloudInstance(criterion, valid.get(KMedian.K), outliers, null, Set.of());
  }
}
