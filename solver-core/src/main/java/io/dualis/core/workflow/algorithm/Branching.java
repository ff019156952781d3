package io.dualis.core.workflow.algorithm;

import java.util.Arrays;
import java.util.List;

/**
 * Chooses the literal to affirm next. It never joins blocks that no rule asks it to join.
 *
 * <p>An unmet at-most rule is the more <em>urgent</em> the fewer open pairs its clauses have. The
 * <em>pressure</em> on a block adds up the urgency of the pairs that could join it to another, and
 * grows with its part in recent conflicts. Joining two blocks under high pressure takes the most
 * options from the most urgent rules, and so leads to a conflict soonest.
 */
final class Branching {
  /** Returned instead of a literal when every demand and choice is met. */
  static final int SATISFIED = -1;

  /** The urgency of an unmet clause by its number of open pairs. */
  private static final double[] URGENCY = new double[Long.SIZE];

  static {
    Arrays.setAll(URGENCY, open -> open == 0 ? 0 : 1.0 / (open * open * open));
  }

  private final Trail trail;
  private final Blocks blocks;
  private final Activity activity;
  private final Demand[] demands;
  private final List<int[]> choices;
  private final double[] pressure;
  private final double[] heat;

  /** The open pairs of the unmet rules, with their blocks and the weight of their rule. */
  private final int[] candidates;

  private final int[] firstBlocks;
  private final int[] secondBlocks;
  private final double[] weights;
  private int count;

  Branching(int steps, Trail trail, Blocks blocks, Activity activity, Encoding encoding) {
    this.trail = trail;
    this.blocks = blocks;
    this.activity = activity;
    demands = encoding.demands().toArray(new Demand[0]);
    choices = encoding.choices();
    pressure = new double[steps];
    heat = new double[steps];
    int pairs = 0;
    for (Demand demand : demands) {
      pairs += demand.pairs.length;
    }
    candidates = new int[pairs];
    firstBlocks = new int[pairs];
    secondBlocks = new int[pairs];
    weights = new double[pairs];
  }

  /**
   * The best pair of a demand or option of a choice, whichever is more active, or {@link
   * #SATISFIED}.
   */
  int next() {
    int pair = bestPair();
    int option = bestOption();
    if (pair == SATISFIED || option == SATISFIED) {
      return Math.max(pair, option);
    }
    return activity.ofLiteral(pair) > activity.ofLiteral(option) ? pair : option;
  }

  private int bestPair() {
    Arrays.fill(pressure, 0);
    count = 0;
    for (Demand demand : demands) {
      nominate(demand);
    }
    if (count > 0) {
      weighByActivity();
    }
    int best = SATISFIED;
    double highest = -1;
    for (int i = 0; i < count; i++) {
      double score = weights[i] * pressure[firstBlocks[i]] * pressure[secondBlocks[i]];
      if (score > highest) {
        highest = score;
        best = candidates[i];
      }
    }
    return best;
  }

  /** Makes candidates of the rule's open pairs, unless it is met. */
  private void nominate(Demand demand) {
    long open = 0;
    long held = 0;
    for (int i = 0; i < demand.pairs.length; i++) {
      byte value = trail.value(demand.pairs[i]);
      open |= (long) Trail.oneIfOpen(value) << i;
      held |= (long) Trail.oneIfTrue(value) << i;
    }
    double urgency = 0;
    for (long clause : demand.clauseSets) {
      urgency += URGENCY[(clause & held) == 0 ? Long.bitCount(clause & open) : 0];
    }
    if (urgency == 0) {
      return;
    }
    double weight = Math.sqrt(urgency);
    for (; open != 0; open &= open - 1) {
      int i = Long.numberOfTrailingZeros(open);
      int first = blocks.of(demand.firsts[i]);
      int second = blocks.of(demand.seconds[i]);
      pressure[first] += urgency;
      pressure[second] += urgency;
      candidates[count] = demand.pairs[i];
      firstBlocks[count] = first;
      secondBlocks[count] = second;
      weights[count++] = weight;
    }
  }

  private void weighByActivity() {
    Arrays.fill(heat, activity.reward());
    for (int step = 0; step < heat.length; step++) {
      heat[blocks.of(step)] += activity.ofStep(step);
    }
    for (int block = 0; block < heat.length; block++) {
      pressure[block] *= Math.sqrt(heat[block]);
    }
  }

  /** The most active literal of an unmet choice, favouring choices with few options left. */
  private int bestOption() {
    int best = SATISFIED;
    double highest = -1;
    for (int[] choice : choices) {
      int options = optionsLeft(choice);
      for (int i = 0; options > 0 && i < choice.length; i++) {
        double score = (activity.reward() + activity.ofLiteral(choice[i])) / options;
        if (score > highest && trail.value(choice[i]) == Trail.OPEN) {
          highest = score;
          best = choice[i];
        }
      }
    }
    return best;
  }

  /** The number of open literals, or 0 if the choice is met. */
  private int optionsLeft(int[] choice) {
    int open = 0;
    for (int literal : choice) {
      if (trail.value(literal) == Trail.TRUE) {
        return 0;
      }
      open += Trail.oneIfOpen(trail.value(literal));
    }
    return open;
  }
}
