package io.dualis.core.workflow.algorithm.restricted;

/**
 * Sums up in one number all that a rule needs to know of a partial plan, as users get their blocks
 * of steps one after another. Two partial plans for the same steps with the same state keep the
 * rule under the same completions. The empty plan has state 0. Sets of steps are bit masks.
 */
interface Tracker {
  /** The state of a partial plan that no completion mends. */
  int BROKEN = -1;

  /**
   * The state after a user gets a block.
   *
   * @param block the user's steps in the rule's scope, at least one
   * @param left the steps of the scope that still have no user after that
   */
  int next(int state, int user, int block, int left);

  /** The state without what matters only to the given user and those before. */
  default int after(int state, int user) {
    return state;
  }
}
