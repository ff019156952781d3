package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.model.Rule;
import java.util.BitSet;

/**
 * A rule, or a part of one, as a relation on the users of some steps. A step's domain is the set of
 * users still possible for it. Methods other than {@link #narrow} need arc consistent domains.
 */
abstract class Constraint {
  final Rule rule;
  final int[] steps;

  Constraint(Rule rule, int[] steps) {
    this.rule = rule;
    this.steps = steps;
  }

  /** Removes from its steps' domains every user who is in no allowed tuple within them. */
  abstract void narrow(BitSet[] domains, Meter meter);

  /** True only if every tuple within the domains is allowed. */
  abstract boolean isEntailed(BitSet[] domains);

  /** True only if the maximum of any two allowed tuples within the domains is allowed. */
  abstract boolean isMaxClosed(BitSet[] domains, UserOrder order, Meter meter);

  /** For a constraint on two steps, the users of the second that go with a user of the first. */
  abstract BitSet partners(int user, BitSet[] domains);
}
