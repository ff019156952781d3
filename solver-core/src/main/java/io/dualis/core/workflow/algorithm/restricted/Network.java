package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.restricted.Comparison.Operator;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A workflow as a constraint network: steps are variables, and users are their values. */
final class Network {
  /** Where arc consistency left a step without users. */
  record WipeOut(int step, Rule rule) {}

  final BitSet[] domains;

  private final Workflow workflow;
  private final List<Constraint> constraints = new ArrayList<>();

  /** Takes a workflow whose rules it {@linkplain #expresses expresses}. */
  Network(Workflow workflow) {
    this.workflow = workflow;
    BitSet idle = new BitSet();
    IntStream.range(0, workflow.users().size())
        .filter(user -> workflow.capacity(user) == 0)
        .forEach(idle::set);
    domains = new BitSet[workflow.steps().size()];
    Arrays.setAll(domains, workflow::authorised);
    Arrays.stream(domains).forEach(domain -> domain.andNot(idle));
    workflow.rules().forEach(this::post);
  }

  /** A user-independent rule has constraints only if it binds, separates or demands nothing. */
  static boolean expresses(Workflow workflow, Rule rule) {
    return !rule.type().isUserIndependent()
        || RegularRule.of(workflow, rule)
            .filter(RegularRule::isHereditary)
            .filter(form -> form.binds() || form.max <= 1 || form.max >= form.scope.length)
            .isPresent();
  }

  /** Whether the rule becomes a constraint for each pair of its steps. */
  static boolean separates(Workflow workflow, Rule rule) {
    return rule.type() == Rule.Type.DIFFERENT_CLASS
        || RegularRule.of(workflow, rule).filter(form -> form.max == 1).isPresent();
  }

  /**
   * Enforces generalised arc consistency, by AC-3 (Mackworth 1977), unless the meter stops it. No
   * domain may be empty.
   */
  Optional<WipeOut> narrow(Meter meter) {
    List<List<Constraint>> constraintsOf = new ArrayList<>();
    Arrays.stream(domains).forEach(domain -> constraintsOf.add(new ArrayList<>()));
    for (Constraint constraint : constraints) {
      Arrays.stream(constraint.steps).forEach(step -> constraintsOf.get(step).add(constraint));
    }
    int[] size = Arrays.stream(domains).mapToInt(BitSet::cardinality).toArray();
    Deque<Constraint> queue = new ArrayDeque<>(constraints);
    Set<Constraint> queued = new HashSet<>(constraints);
    while (!queue.isEmpty() && meter.affords(1)) {
      Constraint constraint = queue.removeFirst();
      constraint.narrow(domains, meter);
      for (int step : constraint.steps) {
        int left = domains[step].cardinality();
        if (left == 0) {
          return Optional.of(new WipeOut(step, constraint.rule));
        }
        if (left < size[step]) {
          size[step] = left;
          constraintsOf.get(step).stream().filter(queued::add).forEach(queue::addLast);
        }
      }
      queued.remove(constraint);
    }
    return Optional.empty();
  }

  /** The constraints that users from the arc consistent domains can still break. */
  List<Constraint> active(Meter meter) {
    return constraints.stream()
        .filter(each -> !meter.affords(workflow.users().size()) || !each.isEntailed(domains))
        .toList();
  }

  private void post(Rule rule) {
    int[] steps = workflow.stepIndexes(rule.scope());
    switch (rule.type()) {
      case SAME_CLASS -> chain(rule, steps, Operator.EQUAL, classes(rule));
      case DIFFERENT_CLASS -> separate(rule, steps, classes(rule));
      case SENIOR -> chain(rule, steps, Operator.LESS, classes(rule));
      case ONE_TEAM -> constraints.add(new Teams(workflow, rule));
      case RELATION -> constraints.add(new Tuples(rule, steps, Tuples.allowed(workflow, rule)));
      default -> postRegular(rule, RegularRule.of(workflow, rule).orElseThrow());
    }
  }

  private void postRegular(Rule rule, RegularRule form) {
    if (!form.admits(form.binds() ? form.scope.length : 1, false)) {
      constraints.add(new Tuples(rule, form.scope, List.of()));
    } else if (form.binds()) {
      chain(rule, form.scope, Operator.EQUAL, IntUnaryOperator.identity());
    } else if (form.max == 1) {
      separate(rule, form.scope, IntUnaryOperator.identity());
    }
  }

  private IntUnaryOperator classes(Rule rule) {
    return workflow.attribute(rule.attribute())::classOf;
  }

  private void chain(Rule rule, int[] steps, Operator operator, IntUnaryOperator key) {
    for (int i = 1; i < steps.length; i++) {
      constraints.add(new Comparison(rule, steps[i - 1], operator, steps[i], key));
    }
  }

  private void separate(Rule rule, int[] steps, IntUnaryOperator key) {
    for (int i = 1; i < steps.length; i++) {
      for (int j = 0; j < i; j++) {
        constraints.add(new Comparison(rule, steps[j], Operator.DIFFERENT, steps[i], key));
      }
    }
  }
}
