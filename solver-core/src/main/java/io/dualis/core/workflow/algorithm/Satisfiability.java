package io.dualis.core.workflow.algorithm;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.tree.Explorer;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;
import java.util.List;

/** Looks for a plan in a subtree, by a {@link PatternSearch}. */
public final class Satisfiability implements Explorer<Satisfiability.Found> {
  private static final long serialVersionUID = 1L;

  /**
   * A plan if one was found, and the work done.
   *
   * @param plan each step's user; empty if there is none
   */
  public record Found(List<Integer> plan, long decisions, long conflicts, long subtrees)
      implements Serializable {
    public static final Found NOTHING = new Found(List.of(), 0, 0, 0);

    /** The plan, in a new array. */
    public int[] users() {
      return plan.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  @Override
  public Finding<Found> explore(
      Workflow workflow, Subtree subtree, Found known, long effort, Budget budget) {
    return PatternSearch.explore(workflow, subtree, effort, budget);
  }

  @Override
  public Found merge(Found earlier, Found later) {
    return new Found(
        settles(earlier) ? earlier.plan() : later.plan(),
        earlier.decisions() + later.decisions(),
        earlier.conflicts() + later.conflicts(),
        earlier.subtrees() + later.subtrees());
  }

  @Override
  public boolean settles(Found found) {
    return !found.plan().isEmpty();
  }
}
