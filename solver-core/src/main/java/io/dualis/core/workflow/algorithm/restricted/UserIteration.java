package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.api.Wording;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.Verdicts;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides a workflow by going through its users, and keeping one partial plan of each equivalence
 * class (Cohen, Crampton, Gagarin, Gutin and Jones 2014).
 *
 * <p>Partial plans are equivalent if they staff the same steps and every rule's {@link Tracker} has
 * the same state. With at most w classes for a set of steps, it takes O(n m w 3^k) time for n
 * users, m rules and k steps. For user-independent rules and nested classes, w depends on k and the
 * depth of nesting alone.
 *
 * <p>Unlike the paper, it hashes the classes instead of sorting them, drops a partial plan that
 * leaves a step which no later user may perform, and stops at the first complete plan.
 */
final class UserIteration {
  static final String NAME = "user-iterative";

  private static final int MOST_STEPS = 30;
  private static final long MOST_BYTES = 256L << 20;
  private static final int BYTES_PER_PLAN = 128;

  /** A user's block, and the blocks of earlier users. */
  private record Blocks(int user, int block, @Nullable Blocks earlier) {}

  /** A partial plan, which equals those of its class. */
  private static final class Partial {
    final int staffed;
    final int[] states;
    final @Nullable Blocks blocks;

    Partial(int staffed, int[] states, @Nullable Blocks blocks) {
      this.staffed = staffed;
      this.states = states;
      this.blocks = blocks;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Partial partial
          && staffed == partial.staffed
          && Arrays.equals(states, partial.states);
    }

    @Override
    public int hashCode() {
      return 1_000_003 * Arrays.hashCode(states) + staffed;
    }
  }

  private final Workflow workflow;
  private final Meter meter;
  private final long mostBytes;
  private final UserOrder order;
  private final Trackers factory;
  private final Tracker[] trackers;
  private final int[] scopes;
  private final int[] states;
  private final int allSteps;
  private Set<Partial> kept = new LinkedHashSet<>();
  private int diversity;

  private UserIteration(Workflow workflow, Meter meter, long mostBytes) {
    this.workflow = workflow;
    this.meter = meter;
    this.mostBytes = mostBytes;
    order = UserOrder.byClasses(workflow);
    factory = new Trackers(workflow, order, meter);
    List<Rule> rules = workflow.rules();
    trackers = rules.stream().map(factory::of).toArray(Tracker[]::new);
    scopes = rules.stream().mapToInt(rule -> factory.mask(rule.scope())).toArray();
    states = new int[rules.size()];
    allSteps = factory.mask(workflow.steps());
  }

  static Outcome<Plan> solve(Workflow workflow, Budget budget) {
    return solve(workflow, budget, MOST_BYTES);
  }

  /** The same, with a given limit on the memory for partial plans. */
  static Outcome<Plan> solve(Workflow workflow, Budget budget, long mostBytes) {
    if (workflow.steps().size() > MOST_STEPS) {
      throw Restricted.refusal(
          NAME,
          "it has %s, and the limit is %s"
              .formatted(Wording.count(workflow.steps().size(), "step"), MOST_STEPS));
    }
    UserIteration iteration = new UserIteration(workflow, Meter.of(budget), mostBytes);
    return iteration.run().withMetric("diversity", iteration.diversity);
  }

  private Outcome<Plan> run() {
    int[] able = new int[order.size()];
    for (int step = 0; step < workflow.steps().size(); step++) {
      int bit = 1 << step;
      workflow.authorised(step).stream().forEach(user -> able[order.rank(user)] |= bit);
    }
    int[] ableLater = new int[order.size()];
    for (int rank = order.size() - 2; rank >= 0; rank--) {
      ableLater[rank] = ableLater[rank + 1] | able[rank + 1];
    }
    kept.add(new Partial(0, states.clone(), null));
    for (int rank = 0; rank < order.size(); rank++) {
      Set<Partial> before = kept;
      kept = new LinkedHashSet<>();
      for (Partial partial : before) {
        int open = allSteps & ~partial.staffed;
        Blocks complete = extend(partial, order.userAt(rank), open & able[rank], ableLater[rank]);
        if (complete != null) {
          return Verdicts.solved(workflow, plan(complete));
        }
        if (meter.isSpent()) {
          return meter.unknown();
        }
      }
    }
    return Verdicts.infeasible();
  }

  /**
   * Keeps each way to give the user some of the offered steps, or none.
   *
   * @return a complete plan if one arises
   */
  private @Nullable Blocks extend(Partial partial, int user, int offered, int ableLater) {
    int due = allSteps & ~partial.staffed & ~ableLater;
    if ((due & ~offered) != 0) {
      return null;
    }
    int optional = offered & ~due;
    int chosen = optional;
    do {
      int block = due | chosen;
      if (Integer.bitCount(block) <= workflow.capacity(user) && advance(partial, user, block)) {
        Blocks blocks = block == 0 ? partial.blocks : new Blocks(user, block, partial.blocks);
        if ((partial.staffed | block) == allSteps) {
          return blocks;
        }
        keep(partial.staffed | block, blocks);
      }
      chosen = (chosen - 1) & optional;
    } while (meter.affords(trackers.length + 1L) && chosen != optional);
    return null;
  }

  /** Computes the states after the user's block; false if a rule is broken. */
  private boolean advance(Partial partial, int user, int block) {
    int open = ~(partial.staffed | block);
    for (int rule = 0; rule < trackers.length; rule++) {
      int state = partial.states[rule];
      if ((block & scopes[rule]) != 0) {
        state = trackers[rule].next(state, user, block & scopes[rule], open & scopes[rule]);
      }
      states[rule] = state == Tracker.BROKEN ? state : trackers[rule].after(state, user);
      if (states[rule] == Tracker.BROKEN) {
        return false;
      }
    }
    return true;
  }

  private void keep(int staffed, @Nullable Blocks blocks) {
    kept.add(new Partial(staffed, states.clone(), blocks));
    diversity = Math.max(diversity, kept.size());
    long bytesPerPlan = BYTES_PER_PLAN + (long) Integer.BYTES * states.length;
    // The plans from before this user are held too.
    if (2 * bytesPerPlan * kept.size() + factory.bytes() > mostBytes) {
      throw Restricted.refusal(
          NAME,
          "it has over %s that are not equivalent, which is beyond the limit of %s MB"
              .formatted(Wording.count(kept.size() - 1, "partial plan"), mostBytes >> 20));
    }
  }

  private int[] plan(Blocks complete) {
    int[] userOf = new int[workflow.steps().size()];
    for (Blocks last = complete; last != null; last = last.earlier()) {
      for (int rest = last.block(); rest != 0; rest &= rest - 1) {
        userOf[Integer.numberOfTrailingZeros(rest)] = last.user();
      }
    }
    return userOf;
  }
}
