package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.tree.Explorer;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.model.Workflow;

/** Looks for cheaper plans in a subtree, by a {@link BranchAndBound}. */
record Optimisation(Model model) implements Explorer<Archive> {
  @Override
  public Finding<Archive> explore(
      Workflow workflow, Subtree subtree, Archive known, long effort, Budget budget) {
    return new BranchAndBound(model, known, Meter.of(budget, effort))
        .search(subtree, Long.MAX_VALUE);
  }

  @Override
  public Archive merge(Archive earlier, Archive later) {
    Archive both = earlier.withNodes(earlier.nodes() + later.nodes());
    for (Archive.Point point : later.points()) {
      both = both.with(point);
    }
    return both;
  }
}
