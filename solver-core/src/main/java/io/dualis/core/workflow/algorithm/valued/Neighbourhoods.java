package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.tree.Decision;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Improves plans by large neighbourhood search: some related steps are set free, the others keep
 * their pattern, and {@link BranchAndBound} briefly searches that subtree. The number of free steps
 * grows while such subtrees are exhausted, and shrinks while they are not. The draws are the same
 * in every run.
 */
final class Neighbourhoods {
  private static final int FEWEST_FREE = 3;
  private static final int NODES = 200;
  private static final int FAILURES_PER_STEP = 4;

  private final Model model;
  private final Meter meter;
  private final SplittableRandom random = new SplittableRandom(1);

  Neighbourhoods(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
  }

  /** Goes on until many tries in a row have failed, or the effort is spent. */
  Archive improve(Archive known) {
    BranchAndBound search = new BranchAndBound(model, known, meter);
    Archive archive = known;
    int size = FEWEST_FREE;
    int failures = 0;
    while (!archive.points().isEmpty()
        && size < model.steps
        && failures < FAILURES_PER_STEP * model.steps
        && !meter.isSpent()) {
      Archive.Point centre = archive.points().get(random.nextInt(archive.points().size()));
      Finding<Archive> finding = search.search(around(centre.users(), related(size)), NODES);
      failures = finding.found().points().equals(archive.points()) ? failures + 1 : 0;
      archive = finding.found();
      size = finding.open().isEmpty() ? size + 1 : Math.max(FEWEST_FREE, size - 1);
    }
    return archive;
  }

  /** So many steps, met on a walk along the rules that sometimes jumps. */
  private BitSet related(int size) {
    List<Integer> steps = new ArrayList<>();
    BitSet free = new BitSet();
    while (steps.size() < size) {
      int step = random.nextInt(model.steps);
      if (!steps.isEmpty() && random.nextInt(size) > 0) {
        Constraint[] rules = model.constraintsOf[steps.get(random.nextInt(steps.size()))];
        int[] scope =
            rules.length == 0 ? new int[] {step} : rules[random.nextInt(rules.length)].scope;
        step = scope[random.nextInt(scope.length)];
      }
      if (!free.get(step)) {
        free.set(step);
        steps.add(step);
      }
    }
    return free;
  }

  /**
   * The plans in which each rule sees the other steps as it does now: in the same blocks if it is
   * user-independent, and otherwise with the same users.
   */
  private Subtree around(int[] plan, BitSet free) {
    List<Decision> decisions = new ArrayList<>();
    for (Constraint constraint : model.constraints) {
      int[] fixed = Arrays.stream(constraint.scope).filter(step -> !free.get(step)).toArray();
      boolean byPattern = constraint.type.isUserIndependent() && fixed.length <= Ways.MOST_BLOCKS;
      for (int i = 0; i < fixed.length; i++) {
        int step = fixed[i];
        if (!byPattern) {
          decisions.add(new Decision.Performer(step, plan[step], true));
        }
        for (int j = 0; byPattern && j < i; j++) {
          decisions.add(new Decision.Pair(step, fixed[j], plan[step] == plan[fixed[j]]));
        }
      }
    }
    meter.spend(20L * decisions.size());
    return Subtree.ROOT.and(decisions, 0);
  }
}
