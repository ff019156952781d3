package io.dualis.core.workflow.algorithm.tree;

import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Searches the tree of patterns in rounds. The root gets a fixed effort in this thread, which ends
 * most searches. What it leaves goes to the budget's crew, and a subtree that outlasts its effort
 * is split again. A subtree stays open until a finding for it has come back.
 *
 * <p>Rounds, efforts and the order of merging do not depend on the crew, so neither does the
 * answer.
 */
public final class TreeSearch {
  private static final long ROOT_EFFORT = 1000;
  private static final long SUBTREE_EFFORT = 1500;
  private static final int FIRST_ROUND = 32;
  private static final int LARGEST_ROUND = 4096;

  private record Task<F extends Serializable>(Subtree subtree, F known, long effort)
      implements Serializable {}

  private record Work<F extends Serializable>(Workflow workflow, Explorer<F> explorer)
      implements Crew.Work<Task<F>, Finding<F>> {
    @Override
    public Finding<F> perform(Task<F> task, Budget budget) {
      return explorer.explore(workflow, task.subtree(), task.known(), task.effort(), budget);
    }

    @Override
    public boolean isDecisive(Finding<F> finding) {
      return explorer.settles(finding.found());
    }
  }

  private TreeSearch() {}

  /**
   * Searches until the tree is exhausted, a finding settles it, or the budget ends. Only in the
   * last case is anything left open.
   */
  public static <F extends Serializable> Finding<F> run(
      Workflow workflow, Explorer<F> explorer, F start, Budget budget) {
    return run(workflow, explorer, start, budget, ROOT_EFFORT, SUBTREE_EFFORT);
  }

  /** The same with given efforts, by which tests force splitting. */
  public static <F extends Serializable> Finding<F> run(
      Workflow workflow,
      Explorer<F> explorer,
      F start,
      Budget budget,
      long rootEffort,
      long effort) {
    Finding<F> root = explorer.explore(workflow, Subtree.ROOT, start, rootEffort, budget);
    F found = explorer.merge(start, root.found());
    Deque<Task<F>> open = new ArrayDeque<>();
    for (Subtree subtree : root.open()) {
      open.add(new Task<>(subtree, start, effort));
    }
    if (!open.isEmpty() && !explorer.settles(found) && !budget.exhausted()) {
      try (Crew.Shift<Task<F>, Finding<F>> shift =
          budget.crew().begin(new Work<>(workflow, explorer))) {
        for (int size = FIRST_ROUND;
            !open.isEmpty() && !explorer.settles(found) && !budget.exhausted();
            size = Math.min(2 * size, LARGEST_ROUND)) {
          found = round(explorer, found, open, size, shift, budget);
        }
      }
    }
    return new Finding<>(
        found, explorer.settles(found) ? List.of() : open.stream().map(Task::subtree).toList());
  }

  /** Takes tasks from the front, and puts their parts back there, so that few are ever open. */
  private static <F extends Serializable> F round(
      Explorer<F> explorer,
      F known,
      Deque<Task<F>> open,
      int size,
      Crew.Shift<Task<F>, Finding<F>> shift,
      Budget budget) {
    List<Task<F>> tasks = new ArrayList<>();
    while (tasks.size() < size && !open.isEmpty()) {
      Task<F> next = open.removeFirst();
      tasks.add(new Task<>(next.subtree(), known, next.effort()));
    }
    List<Optional<Finding<F>>> findings = shift.run(tasks, budget);
    F found = known;
    List<Task<F>> left = new ArrayList<>();
    for (int i = 0; i < tasks.size() && !explorer.settles(found); i++) {
      Task<F> task = tasks.get(i);
      if (findings.get(i).isEmpty()) {
        left.add(task);
        continue;
      }
      Finding<F> finding = findings.get(i).get();
      found = explorer.merge(found, finding.found());
      // A subtree that could not be split needs more effort instead.
      long effort = finding.open().size() == 1 ? 2 * task.effort() + 1 : task.effort();
      finding.open().forEach(part -> left.add(new Task<>(part, known, effort)));
    }
    for (int i = left.size() - 1; i >= 0; i--) {
      open.addFirst(left.get(i));
    }
    return found;
  }
}
