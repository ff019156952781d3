package io.dualis.core.workflow.check;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A plan that breaks nothing but what has a price, and its costs in exact decimal arithmetic. */
final class CostChecker {
  private static final BigDecimal MOST_EXACT = BigDecimal.valueOf(1L << 53);

  private record Breach(String type, String rule, List<String> steps, String user) {
    @Override
    public String toString() {
      return (rule.isEmpty() ? "" : "rule " + Wording.quote(rule) + ", ")
          + Wording.printable(type)
          + " ("
          + Wording.list(steps)
          + ")"
          + (user.isEmpty() ? "" : " by " + Wording.quote(user));
    }
  }

  private final Map<Breach, Double> breaches = new LinkedHashMap<>();
  private BigDecimal authorisationCost = BigDecimal.ZERO;
  private BigDecimal constraintCost = BigDecimal.ZERO;

  CostChecker(Workflow workflow, Prices prices, PlanChecker plan) {
    for (int step = 0; step < workflow.steps().size(); step++) {
      int user = plan.userOf(step);
      boolean unfinished = workflow.doneBy(step) < 0;
      double cost = workflow.cost(user, step);
      if (unfinished && prices.allowsUnauthorised() && !workflow.isAuthorised(user, step)) {
        cost = prices.unauthorised();
        List<String> steps = List.of(workflow.steps().get(step));
        breaches.put(
            new Breach(CostedPlan.UNAUTHORISED, "", steps, workflow.users().get(user)), cost);
      } else {
        plan.requireAuthorised(step);
      }
      BigDecimal chance = BigDecimal.valueOf(unfinished ? workflow.absence(user) : 0);
      authorisationCost =
          authorisationCost
              .add(BigDecimal.valueOf(cost))
              .add(chance.multiply(BigDecimal.valueOf(prices.absence())));
    }
    int number = 0;
    for (Rule rule : workflow.rules()) {
      number++;
      if (rule.penalty().isEmpty()) {
        plan.require(rule);
      } else if (!plan.holds(rule)) {
        double penalty = rule.penalty().getAsDouble();
        breaches.put(
            new Breach(rule.type().label(), String.valueOf(number), rule.scope(), ""), penalty);
        constraintCost = constraintCost.add(BigDecimal.valueOf(penalty));
      }
    }
  }

  BigDecimal authorisationCost() {
    return authorisationCost;
  }

  BigDecimal constraintCost() {
    return constraintCost;
  }

  Number total() {
    return number(authorisationCost.add(constraintCost));
  }

  /** Confirms that the table lists all that the plan breaks, once and at its price, and no more. */
  void confirm(Table broken) {
    Map<Breach, Double> unlisted = new LinkedHashMap<>(breaches);
    for (int row = 0; row < broken.size(); row++) {
      Breach breach =
          new Breach(
              broken.text(row, "type"),
              broken.cell(row, "rule") instanceof String rule ? rule : "",
              broken.texts(row, "steps"),
              broken.cell(row, "user") instanceof String user ? user : "");
      Double cost = unlisted.remove(breach);
      if (cost == null) {
        throw new Rejection("the table broken lists " + breach + " wrongly or twice");
      }
      requireCost("the cost of " + breach, broken.number(row, "cost"), BigDecimal.valueOf(cost));
    }
    if (!unlisted.isEmpty()) {
      throw new Rejection("the table broken leaves out " + unlisted.keySet().iterator().next());
    }
  }

  /** Confirms a claim: exactly against a whole number, and otherwise within the tolerance. */
  static void requireCost(String what, double claim, BigDecimal cost) {
    Number truth = number(cost);
    if (truth instanceof Long
        ? claim != truth.doubleValue()
        : Tolerance.compare(claim, truth) != 0) {
      throw new Rejection(
          "%s is given as %s, but is %s"
              .formatted(what, Wording.number(claim), Wording.number(truth)));
    }
  }

  private static Number number(BigDecimal value) {
    if (value.stripTrailingZeros().scale() <= 0 && value.compareTo(MOST_EXACT) <= 0) {
      return value.longValueExact();
    }
    return value.doubleValue();
  }
}
