package io.dualis.core.workflow.algorithm;

/**
 * A rule that depends on who the users are, or rather on their classes. It narrows the steps'
 * users, so that it holds once each of its steps is left with one class.
 */
interface Tie {
  /** A step that has several classes left, and the one of them to head for. */
  record Aim(int step, int target) {}

  int[] steps();

  Classes classes();

  /** Removes users who cannot be part of a plan; on a conflict, fills in a false clause. */
  boolean revise(IntList conflict);

  boolean holds(int[] plan);

  /** Where to branch for a plan that breaks the rule, when revising would remove nobody. */
  Aim aim(int[] plan);
}
