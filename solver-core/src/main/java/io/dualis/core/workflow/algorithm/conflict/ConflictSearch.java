package io.dualis.core.workflow.algorithm.conflict;

import io.dualis.core.api.Status;
import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.PatternSearch;
import io.dualis.core.workflow.algorithm.Satisfiability;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.model.Conflict;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Shrinks a workflow without a plan to a minimal conflict, by deleting rules and then steps for as
 * long as a search proves that there still is none.
 *
 * <p>Runs of items are deleted at once, and halved when that fails, so a conflict of c among n
 * items takes O(c log n) searches. Fewer rules and steps only add plans, so an item that is once
 * found needed stays needed. Whenever it stops, what it holds is a proved conflict.
 */
public final class ConflictSearch {
  /** The effort that stands for no limit. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** Setting up a search takes a unit of effort for about this many words of bitsets and rules. */
  private static final double WORDS_PER_EFFORT = 2000;

  private final Workflow workflow;
  private final Budget budget;
  private final boolean limited;
  private double effort;
  private boolean undecided;

  private ConflictSearch(Workflow workflow, long effort, Budget budget) {
    this.workflow = workflow;
    this.effort = (double) effort;
    this.limited = effort != UNLIMITED;
    this.budget = budget;
  }

  /**
   * Minimises a workflow that has no plan under those of its rules that count, within an effort, in
   * the units of a subtree's, and within the budget.
   */
  public static Conflict minimise(
      Workflow infeasible, Predicate<Rule> counts, long effort, Budget budget) {
    return new ConflictSearch(infeasible, effort, budget).run(counts);
  }

  private Conflict run(Predicate<Rule> counts) {
    List<Integer> all =
        IntStream.range(0, workflow.rules().size())
            .filter(rule -> counts.test(workflow.rules().get(rule)))
            .boxed()
            .toList();
    List<Integer> rules = shrink(all, kept -> new Conflict(kept, workflow.steps(), false));
    Set<String> named = new HashSet<>();
    rules.forEach(rule -> named.addAll(workflow.rules().get(rule).scope()));
    Function<List<String>, List<String>> withNamed =
        kept -> {
          Set<String> chosen = new HashSet<>(kept);
          return workflow.steps().stream()
              .filter(s -> named.contains(s) || chosen.contains(s))
              .toList();
        };
    List<String> others = workflow.steps().stream().filter(step -> !named.contains(step)).toList();
    List<String> steps = shrink(others, kept -> new Conflict(rules, withNamed.apply(kept), false));
    return new Conflict(rules, withNamed.apply(steps), !undecided);
  }

  /** The items that cannot be deleted. Those before {@code needed} are known to be such. */
  private <T> List<T> shrink(List<T> items, Function<List<T>, Conflict> candidate) {
    List<T> kept = items;
    int needed = 0;
    int run = items.size();
    while (needed < kept.size() && !undecided) {
      run = Math.min(run, kept.size() - needed);
      List<T> fewer = new ArrayList<>(kept);
      fewer.subList(needed, needed + run).clear();
      if (hasNoPlan(candidate.apply(fewer))) {
        kept = fewer;
        run *= 2;
      } else if (run > 1) {
        run /= 2;
      } else {
        needed++;
      }
    }
    return kept;
  }

  private boolean hasNoPlan(Conflict candidate) {
    if (candidate.steps().isEmpty()) {
      return false;
    }
    if (effort <= 0 || budget.exhausted()) {
      undecided = true;
      return false;
    }
    Workflow part = candidate.within(workflow);
    if (!limited) {
      Status status = PatternSearch.solve(part, budget).status();
      undecided = status == Status.UNKNOWN;
      return status == Status.INFEASIBLE;
    }
    Finding<Satisfiability.Found> finding =
        PatternSearch.explore(part, Subtree.ROOT, (long) Math.ceil(effort), budget);
    double words =
        part.steps().size() * (1 + part.users().size() / (double) Long.SIZE) + part.rules().size();
    effort -= words / WORDS_PER_EFFORT + effortOf(finding.found().conflicts());
    boolean planned = !finding.found().plan().isEmpty();
    undecided = !planned && !finding.open().isEmpty();
    return !planned && !undecided;
  }

  /** The effort that a search with so many conflicts took. */
  public static double effortOf(long conflicts) {
    return (double) conflicts / PatternSearch.CONFLICTS_PER_EFFORT;
  }
}
