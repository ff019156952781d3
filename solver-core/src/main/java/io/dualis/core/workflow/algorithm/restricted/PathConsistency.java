package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides an arc consistent network of 0/1/all constraints (Cooper, Cohen and Jeavons 1994). In a
 * path consistent one, any compatible choices extend to a solution, so no choice is ever undone.
 *
 * <p>A value is a step with one of its users. Passes repeat until nothing changes, as in PC-1, and
 * each takes O(v³ / 64) time for v values. Steps without constraints take no part.
 */
final class PathConsistency {
  static final int MOST_VALUES = 4096;

  private final BitSet[] domains;
  private final Meter meter;
  private final int[] steps;

  /** Where the values of each of {@link #steps} begin, and at last their number. */
  private final int[] start;

  private final int[] userOf;

  /** For each value, those that can occur with it; of its own step, only itself. Symmetric. */
  private final BitSet[] compatible;

  private final BitSet reached = new BitSet();
  private final BitSet lost = new BitSet();

  PathConsistency(List<Constraint> constraints, BitSet[] domains, Meter meter) {
    this.domains = domains;
    this.meter = meter;
    steps = constrainedSteps(constraints).toArray();
    userOf = Arrays.stream(steps).flatMap(step -> domains[step].stream()).toArray();
    start = new int[steps.length + 1];
    compatible = new BitSet[userOf.length];
    for (int i = 0; i < steps.length; i++) {
      start[i + 1] = start[i] + domains[steps[i]].cardinality();
      for (int value = start[i]; value < start[i + 1]; value++) {
        compatible[value] = new BitSet();
        compatible[value].set(0, userOf.length);
        compatible[value].clear(start[i], start[i + 1]);
        compatible[value].set(value);
      }
    }
    constraints.forEach(this::post);
  }

  static long values(List<Constraint> constraints, BitSet[] domains) {
    return constrainedSteps(constraints).mapToLong(step -> domains[step].cardinality()).sum();
  }

  /** Whether there are two steps, and each user of either goes with one or all of the other's. */
  static boolean isZeroOneAll(Constraint constraint, BitSet[] domains, Meter meter) {
    if (constraint.steps.length != 2) {
      return false;
    }
    int[] rows = domains[constraint.steps[0]].stream().toArray();
    int[] columns = domains[constraint.steps[1]].stream().toArray();
    int[] inColumn = new int[columns.length];
    for (int user : rows) {
      BitSet partners = constraint.partners(user, domains);
      if (!meter.affords(columns.length) || !isOneOrAll(partners.cardinality(), columns.length)) {
        return false;
      }
      partners.stream().forEach(partner -> inColumn[Arrays.binarySearch(columns, partner)]++);
    }
    return Arrays.stream(inColumn).allMatch(partners -> isOneOrAll(partners, rows.length));
  }

  /** Each step's user; empty if there is no solution or the meter has stopped. */
  Optional<int[]> solve() {
    boolean changed = true;
    while (changed && !meter.isSpent()) {
      changed = false;
      for (int value = 0; value < userOf.length; value++) {
        for (int via = 0; via < steps.length && !meter.isSpent(); via++) {
          changed |= revise(value, via);
        }
      }
    }
    return meter.isSpent() || compatible(0).isEmpty() ? Optional.empty() : Optional.of(choose());
  }

  private void post(Constraint constraint) {
    int first = Arrays.binarySearch(steps, constraint.steps[0]);
    int second = Arrays.binarySearch(steps, constraint.steps[1]);
    int columns = start[second + 1] - start[second];
    for (int value = start[first]; value < start[first + 1] && meter.affords(columns); value++) {
      BitSet partners = constraint.partners(userOf[value], domains);
      for (int other = start[second]; other < start[second + 1]; other++) {
        if (!partners.get(userOf[other])) {
          compatible[value].clear(other);
          compatible[other].clear(value);
        }
      }
    }
  }

  /** Keeps of the value's partners those that share with it some value of the given step. */
  private boolean revise(int value, int via) {
    BitSet partners = compatible[value];
    meter.spend((start[via + 1] - start[via]) * (1L + userOf.length / Long.SIZE));
    reached.clear();
    for (int link = partners.nextSetBit(start[via]);
        link >= 0 && link < start[via + 1];
        link = partners.nextSetBit(link + 1)) {
      reached.or(compatible[link]);
    }
    lost.clear();
    lost.or(partners);
    lost.andNot(reached);
    for (int other = lost.nextSetBit(0); other >= 0; other = lost.nextSetBit(other + 1)) {
      partners.clear(other);
      compatible[other].clear(value);
    }
    return !lost.isEmpty();
  }

  /** The values that can occur with some value of the step. */
  private BitSet compatible(int step) {
    BitSet values = new BitSet();
    Arrays.stream(compatible, start[step], start[step + 1]).forEach(values::or);
    return values;
  }

  private int[] choose() {
    int[] plan = Arrays.stream(domains).mapToInt(domain -> domain.nextSetBit(0)).toArray();
    BitSet possible = compatible(0);
    for (int i = 0; i < steps.length; i++) {
      int value = possible.nextSetBit(start[i]);
      plan[steps[i]] = userOf[value];
      possible.and(compatible[value]);
    }
    return plan;
  }

  private static boolean isOneOrAll(int partners, int all) {
    return partners == 1 || partners == all;
  }

  private static IntStream constrainedSteps(List<Constraint> constraints) {
    return constraints.stream().flatMapToInt(each -> Arrays.stream(each.steps)).distinct().sorted();
  }
}
