package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.Verdicts;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Decides two tractable classes of workflows without search (Cohen, Crampton, Gutin and Wahlström
 * 2017, section 5).
 *
 * <p>It enforces arc consistency, and tests the class on the users who are left. If all constraints
 * are max-closed in one order of the users, the last user of each step gives a plan (Jeavons and
 * Cooper 1995). If all are 0/1/all, {@link PathConsistency} decides. Only a few orders are tried,
 * so a max-closed workflow can go unrecognised.
 */
final class Consistency {
  static final String NAME = "consistency";

  private static final long MOST_PAIRS = 1_000_000;

  private final Workflow workflow;
  private final Meter meter;
  private String objection = "";

  private Consistency(Workflow workflow, Meter meter) {
    this.workflow = workflow;
    this.meter = meter;
  }

  static Outcome<Plan> solve(Workflow workflow, Budget budget) {
    Meter meter = Meter.of(budget);
    Consistency consistency = new Consistency(workflow, meter);
    Optional<Outcome<Plan>> verdict = consistency.decide();
    if (verdict.isEmpty() && !meter.isSpent()) {
      throw Restricted.refusal(NAME, consistency.objection);
    }
    return verdict.orElseGet(meter::unknown);
  }

  /** The verdict, if about so many operations reach one. */
  static Optional<Outcome<Plan>> verdictWithin(Workflow workflow, long operations) {
    return new Consistency(workflow, Meter.allowing(operations)).decide();
  }

  /** The verdict; empty if there is an objection or the meter has stopped. */
  private Optional<Outcome<Plan>> decide() {
    long pairs = 0;
    for (Rule rule : workflow.rules()) {
      if (!Network.expresses(workflow, rule)) {
        return object(
            "the rule " + rule + " counts users or steps, and neither binds nor separates");
      }
      long steps = Network.separates(workflow, rule) ? rule.scope().size() : 0;
      pairs += steps * (steps - 1) / 2;
      if (pairs > MOST_PAIRS) {
        return object("with the rule " + rule + " it separates over a million pairs of steps");
      }
    }
    Network network = new Network(workflow);
    for (int step = 0; step < network.domains.length; step++) {
      if (network.domains[step].isEmpty()) {
        return infeasible("nobody can perform the step " + stepName(step));
      }
    }
    Optional<Network.WipeOut> wipeOut = network.narrow(meter);
    if (wipeOut.isPresent()) {
      return infeasible(
          "of the users whom the other rules leave for the step %s, none can keep the rule %s"
              .formatted(stepName(wipeOut.get().step()), wipeOut.get().rule()));
    }
    List<Constraint> active = network.active(meter);
    return meter.isSpent() ? Optional.empty() : decide(active, network.domains);
  }

  private Optional<Outcome<Plan>> decide(List<Constraint> active, BitSet[] domains) {
    for (int user = 0; user < workflow.users().size(); user++) {
      if (canBeOverloaded(user, domains)) {
        return object(
            "the capacity of %s limits the plans, and it handles only rules"
                .formatted(Wording.quote(workflow.users().get(user))));
      }
    }
    int mostClosed = 0;
    for (Supplier<UserOrder> candidate : orders()) {
      if (!meter.affords(workflow.users().size())) {
        return Optional.empty();
      }
      UserOrder ascending = candidate.get();
      for (UserOrder order : List.of(ascending, ascending.reversed())) {
        int closed = 0;
        while (closed < active.size() && active.get(closed).isMaxClosed(domains, order, meter)) {
          closed++;
        }
        if (closed == active.size()) {
          return Optional.of(
              Verdicts.solved(workflow, lastUsers(domains, order))
                  .withMetric("class", "max-closed"));
        }
        mostClosed = Math.max(mostClosed, closed);
      }
    }
    return decideZeroOneAll(active, domains, active.get(mostClosed).rule);
  }

  private Optional<Outcome<Plan>> decideZeroOneAll(
      List<Constraint> active, BitSet[] domains, Rule unclosed) {
    String noOrder =
        "no order of users that was tried makes the rules max-closed, up to " + unclosed;
    for (Constraint constraint : active) {
      if (!PathConsistency.isZeroOneAll(constraint, domains, meter)) {
        return object(noOrder + ", and the rule " + constraint.rule + " is not 0/1/all");
      }
    }
    long values = PathConsistency.values(active, domains);
    if (values > PathConsistency.MOST_VALUES) {
      return object(
          "%s, and path consistency is limited to %s authorisations, not %s"
              .formatted(noOrder, PathConsistency.MOST_VALUES, values));
    }
    Optional<int[]> plan = new PathConsistency(active, domains, meter).solve();
    if (meter.isSpent()) {
      return Optional.empty();
    }
    return Optional.of(
        plan.map(users -> Verdicts.solved(workflow, users))
            .orElseGet(Verdicts::infeasible)
            .withMetric("class", "0/1/all"));
  }

  /** As listed, by nested classes, by each grade, and by the teams of the first one-team rule. */
  private List<Supplier<UserOrder>> orders() {
    List<Supplier<UserOrder>> orders = new ArrayList<>();
    orders.add(() -> UserOrder.listed(workflow));
    if (UserOrder.attributes(workflow, Rule.Type.SAME_CLASS).findAny().isPresent()) {
      orders.add(() -> UserOrder.byClasses(workflow));
    }
    UserOrder.attributes(workflow, Rule.Type.SENIOR)
        .forEach(grade -> orders.add(() -> UserOrder.byClasses(workflow).sortedBy(grade)));
    workflow.rules().stream()
        .filter(rule -> rule.type() == Rule.Type.ONE_TEAM)
        .findFirst()
        .ifPresent(
            rule -> orders.add(() -> UserOrder.listed(workflow).startingWith(members(rule))));
    return orders;
  }

  private IntStream members(Rule oneTeam) {
    return oneTeam.teams().stream().flatMap(List::stream).mapToInt(workflow::userIndex);
  }

  private boolean canBeOverloaded(int user, BitSet[] domains) {
    int capacity = workflow.capacity(user);
    return capacity < domains.length
        && meter.affords(domains.length)
        && Arrays.stream(domains).filter(domain -> domain.get(user)).count() > capacity;
  }

  private static int[] lastUsers(BitSet[] domains, UserOrder order) {
    return Arrays.stream(domains)
        .mapToInt(domain -> domain.stream().reduce(order::max).orElseThrow())
        .toArray();
  }

  private String stepName(int step) {
    return Wording.quote(workflow.steps().get(step));
  }

  private static Optional<Outcome<Plan>> infeasible(String cause) {
    return Optional.of(Outcome.infeasible(Proof.SEARCH, cause));
  }

  private Optional<Outcome<Plan>> object(String reason) {
    objection = reason;
    return Optional.empty();
  }
}
