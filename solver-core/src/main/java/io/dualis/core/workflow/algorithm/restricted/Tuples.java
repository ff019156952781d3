package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A relation that lists the tuples it allows. */
final class Tuples extends Constraint {
  /** Distinct, in lexicographic order, and within the domains when they were last narrowed. */
  private List<int[]> tuples;

  Tuples(Rule rule, int[] steps, List<int[]> tuples) {
    super(rule, steps);
    this.tuples = tuples;
  }

  /** A relation's tuples by the users' places, distinct and in lexicographic order. */
  static List<int[]> allowed(Workflow workflow, Rule rule) {
    return rule.allowed().stream()
        .distinct()
        .map(workflow::userIndexes)
        .sorted(Arrays::compare)
        .toList();
  }

  @Override
  void narrow(BitSet[] domains, Meter meter) {
    meter.spend((long) tuples.size() * steps.length);
    tuples = tuples.stream().filter(tuple -> isWithin(tuple, domains)).toList();
    for (int i = 0; i < steps.length; i++) {
      domains[steps[i]].clear();
      for (int[] tuple : tuples) {
        domains[steps[i]].set(tuple[i]);
      }
    }
  }

  @Override
  boolean isEntailed(BitSet[] domains) {
    long product = 1;
    for (int i = 0; i < steps.length && product <= tuples.size(); i++) {
      product *= domains[steps[i]].cardinality();
    }
    return product == tuples.size();
  }

  @Override
  boolean isMaxClosed(BitSet[] domains, UserOrder order, Meter meter) {
    int[] max = new int[steps.length];
    for (int i = 0; i < tuples.size() && meter.affords((long) i * steps.length); i++) {
      int[] tuple = tuples.get(i);
      for (int[] other : tuples.subList(0, i)) {
        for (int place = 0; place < max.length; place++) {
          max[place] = order.max(tuple[place], other[place]);
        }
        if (Collections.binarySearch(tuples, max, Arrays::compare) < 0) {
          return false;
        }
      }
    }
    return !meter.isSpent();
  }

  @Override
  BitSet partners(int user, BitSet[] domains) {
    BitSet partners = new BitSet();
    // No user has a negative place, so the search ends just before this user's tuples.
    int start = -1 - Collections.binarySearch(tuples, new int[] {user, -1}, Arrays::compare);
    for (int i = start; i < tuples.size() && tuples.get(i)[0] == user; i++) {
      partners.set(tuples.get(i)[1]);
    }
    return partners;
  }

  private boolean isWithin(int[] tuple, BitSet[] domains) {
    return IntStream.range(0, steps.length).allMatch(i -> domains[steps[i]].get(tuple[i]));
  }
}
