package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.api.Wording;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.Verdicts;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides a workflow with regular rules by partitioning its steps into one eligible block for each
 * user (Crampton, Gutin and Yeo 2013), in O(n k² 2^k + m 2^k) time for n users, k bundles of bound
 * steps and m rules.
 *
 * <p>The paper counts weighted partitions by inclusion and exclusion. This multiplies in one user's
 * blocks at a time by {@link SubsetConvolution}, and keeps only which sets can be covered, so that
 * numbers stay small and the plan can be read back. If all rules are hereditary, the {@link
 * UserKernel} leaves at most k users, and blocks may overlap, which saves a factor of k.
 */
final class SetPartitioning {
  static final String NAME = "partition";

  private static final int UNCOVERED = Integer.MAX_VALUE;
  private static final int BY_NOBODY = -1;

  /** All that matters of a user: the bundles that the user may perform, and a capacity. */
  private record Profile(int bundles, int capacity) {}

  private final Workflow workflow;
  private final Bundles bundles;
  private final Meter meter;
  private final BitSet[] usersOf;
  private final boolean[] eligible;
  private final int[] size;

  /** For each set of bundles, the first user who covers it with the help of earlier ones. */
  private final int[] coveredBy;

  private SetPartitioning(Workflow workflow, Bundles bundles, Meter meter) {
    this.workflow = workflow;
    this.bundles = bundles;
    this.meter = meter;
    usersOf = bundles.users();
    eligible = new boolean[1 << bundles.count()];
    Arrays.fill(eligible, true);
    size = new int[eligible.length];
    bundles.tally(IntStream.range(0, workflow.steps().size()).toArray(), size);
    coveredBy = new int[eligible.length];
    Arrays.fill(coveredBy, UNCOVERED);
    coveredBy[0] = BY_NOBODY;
  }

  static Outcome<Plan> solve(Workflow workflow, Budget budget) {
    List<RegularRule> rules = new ArrayList<>();
    for (Rule rule : workflow.rules()) {
      rules.add(
          RegularRule.of(workflow, rule)
              .orElseThrow(() -> Restricted.refusal(NAME, "the rule " + rule + " is not regular")));
    }
    Bundles bundles = new Bundles(workflow, rules);
    if (bundles.count() > SubsetConvolution.MOST_ITEMS) {
      throw Restricted.refusal(
          NAME,
          "it has %s, counting bound ones as one, and the limit is %s"
              .formatted(Wording.count(bundles.count(), "step"), SubsetConvolution.MOST_ITEMS));
    }
    return new SetPartitioning(workflow, bundles, Meter.of(budget)).run(rules);
  }

  private Outcome<Plan> run(List<RegularRule> rules) {
    boolean hereditary = rules.stream().allMatch(RegularRule::isHereditary);
    BitSet users = new BitSet();
    if (hereditary) {
      users.or(UserKernel.of(usersOf, workflow.users().size()));
    } else {
      Arrays.stream(usersOf).forEach(users::or);
    }
    strikeIneligible(rules);
    cover(users, new SubsetConvolution(bundles.count(), !hereditary, meter));
    Outcome<Plan> outcome;
    if (isCovered()) {
      outcome = Verdicts.solved(workflow, plan());
    } else {
      outcome = meter.isSpent() ? meter.unknown() : Verdicts.infeasible();
    }
    return outcome.withMetric("usersKept", users.cardinality());
  }

  private void strikeIneligible(List<RegularRule> rules) {
    int[] inScope = new int[eligible.length];
    for (int i = 0; i < rules.size() && meter.affords(eligible.length); i++) {
      RegularRule rule = rules.get(i);
      int anchor = rule.anchor == RegularRule.NO_ANCHOR ? 0 : 1 << bundles.of(rule.anchor);
      bundles.tally(rule.scope, inScope);
      for (int set = 0; set < eligible.length; set++) {
        eligible[set] &= rule.admits(inScope[set], (set & anchor) != 0);
      }
    }
  }

  /** Products commute, so once a user has added nothing, no later one of that profile can. */
  private void cover(BitSet users, SubsetConvolution product) {
    Set<Profile> useless = new HashSet<>();
    for (int user = users.nextSetBit(0);
        user >= 0 && !isCovered() && !meter.isSpent();
        user = users.nextSetBit(user + 1)) {
      Profile profile = profile(user);
      if (!useless.contains(profile) && !add(user, profile, product)) {
        useless.add(profile);
      }
    }
  }

  /** Tells whether the user covers any further set. */
  private boolean add(int user, Profile profile, SubsetConvolution product) {
    if (!product.multiply(
        set -> coveredBy[set] != UNCOVERED, block -> fits(block, profile), profile.bundles())) {
      return false;
    }
    boolean added = false;
    for (int set = 0; set < coveredBy.length; set++) {
      if (coveredBy[set] == UNCOVERED && product.has(set)) {
        coveredBy[set] = user;
        added = true;
      }
    }
    return added;
  }

  private int[] plan() {
    int[] userOf = new int[bundles.count()];
    int set = coveredBy.length - 1;
    while (set != 0) {
      int user = coveredBy[set];
      Profile profile = profile(user);
      int within = set & profile.bundles();
      int block = within;
      while (!fits(block, profile) || coveredBy[set & ~block] >= user) {
        block = (block - 1) & within;
      }
      for (int rest = block; rest != 0; rest &= rest - 1) {
        userOf[Integer.numberOfTrailingZeros(rest)] = user;
      }
      set &= ~block;
    }
    return IntStream.range(0, workflow.steps().size()).map(s -> userOf[bundles.of(s)]).toArray();
  }

  private boolean isCovered() {
    return coveredBy[coveredBy.length - 1] != UNCOVERED;
  }

  private boolean fits(int block, Profile profile) {
    return eligible[block] && size[block] <= profile.capacity();
  }

  private Profile profile(int user) {
    int able = 0;
    for (int bundle = 0; bundle < usersOf.length; bundle++) {
      able |= usersOf[bundle].get(user) ? 1 << bundle : 0;
    }
    return new Profile(able, Math.min(workflow.capacity(user), size[able]));
  }
}
