package io.dualis.core.workflow.algorithm.counting;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.tree.Explorer;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.algorithm.tree.TreeSearch;
import io.dualis.core.workflow.model.Workflow;
import java.math.BigInteger;

/**
 * Counts the valid patterns of a workflow: the partitions of its steps that say which steps share a
 * user in some valid plan. Subtrees are disjoint and their counts add up, so the total does not
 * depend on how the tree is split.
 */
public final class PatternCount implements Explorer<BigInteger> {
  private static final long serialVersionUID = 1L;

  /**
   * A number of valid patterns.
   *
   * @param complete whether these are all; otherwise the budget ended, and there may be more
   */
  public record Count(BigInteger patterns, boolean complete) {}

  private final int[] order;

  PatternCount(Workflow workflow) {
    order = StepOrder.of(workflow);
  }

  /** Counts on the budget's crew, unless a search for one plan proves that there is none. */
  public static Count of(Workflow workflow, Budget budget) {
    Oracle.Answer any = Oracle.ask(workflow, budget).answer();
    if (any != Oracle.Answer.YES) {
      return new Count(BigInteger.ZERO, any == Oracle.Answer.NO);
    }
    Finding<BigInteger> finding =
        TreeSearch.run(workflow, new PatternCount(workflow), BigInteger.ZERO, budget);
    return new Count(finding.found().max(BigInteger.ONE), finding.open().isEmpty());
  }

  @Override
  public Finding<BigInteger> explore(
      Workflow workflow, Subtree subtree, BigInteger known, long effort, Budget budget) {
    return new PatternBacktracking(workflow, subtree, order, budget).run(effort);
  }

  @Override
  public BigInteger merge(BigInteger earlier, BigInteger later) {
    return earlier.add(later);
  }
}
