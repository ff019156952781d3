package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/** How much each variable took part in conflicts, with recent ones counting the most. */
final class Activity {
  private static final double GROWTH = 1 / 0.99;
  private static final double CEILING = 1e100;

  private double[] scores = {};
  private double reward = 1;

  /** Makes room for so many variables. */
  void reserve(int variables) {
    if (variables > scores.length) {
      scores = Arrays.copyOf(scores, Math.max(variables, 2 * scores.length));
    }
  }

  double of(int variable) {
    return scores[variable];
  }

  void bump(int variable) {
    scores[variable] += reward;
  }

  /** Ends a conflict. Raising later rewards stands in for lowering every score. */
  void decay() {
    reward *= GROWTH;
    if (reward > CEILING) {
      for (int variable = 0; variable < scores.length; variable++) {
        scores[variable] /= CEILING;
      }
      reward /= CEILING;
    }
  }
}
