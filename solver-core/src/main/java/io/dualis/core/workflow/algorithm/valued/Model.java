package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A workflow as the search reads it: steps and users by their places, and costs in units. */
final class Model implements Serializable {
  private static final long serialVersionUID = 1L;

  final Workflow workflow;
  final Tariff tariff;
  final int steps;
  final int users;
  final Constraint[] constraints;

  /** By step, the rules about it. */
  final Constraint[][] constraintsOf;

  /** The least capacity of any user. */
  final int leastCapacity;

  Model(Workflow workflow, Prices prices) {
    this.workflow = workflow;
    steps = workflow.steps().size();
    users = workflow.users().size();
    tariff = new Tariff(workflow, prices);
    constraints = new Constraint[workflow.rules().size()];
    Arrays.setAll(constraints, rule -> Constraint.of(workflow, rule));
    constraintsOf = byStep();
    leastCapacity = IntStream.range(0, users).map(workflow::capacity).min().orElse(0);
    if (prices.allowsUnauthorised()) {
      checkAttributes();
    }
  }

  /** A new set of the users who may perform a step, at whatever cost. */
  BitSet candidates(int step) {
    return tariff.unauthorised() == Tariff.NEVER || workflow.doneBy(step) >= 0
        ? workflow.authorised(step)
        : workflow.everyone();
  }

  /** The archive with a plan of candidates, if that keeps all that is hard and is good enough. */
  Archive offer(int[] plan, Archive archive) {
    long authorisation = 0;
    for (int step = 0; step < steps; step++) {
      authorisation += tariff.cost(step, plan[step]);
    }
    long constraint = 0;
    for (int rule = 0; rule < constraints.length && constraint < Tariff.NEVER; rule++) {
      constraint += constraints[rule].holds(plan) ? 0 : tariff.penalty(rule);
    }
    if (!archive.admits(authorisation, constraint, authorisation + constraint)
        || overloaded(plan) >= 0) {
      return archive;
    }
    return archive.with(
        new Archive.Point(Arrays.stream(plan).boxed().toList(), authorisation, constraint));
  }

  /** A user to whom the plan gives more steps than the capacity, or -1. */
  int overloaded(int[] plan) {
    if (leastCapacity >= steps) {
      return -1;
    }
    int[] sorted = plan.clone();
    Arrays.sort(sorted);
    int load = 0;
    for (int i = 0; i < steps; i++) {
      load = i > 0 && sorted[i] == sorted[i - 1] ? load + 1 : 1;
      if (load > workflow.capacity(sorted[i])) {
        return sorted[i];
      }
    }
    return -1;
  }

  private Constraint[][] byStep() {
    List<List<Constraint>> lists = new ArrayList<>();
    IntStream.range(0, steps).forEach(step -> lists.add(new ArrayList<>()));
    for (Constraint constraint : constraints) {
      Arrays.stream(constraint.scope).forEach(step -> lists.get(step).add(constraint));
    }
    return lists.stream().map(list -> list.toArray(Constraint[]::new)).toArray(Constraint[][]::new);
  }

  /** One rule of each type stands for all that need the same attribute of everyone. */
  private void checkAttributes() {
    Set<String> checked = new HashSet<>();
    for (Rule rule : workflow.rules()) {
      if (checked.add(rule.type() + " " + rule.attribute())) {
        workflow.checkAttribute(rule, workflow.everyone());
      }
    }
  }
}
