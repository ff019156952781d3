package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.api.Table;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.math.BigDecimal;
import java.util.List;

/** A plan's costs as the workflow states them, free of the rounding that the search may need. */
final class Bill {
  private final Tariff tariff;
  private final Plan plan;
  private final Table broken;
  private BigDecimal authorisation = BigDecimal.ZERO;
  private BigDecimal constraint = BigDecimal.ZERO;

  Bill(Model model, Prices prices, Archive.Point point) {
    Workflow workflow = model.workflow;
    int[] users = point.users();
    tariff = model.tariff;
    plan = new Plan(workflow, users);
    Table.Builder table = Table.builder(CostedPlan.BROKEN);
    for (int index = 0; index < model.constraints.length; index++) {
      if (!model.constraints[index].holds(users)) {
        Rule rule = workflow.rules().get(index);
        BigDecimal penalty = BigDecimal.valueOf(rule.penalty().orElseThrow());
        constraint = constraint.add(penalty);
        String number = String.valueOf(index + 1);
        table.add(rule.type().label(), number, rule.scope(), null, tariff.number(penalty));
      }
    }
    for (int step = 0; step < users.length; step++) {
      int user = users[step];
      boolean authorised = workflow.isAuthorised(user, step);
      BigDecimal cost =
          BigDecimal.valueOf(authorised ? workflow.cost(user, step) : prices.unauthorised());
      authorisation = authorisation.add(cost);
      if (workflow.doneBy(step) < 0) {
        authorisation = authorisation.add(Tariff.risk(workflow, prices, user));
      }
      if (!authorised) {
        List<String> steps = List.of(workflow.steps().get(step));
        table.add(
            CostedPlan.UNAUTHORISED, null, steps, workflow.users().get(user), tariff.number(cost));
      }
    }
    broken = table.build();
  }

  CostedPlan plan() {
    return new CostedPlan(plan, authorisation.doubleValue(), constraint.doubleValue());
  }

  Table broken() {
    return broken;
  }

  Number authorisation() {
    return tariff.number(authorisation);
  }

  Number constraint() {
    return tariff.number(constraint);
  }

  Number total() {
    return tariff.number(authorisation.add(constraint));
  }
}
