package io.dualis.core.workflow.algorithm;

/** Reasoning that is not held as clauses, and is put into clauses only when a conflict needs it. */
interface Theory {
  /**
   * Adds the rest of a clause that implies the literal, which the theory put on the trail. All that
   * it adds were false before then.
   */
  void explain(int literal, IntList clause);
}
