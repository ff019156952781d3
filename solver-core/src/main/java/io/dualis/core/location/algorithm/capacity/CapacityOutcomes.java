package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.location.algorithm.Openings;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts what the algorithms found into the user's ids. */
public final class CapacityOutcomes {
  private CapacityOutcomes() {}

  /** A plan as a solution, with its objective. */
  static Outcome<CapacitatedSolution> solved(CapacityRules rules, Task task, Plan plan) {
    LocationInstance instance = rules.instance();
    int[] open = plan.sites().stream().toArray();
    List<List<CapacitatedSolution.Share>> shares = new ArrayList<>();
    for (int client = 0; client < task.clientCount; client++) {
      shares.add(new ArrayList<>(1));
    }
    for (Plan.Load load : plan.loads) {
      for (int i = 0; i < load.clients.size(); i++) {
        int client = load.clients.getInt(i);
        int original = task.costs.original(client);
        // All sites are alike to a client of no weight or demand, but users expect the nearest.
        boolean indifferent = instance.weight(original) == 0 && instance.demand(original) == 0;
        int site = indifferent ? Openings.nearest(instance, original, open) : load.site;
        double fraction = task.share(client, load.amounts.getLong(i));
        shares.get(original).add(new CapacitatedSolution.Share(site, fraction));
      }
    }
    return solved(rules, new CapacitatedSolution(instance, open, shares))
        .withObjective(Tolerance.stated(plan.cost, rules.exact()));
  }

  /** A solution with its tables, and how far it exceeds the stated limits. It has no objective. */
  public static Outcome<CapacitatedSolution> solved(
      CapacityRules rules, CapacitatedSolution solution) {
    LocationInstance instance = rules.instance();
    long split =
        IntStream.range(0, instance.clientCount())
            .filter(client -> solution.shares(client).size() > 1)
            .count();
    Outcome<CapacitatedSolution> outcome =
        Outcome.solved(solution, solution.tables(instance).toArray(Table[]::new))
            .withMetric("openSites", solution.openSites().length)
            .withMetric("splitClients", split);
    stateViolation(outcome, rules, solution);
    return outcome;
  }

  private static void stateViolation(
      Outcome<CapacitatedSolution> outcome, CapacityRules rules, CapacitatedSolution solution) {
    int[] open = solution.openSites();
    List<String> facts = new ArrayList<>();
    if (rules.slack() > 0) {
      double overload =
          Arrays.stream(open)
              .filter(site -> solution.load(site) > 0)
              .mapToDouble(site -> solution.load(site) / rules.instance().capacity(site) - 1)
              .filter(excess -> excess > Tolerance.RELATIVE)
              .max()
              .orElse(0);
      outcome.withMetric(CapacityRules.OVERLOAD, overload);
      String percent = Wording.number(new BigDecimal(100 * overload, new MathContext(3)));
      facts.add(
          overload > 0
              ? "loads exceed capacities by up to " + percent + "%"
              : "no load exceeds its capacity");
    }
    if (rules.extraSites() > 0) {
      int extra = Math.max(0, open.length - rules.k().orElseThrow());
      outcome.withMetric(CapacityRules.EXTRA_SITES, extra);
      facts.add("it opens " + Wording.count(extra, "site") + " beyond k");
    }
    if (!facts.isEmpty()) {
      Outcomes.note(
          outcome, String.join(", and ", facts) + "; bound and status refer to the looser limits");
    }
  }

  /** Adds what a portfolio has proved to the outcome of its best plan. */
  static Outcome<CapacitatedSolution> bounded(
      CapacityRules rules, Task task, Plan plan, Portfolio portfolio) {
    Outcome<CapacitatedSolution> outcome = solved(rules, task, plan);
    outcome.withMetric("rounds", portfolio.rounds());
    RootBound bound = portfolio.bound();
    if (bound == null && plan.cost > 0) {
      return Outcomes.note(outcome, Outcomes.NO_BOUND);
    }
    outcome.withCertificate(
        bound == null
            ? Outcomes.noPrices()
            : Outcomes.prices(rules.instance(), task.costs.inOriginalOrder(bound.prices())));
    BranchAndBound tree = portfolio.tree();
    if (tree != null) {
      outcome.withMetric("nodes", tree.nodeCount());
    }
    if (portfolio.searched() && !portfolio.certified()) {
      return outcome.withBound(Tolerance.stated(portfolio.goal(), rules.exact()), Proof.SEARCH);
    }
    double value = bound == null ? 0 : Math.min(bound.value(), plan.cost);
    return outcome.withBound(Tolerance.stated(value, rules.exact()), Proof.CERTIFICATE);
  }
}
