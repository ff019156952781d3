package io.dualis.core.location.algorithm.bottleneck;

import io.dualis.core.api.Status;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.algorithm.capacity.CapacitySolver;
import io.dualis.core.location.algorithm.center.KCenterSolver;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.SplittableRandom;

/**
 * Closes in on the least radius from a capacitated k-median solution above and the bound of
 * k-center without capacities below.
 *
 * <p>A {@link Probe} may end undecided, so each pass bisects twice: for the least radius at which
 * it finds a solution, and for the largest that it refutes. Each pass gives its probes more work.
 *
 * <p>It guarantees no factor. Without a time limit, its work grows with the pairs up to a fixed
 * most.
 */
public final class RadiusBisection {
  // Without a time limit, the run does this much work, and more for each pair, up to a most.
  private static final long LEAST_STEPS = 3_000_000_000L;
  private static final long STEPS_PER_PAIR = 40_000;
  private static final long MOST_STEPS = 40_000_000_000L;

  // The work of a probe in the first pass, and its growth from one pass to the next.
  private static final long LEAST_SLICE = 1 << 22;
  private static final long SLICE_PER_PAIR = 100;
  private static final int GROWTH = 3;

  /** A bisection ends when it has come within this share of the gap. */
  private static final double RESOLUTION = 0.15;

  /** After a probe with too many pairs, the next stay below this share of its costs. */
  private static final double RETREAT = 0.9;

  private static final double STEPS_PER_SECOND = 1e9;

  // The shares of what is left that the phases may use. A second start follows a failed first.
  private static final double START_SHARE = 0.15;
  private static final double SECOND_START_SHARE = 0.8;
  private static final double DESCENT_SHARE = 0.4;
  private static final double UNCAPACITATED_SHARE = 0.15;

  private final CapacityRules rules;
  private final Evidence evidence;
  private final Incumbent incumbent;
  private final Effort effort;
  private final SplittableRandom random;

  /** Radii from this one on are taken to have too many pairs for a probe. */
  private double tooWide = Double.POSITIVE_INFINITY;

  private int probes;

  private RadiusBisection(
      CapacityRules rules, Evidence evidence, Incumbent incumbent, long seed, Effort effort) {
    this.rules = rules;
    this.evidence = evidence;
    this.incumbent = incumbent;
    this.effort = effort;
    random = new SplittableRandom(seed);
  }

  /** The best solution found, with a bound; or the cause of infeasibility. */
  public static Outcome<CapacitatedSolution> solve(CapacityRules rules, long seed, Budget budget) {
    long pairs = rules.instance().distances().permittedCount();
    double steps = Math.min((double) MOST_STEPS, LEAST_STEPS + (double) STEPS_PER_PAIR * pairs);
    Budget working = withReserve(budget, pairs, rules.instance().clientCount());
    Effort effort = Effort.of(working, (long) steps);
    long slice = LEAST_SLICE + SLICE_PER_PAIR * Math.min(pairs, Subproblem.MOST_PAIRS);
    Outcome<CapacitatedSolution> start =
        CapacitySolver.auto(rules, seed, effort.share(START_SHARE).atMost(slice));
    if (start.status() == Status.UNKNOWN) {
      start = CapacitySolver.auto(rules, seed, working.share(SECOND_START_SHARE));
    }
    CapacitatedSolution first = start.solution();
    if (first == null) {
      return start;
    }
    Incumbent incumbent = new Incumbent(rules, first);
    incumbent.descend(0, effort.share(DESCENT_SHARE));
    Evidence evidence = new Evidence(rules);
    Outcome<LocationSolution> relaxed =
        KCenterSolver.auto(
            rules.instance(), rules.mostSites(), 0, seed, working.share(UNCAPACITATED_SHARE));
    evidence.addUncapacitated(relaxed);
    LocationSolution centres = relaxed.solution();
    if (centres != null) {
      incumbent.explore(centres.openSites(), evidence.bound(), effort.share(DESCENT_SHARE));
    }
    incumbent.descend(evidence.bound(), effort);
    RadiusBisection search = new RadiusBisection(rules, evidence, incumbent, seed, effort);
    while (evidence.bound() < search.ceiling() && !effort.spent()) {
      search.pass(slice);
      slice = Math.min(MOST_STEPS, GROWTH * slice);
    }
    return search.outcome();
  }

  /** Leaves time for a probe that is being set up, and for the check, which measures each pair. */
  private static Budget withReserve(Budget budget, long pairs, int clients) {
    double steps =
        (double) Pairs.STEPS_PER_COST * pairs
            + Subproblem.stepsToSetUp(Math.min(pairs, Subproblem.MOST_PAIRS), clients);
    return budget.share(Math.max(0.5, 0.97 - steps / STEPS_PER_SECOND / budget.secondsLeft()));
  }

  private Outcome<CapacitatedSolution> outcome() {
    Outcome<CapacitatedSolution> outcome =
        evidence.outcome(incumbent.best()).withMetric("probes", probes);
    if (tooWide >= incumbent.radius()) {
      return outcome;
    }
    String note =
        "radii with more than %d pairs within them were not searched"
            .formatted(Subproblem.MOST_PAIRS);
    return Outcomes.note(outcome, note);
  }

  /** Radii from this one on are not worth a probe, or cannot have one. */
  private double ceiling() {
    return Math.min(incumbent.radius(), tooWide);
  }

  private void pass(long slice) {
    double leastUndecided = Double.POSITIVE_INFINITY;
    for (double from = evidence.bound(); isWide(from, ceiling()); ) {
      double middle = middle(from, ceiling());
      double next = probe(middle, slice);
      if (ceiling() > middle) {
        from = next;
        leastUndecided =
            evidence.bound() > middle ? leastUndecided : Math.min(leastUndecided, middle);
      }
    }
    for (double to = Math.min(leastUndecided, ceiling()); isWide(evidence.bound(), to); ) {
      double middle = middle(evidence.bound(), to);
      probe(middle, slice);
      to = Math.min(ceiling(), evidence.bound() > middle ? to : middle);
    }
  }

  private boolean isWide(double from, double to) {
    return from < to && to - from > RESOLUTION * (ceiling() - evidence.bound()) && !effort.spent();
  }

  /** Below the upper end, even if the two are neighbours. */
  private static double middle(double from, double to) {
    return Math.min((from + to) / 2, Math.nextDown(to));
  }

  /** Probes a radius, and gives the next greater cost. */
  private double probe(double radius, long slice) {
    probes++;
    Probe probe = new Probe(rules, radius, effort);
    if (probe.tooLarge()) {
      tooWide = RETREAT * probe.largestWithin();
    }
    probe.run(incumbent, evidence, random.nextLong(), slice, effort);
    return probe.leastBeyond();
  }
}
