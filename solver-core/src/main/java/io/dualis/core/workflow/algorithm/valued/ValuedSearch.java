package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.workflow.algorithm.Satisfiability.Found;
import io.dualis.core.workflow.algorithm.Verdicts;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Solves the valued and bi-objective workflow problems of Crampton, Gutin, Karapetyan and Watrigant
 * (see Cohen, Crampton, Gutin and Wahlström 2017, section 6), for rules of any type.
 *
 * <p>It turns what the {@link Portfolio} finds into outcomes, at the costs that the workflow
 * states. The time is exponential in the worst case.
 */
public final class ValuedSearch {
  private static final String ROUNDED =
      "the costs span too many digits to be added exactly, so the search rounded them down";

  private ValuedSearch() {}

  /**
   * Finds the cheapest plan, with the tables plan and broken, its objective and a bound.
   *
   * @throws BadInputException if whole costs can add up to more than 2^53, or an unauthorised user
   *     lacks an attribute that a rule needs
   */
  public static Outcome<CostedPlan> cheapest(Workflow workflow, Prices prices, Budget budget) {
    Model model = new Model(workflow, prices);
    Finding<Found> valid = Portfolio.decideHardPart(workflow, prices, budget);
    if (valid.found().plan().isEmpty()) {
      Outcome<CostedPlan> none = withoutPlan(valid, budget);
      return valid.open().isEmpty()
          ? none
          : none.withBound(model.tariff.number(BigDecimal.ZERO), Proof.SEARCH);
    }
    Finding<Archive> finding =
        Portfolio.search(model, Archive.Goal.CHEAPEST, valid.found(), budget);
    long least = Portfolio.bound(finding);
    Archive.Point best = finding.found().points().get(0);
    Bill bill = new Bill(model, prices, best);
    Number bound = model.tariff.number(model.tariff.value(least));
    boolean met = Tolerance.compare(bound, bill.total()) == 0;
    Outcome<CostedPlan> outcome =
        Outcome.solved(bill.plan(), bill.plan().plan().toTable(), bill.broken())
            .withObjective(bill.total())
            .withBound(met ? bill.total() : bound, Proof.SEARCH)
            .withMetric("authorisationCost", bill.authorisation())
            .withMetric("constraintCost", bill.constraint())
            .withMetric("nodes", finding.found().nodes());
    return met || !finding.open().isEmpty() ? outcome : outcome.withMessage(ROUNDED);
  }

  /** Finds the Pareto front, with the tables front and plan. Throws as {@link #cheapest} does. */
  public static Outcome<List<CostedPlan>> front(Workflow workflow, Prices prices, Budget budget) {
    Model model = new Model(workflow, prices);
    Finding<Found> valid = Portfolio.decideHardPart(workflow, prices, budget);
    if (valid.found().plan().isEmpty()) {
      return withoutPlan(valid, budget);
    }
    Finding<Archive> finding = Portfolio.search(model, Archive.Goal.FRONT, valid.found(), budget);
    List<Bill> bills =
        undominated(
            finding.found().points().stream().map(p -> new Bill(model, prices, p)).toList());
    Table.Builder front = Table.builder(CostedPlan.FRONT);
    Table.Builder plans = Table.builder(CostedPlan.FRONT_PLANS);
    for (int i = 0; i < bills.size(); i++) {
      Bill bill = bills.get(i);
      String point = String.valueOf(i + 1);
      front.add(point, bill.authorisation(), bill.constraint());
      bill.plan().plan().asMap().forEach((step, user) -> plans.add(point, step, user));
    }
    boolean complete = finding.open().isEmpty() && model.tariff.isFaithful();
    Outcome<List<CostedPlan>> outcome =
        Outcome.solved(bills.stream().map(Bill::plan).toList(), front.build(), plans.build())
            .withMetric("points", bills.size())
            .withMetric("complete", complete)
            .withMetric("nodes", finding.found().nodes());
    String cause = finding.open().isEmpty() ? ROUNDED : Verdicts.whyStopped(budget);
    return complete
        ? outcome
        : outcome.withMessage(cause + ": the front may lack points, and those may dominate these");
  }

  /** The front once decimal costs within the {@link Tolerance} of each other count as equal. */
  private static List<Bill> undominated(List<Bill> bills) {
    Deque<Bill> kept = new ArrayDeque<>();
    Comparator<Bill> order = Comparator.comparingDouble(bill -> bill.authorisation().doubleValue());
    for (Bill bill : bills.stream().sorted(order).toList()) {
      if (kept.isEmpty() || Tolerance.compare(bill.constraint(), kept.getLast().constraint()) < 0) {
        while (!kept.isEmpty()
            && Tolerance.compare(bill.authorisation(), kept.getLast().authorisation()) == 0) {
          kept.removeLast();
        }
        kept.addLast(bill);
      }
    }
    return List.copyOf(kept);
  }

  private static <S> Outcome<S> withoutPlan(Finding<Found> finding, Budget budget) {
    Outcome<S> outcome =
        finding.open().isEmpty()
            ? Outcome.infeasible(
                Proof.SEARCH,
                "every way to give the steps to users who may perform them breaks a capacity or a rule"
                    + " without a penalty")
            : Verdicts.unknown(budget);
    return outcome.withMetric("conflicts", finding.found().conflicts());
  }
}
