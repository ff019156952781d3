package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Wording;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The algorithms for facility location and k-median with capacities. */
public final class CapacitySolver {
  // Without a time limit, auto does this much work, and more for each pair, up to a most.
  private static final long LEAST_STEPS = 1_000_000_000L;
  private static final long STEPS_PER_PAIR = 20_000;
  private static final long MOST_STEPS = 40_000_000_000L;

  /** Checking a bound may take this share of the effort, or else this many steps. */
  private static final double CHECK_SHARE = 0.2;

  private static final double NEGLIGIBLE_STEPS = 1 << 24;
  private static final long STEPS_TO_REPORT_A_CLIENT = 5000;
  private static final long MOST_PAIRS_FOR_LOCAL_SEARCH = 1 << 21;

  private CapacitySolver() {}

  /** The best portfolio, with a bound. */
  public static Outcome<CapacitatedSolution> auto(CapacityRules rules, long seed, Budget budget) {
    long pairs = rules.instance().distances().permittedCount();
    double steps = Math.min((double) MOST_STEPS, LEAST_STEPS + (double) STEPS_PER_PAIR * pairs);
    return auto(rules, seed, Effort.of(budget, (long) steps));
  }

  /** The same as a phase of another run. Only the clock cuts its first solution short. */
  public static Outcome<CapacitatedSolution> auto(CapacityRules rules, long seed, Effort effort) {
    Task task = Task.of(rules);
    Optional<Outcome<CapacitatedSolution>> shortage =
        Shortages.find(rules, task, effort.withHeadStart());
    if (shortage.isPresent()) {
      return shortage.get();
    }
    SplittableRandom random = new SplittableRandom(seed);
    Incumbent incumbent = new Incumbent(task, random);
    Seeding.start(task, incumbent, random, effort);

    long pairs = rules.instance().distances().permittedCount();
    double check = (double) pairs * task.costs.stepsPerCost();
    boolean withBound = check <= Math.max(NEGLIGIBLE_STEPS, CHECK_SHARE * effort.left());
    double reserve =
        (withBound ? 2 * check : 0) + (double) STEPS_TO_REPORT_A_CLIENT * task.clientCount;
    Portfolio portfolio = new Portfolio(task, rules, incumbent, random);
    portfolio.run(withBound, effort.share(Math.max(0.5, 0.99 - reserve / effort.left())));
    Plan best = incumbent.best();
    if (best != null) {
      return CapacityOutcomes.bounded(rules, task, best, portfolio);
    }
    if (!task.units.faithful) {
      return Outcome.unknown(Units.TOO_WIDE);
    }
    if (portfolio.searched() || portfolio.certified()) {
      return Outcome.infeasible(Proof.SEARCH, noneExists(task));
    }
    return Outcome.unknown(
        "no assignment within the capacities was found, nor shown to be impossible; give a longer"
            + " --time-limit, or some --capacity-slack");
  }

  private static String noneExists(Task task) {
    String sites =
        task.counted()
            ? "no choice of " + Wording.count(task.mostSites, "site") + " can"
            : "the sites cannot";
    return task.single
        ? sites + " take every client whole, though the total capacity suffices"
        : sites + " reach every client and hold its demand";
  }

  /**
   * One local search from random sites. With equal capacities it adds, drops and swaps sites, and
   * is within 3 of the optimum (Aggarwal et al. 2013). With unequal ones it adds sites and makes
   * {@link GroupMoves}, and is within 9. For k-median it swaps, and has no guarantee.
   *
   * @throws BadInputException if the instance is too large, or needs single assignment
   */
  public static Outcome<CapacitatedSolution> localSearch(
      CapacityRules rules, long seed, Budget budget) {
    Task task = Task.of(rules);
    refuseUnsuitable(task);
    Effort effort = Effort.of(budget, Effort.UNLIMITED);
    Optional<Outcome<CapacitatedSolution>> shortage =
        Shortages.find(rules, task, effort.withHeadStart());
    if (shortage.isPresent()) {
      return shortage.get();
    }
    SplittableRandom random = new SplittableRandom(seed);
    Incumbent incumbent = new Incumbent(task, random);
    Seeding.start(task, incumbent, random, effort);
    Plan plan = incumbent.best();
    if (plan == null) {
      return Outcome.unknown("the first sites cannot serve every client; give --algorithm auto");
    }
    incumbent.assign(plan.sites(), plan.rents, plan.cost, effort);
    boolean grouped = rules.k().isEmpty() && Arrays.stream(task.capacity).distinct().count() > 1;
    SiteExchange exchange = new SiteExchange(task, incumbent);
    GroupMoves groups = new GroupMoves(task, incumbent);
    for (Plan next = incumbent.best(); next != null; ) {
      plan = next;
      next = exchange.step(plan, !grouped, SiteExchange.ALL_MOVES, effort);
      next = next == null && grouped ? groups.step(plan, effort) : next;
    }
    boolean ended = !effort.spent() && (!grouped || groups.exhaustive());
    Outcome<CapacitatedSolution> outcome =
        CapacityOutcomes.solved(rules, task, plan).withMetric("localOptimum", ended);
    return ended && meetsTheProofs(rules) ? outcome.withGuarantee(grouped ? 9 : 3) : outcome;
  }

  private static void refuseUnsuitable(Task task) {
    if (task.single) {
      throw new BadInputException(
          "local-search keeps clients whole only if their demands are equal whole numbers; give"
              + " --algorithm auto or --assignment split");
    }
    if (task.pairCount() > MOST_PAIRS_FOR_LOCAL_SEARCH) {
      throw new BadInputException(
          "local-search takes at most %d pairs of a client and a site, but there are %d; give --algorithm auto"
              .formatted(MOST_PAIRS_FOR_LOCAL_SEARCH, task.pairCount()));
    }
  }

  /** The proofs need opening costs, and a metric as the cost of each unit of demand. */
  private static boolean meetsTheProofs(CapacityRules rules) {
    LocationInstance instance = rules.instance();
    return rules.k().isEmpty()
        && instance.distances().metric()
        && instance.alreadyOpen().length == 0
        && IntStream.range(0, instance.clientCount())
            .allMatch(client -> instance.weight(client) == instance.demand(client));
  }
}
