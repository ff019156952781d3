package io.dualis.core.workflow.algorithm.counting;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.Satisfiability;
import io.dualis.core.workflow.algorithm.Satisfiability.Found;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.TreeSearch;
import io.dualis.core.workflow.model.Workflow;

/** Asks the pattern search whether a workflow has a plan. */
final class Oracle {
  /** Whether there is a plan; unknown only if the budget ended. */
  enum Answer {
    YES,
    NO,
    UNKNOWN
  }

  /** An answer, and the conflicts that it took. */
  record Reply(Answer answer, long conflicts) {}

  private Oracle() {}

  static Reply ask(Workflow workflow, Budget budget) {
    Satisfiability search = new Satisfiability();
    Finding<Found> finding = TreeSearch.run(workflow, search, Found.NOTHING, budget);
    Answer withoutPlan = finding.open().isEmpty() ? Answer.NO : Answer.UNKNOWN;
    return new Reply(
        search.settles(finding.found()) ? Answer.YES : withoutPlan, finding.found().conflicts());
  }
}
