package io.dualis.core.workflow;

import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/** Seeded workflows with costs and penalties, and their fronts by trying every plan. */
public final class PricedWorkflows {
  private static final List<String> ATTRIBUTES = List.of("section", "department", "site", "grade");

  /** The two costs of a plan. */
  public record Costs(double authorisation, double constraint) {}

  private PricedWorkflows() {}

  /** A small workflow with rules of every type. One in three has its costs in tenths. */
  public static Workflow small(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomWorkflows shape = RandomWorkflows.mixed(seed);
    for (int more = random.nextInt(5); more > 0; more--) {
      shape.rules(Rule.Type.values()[random.nextInt(12)], 1, random.nextInt(2, 7));
    }
    int range = random.nextInt(2, 30);
    double unit = seed % 3 == 0 ? 10 : 1;
    return priced(shape.build(), seed, () -> random.nextInt(range) / unit, 0.8);
  }

  /** Prices that allow unauthorised users half the time, and sometimes charge for absence. */
  public static Prices prices(long seed) {
    SplittableRandom random = new SplittableRandom(-seed);
    double unauthorised = random.nextBoolean() ? random.nextInt(20) : Double.POSITIVE_INFINITY;
    return new Prices(unauthorised, random.nextInt(4) == 0 ? random.nextInt(30) : 0);
  }

  /** A copy of a workflow with attributes, with drawn costs and a share of its rules soft. */
  public static Workflow priced(Workflow plain, long seed, DoubleSupplier cost, double soft) {
    SplittableRandom random = new SplittableRandom(31 * seed + 7);
    Workflow.Builder builder = staff(plain);
    for (int step = 0; step < plain.steps().size(); step++) {
      String id = plain.steps().get(step);
      plain.authorised(step).stream()
          .forEach(user -> builder.authoriseAt(cost.getAsDouble(), plain.users().get(user), id));
    }
    for (int user = 0; user < plain.users().size(); user++) {
      String id = plain.users().get(user);
      builder.absence(id, random.nextInt(10) / 10.0);
      for (String name : ATTRIBUTES) {
        builder.attribute(id, name, plain.attribute(name).classOf(user));
      }
    }
    for (Rule rule : plain.rules()) {
      builder.rule(random.nextDouble() < soft ? rule.withPenalty(cost.getAsDouble()) : rule);
    }
    return builder.build();
  }

  /** The whole front, by rising authorisation cost. */
  public static List<Costs> front(Workflow workflow, Prices prices) {
    Workflow.Builder open = staff(workflow);
    BitSet everyone = new BitSet();
    everyone.set(0, workflow.users().size());
    for (int step = 0; step < workflow.steps().size(); step++) {
      open.authoriseAll(prices.allowsUnauthorised() ? everyone : workflow.authorised(step), step);
    }
    TreeMap<Long, Long> least = new TreeMap<>();
    BruteForce.forEachPlan(
        open.build(),
        plan -> {
          long constraint = 0;
          for (Rule rule : workflow.rules()) {
            if (!BruteForce.holds(workflow, rule, plan)) {
              if (rule.penalty().isEmpty()) {
                return;
              }
              constraint += tenths(rule.penalty().getAsDouble());
            }
          }
          least.merge(authorisationTenths(workflow, prices, plan), constraint, Math::min);
        });
    List<Costs> front = new ArrayList<>();
    least.forEach(
        (authorisation, constraint) -> {
          if (front.isEmpty() || constraint / 10.0 < front.get(front.size() - 1).constraint()) {
            front.add(new Costs(authorisation / 10.0, constraint / 10.0));
          }
        });
    return front;
  }

  /** The least total on a front that is not empty. */
  public static double leastTotal(List<Costs> front) {
    return front.stream()
        .map(p -> BigDecimal.valueOf(p.authorisation()).add(BigDecimal.valueOf(p.constraint())))
        .mapToDouble(BigDecimal::doubleValue)
        .min()
        .orElseThrow();
  }

  private static long authorisationTenths(Workflow workflow, Prices prices, int[] plan) {
    long sum = 0;
    for (int step = 0; step < plan.length; step++) {
      int user = plan[step];
      boolean authorised = workflow.isAuthorised(user, step);
      sum += tenths(authorised ? workflow.cost(user, step) : prices.unauthorised());
      sum += workflow.doneBy(step) < 0 ? tenths(prices.absence() * workflow.absence(user)) : 0;
    }
    return sum;
  }

  private static long tenths(double cost) {
    return Math.round(10 * cost);
  }

  /** The steps, users, capacities and finished steps. */
  private static Workflow.Builder staff(Workflow workflow) {
    Workflow.Builder builder = Workflow.builder();
    workflow.steps().forEach(builder::step);
    for (String user : workflow.users()) {
      builder.user(user).capacity(user, workflow.capacity(workflow.userIndex(user)));
    }
    for (int step = 0; step < workflow.steps().size(); step++) {
      if (workflow.doneBy(step) >= 0) {
        builder.done(workflow.steps().get(step), workflow.users().get(workflow.doneBy(step)));
      }
    }
    return builder;
  }
}
