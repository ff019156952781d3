package io.dualis.core.workflow.algorithm.tree;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;

/**
 * A search that can be given one subtree and a fixed amount of work.
 *
 * @param <F> what it finds: a plan, a count, an incumbent or a front. Immutable
 */
public interface Explorer<F extends Serializable> extends Serializable {
  /**
   * Searches a subtree. Unless the budget ends, the finding depends on the arguments alone.
   *
   * @param known all that earlier rounds found, for pruning
   * @param effort about how many milliseconds to work, to be converted to a count of operations and
   *     never read from a clock
   * @return what this call found, and the parts of the subtree that it left: several if it can
   */
  Finding<F> explore(Workflow workflow, Subtree subtree, F known, long effort, Budget budget);

  /** Two findings as one. Where they tie, the earlier wins. */
  F merge(F earlier, F later);

  /** Whether this makes the rest of the tree needless, as a plan does for satisfiability. */
  default boolean settles(F found) {
    return false;
  }
}
