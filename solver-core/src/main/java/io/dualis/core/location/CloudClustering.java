package io.dualis.core.location;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.location.algorithm.spread.CloudSolver;
import io.dualis.core.location.algorithm.spread.Fit;
import io.dualis.core.location.check.CloudChecker;
import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import io.dualis.core.run.Failure;
import io.dualis.core.run.Reading;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.core.run.Runner;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one path from points in many places to a result, as {@link Runner} is for an instance in
 * memory. Points that are few enough for a bound are solved in one place, and all others by a
 * {@link CloudSolver}. Either way the objective is the checker's, from a pass over all the points.
 */
@Internal
public final class CloudClustering {

  /** Clients times sites times dimensions, up to which a bound is affordable. */
  private static final double AFFORDABLE_WORK = 5e9;

  private static final double AFFORDABLE_WORK_PER_SECOND = 2e8;

  // A bound's certificate has a row for each client, and one task holds them all.
  private static final long MOST_IN_ONE_PLACE = 200_000;
  private static final long MOST_CELLS_IN_ONE_PLACE = 1 << 22;

  /**
   * A result, which has no assignment.
   *
   * @param fit the rule that gives the assignment; null without a solution
   */
  @Internal
  public record Clusters(Result result, @Nullable Fit fit) {}

  private final CloudInstance instance;
  private final PointCloud cloud;
  private final Options options;
  private final Budget budget;
  private final Result.Builder result;

  /**
   * Prepares a run.
   *
   * @param name the input's name
   * @param notes how the input was read
   */
  public CloudClustering(
      CloudInstance instance,
      PointCloud cloud,
      Options options,
      Budget budget,
      String name,
      Map<String, Object> notes) {
    this.instance = instance;
    this.cloud = cloud;
    this.options = options.with(Options.SEED, options.get(Options.SEED));
    this.budget = budget;
    result =
        Result.builder(
                name, CloudOptions.problem(instance.criterion()).name(), "auto", this.options)
            .metrics(Map.of("clients", cloud.size()))
            .metrics(Map.of("metric", Option.spell(cloud.space().metric())))
            .metrics(notes)
            .metrics(Map.of(ImpliedAssignment.ENGINE, ImpliedAssignment.SPARK));
  }

  /** Solves and checks. An answer that fails its check becomes an error. */
  public Clusters solve() {
    try {
      return isAffordable() || instance.alreadyOpen().size() > instance.k()
          ? inOnePlace()
          : sweep();
    } catch (Rejection e) {
      return new Clusters(Failure.rejected(result, e).seconds(budget.secondsUsed()).build(), null);
    }
  }

  private boolean isAffordable() {
    long cells = cloud.size() * cloud.space().dimensions();
    double sites = instance.sites() == null ? (double) cloud.size() : instance.sites().size();
    double inTime = budget.timed() ? AFFORDABLE_WORK_PER_SECOND * budget.secondsLeft() : 0;
    return cloud.size() <= MOST_IN_ONE_PLACE
        && cells <= MOST_CELLS_IN_ONE_PLACE
        && (double) cells * sites <= Math.max(AFFORDABLE_WORK, inTime);
  }

  /** Sweeps whatever the size, and checks. */
  Clusters sweep() {
    CloudSolver.Claim claim = CloudSolver.solve(instance, cloud, options.get(Options.SEED), budget);
    result.metrics(claim.metrics());
    Number objective = check(claim.fit(), claim.ceiling());
    if (instance.criterion() == Criterion.CENTER) {
      double radius = CloudChecker.radiusBound(instance, cloud, claim.witnesses());
      Table.Builder witnesses = Table.builder(LocationTables.WITNESSES);
      claim.witnesses().ids().forEach(id -> witnesses.add(id, 1L));
      boolean whole = objective instanceof Long && radius == Math.rint(radius);
      result.proof(Proof.CERTIFICATE).certificate(List.of(witnesses.build()));
      return finish(claim.fit(), objective, whole ? (Number) (long) radius : (Number) radius);
    }
    if (objective.doubleValue() == 0) {
      result.proof(Proof.CERTIFICATE);
      result.certificate(List.of(Table.builder(LocationTables.PRICES).build()));
      return finish(claim.fit(), objective, objective);
    }
    result.message("there is no bound: one needs a distance for every pair of a client and a site");
    return finish(claim.fit(), objective, null);
  }

  private Clusters inOnePlace() {
    CloudInstance asked = instance;
    Options left =
        budget.timed() ? options.with(Options.TIME_LIMIT, budget.secondsLeft()) : options;
    PointCloud.Errand<String> errand =
        (all, cores, cancelled) -> {
          Result solved =
              Runner.solve(
                      CloudOptions.problem(asked.criterion()),
                      Reading.of(asked.with(all)),
                      left,
                      Budget.start(left, cores, cancelled))
                  .result();
          List<Table> small =
              solved.solution().values().stream()
                  .filter(table -> table.name().equals(LocationTables.CENTERS.name()))
                  .toList();
          return ResultDocument.of(solved.toBuilder().solution(small).build()).toJson();
        };
    // That more sites must stay open than may is no matter of the clients.
    String document =
        isAffordable()
            ? cloud.inOnePlace(errand)
            : errand.run(Objects.requireNonNull(instance.sites()).select(0), 1, () -> false);
    Result found =
        ResultReader.line(document, name -> CloudOptions.problem(asked.criterion())).result();
    if (found.status() == Status.ERROR) {
      throw new Rejection(String.valueOf(found.message()));
    }
    result.metrics(Map.of("sweeps", 0)).message(found.message()).proof(found.proof());
    result.certificate(List.copyOf(found.certificate().values()));
    if (found.objective() == null) {
      result.status(found.status()).verified(found.verified()).seconds(budget.secondsUsed());
      return new Clusters(result.build(), null);
    }
    PointBlock centres =
        PointBlock.ofCenters(
            cloud.space(), Checker.table(found.solution(), LocationTables.CENTERS));
    double claimed = found.objective().doubleValue();
    Fit fit = instance.outliers() > 0 ? new Fit(centres, claimed) : Fit.of(centres);
    return finish(fit, check(fit, claimed), found.bound());
  }

  private Number check(Fit fit, double ceiling) {
    Number objective = CloudChecker.objective(instance, cloud, fit.centres(), fit::assign);
    if (!Double.isFinite(objective.doubleValue()) || Tolerance.compare(objective, ceiling) > 0) {
      throw new Rejection("the centres cost " + objective + ", which is more than " + ceiling);
    }
    return objective;
  }

  private Clusters finish(Fit fit, Number objective, @Nullable Number bound) {
    int order = bound == null ? 1 : Tolerance.compare(objective, bound);
    if (order < 0) {
      throw new Rejection("the objective " + objective + " beats the bound " + bound);
    }
    Table.Builder open = Table.builder(LocationTables.OPEN);
    fit.centres().ids().forEach(open::add);
    Table centers = fit.centres().toCenters();
    result
        .status(order == 0 ? Status.OPTIMAL : Status.FEASIBLE)
        .objective(objective)
        .bound(bound)
        .solution(
            instance.criterion() == Criterion.MEANS
                ? List.of(centers)
                : List.of(open.build(), centers))
        .verified(true)
        .seconds(budget.secondsUsed());
    return new Clusters(result.build(), fit);
  }
}
