package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.Satisfiability;
import io.dualis.core.workflow.algorithm.Satisfiability.Found;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.algorithm.tree.TreeSearch;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The phases of a search for costs, and their shares of the work.
 *
 * <p>The first plans come from the search for {@link Satisfiability} and from each step's cheapest
 * user, improved by {@link Descent} and {@link Neighbourhoods}. A {@link TreeSearch} then spreads
 * {@link BranchAndBound} over the budget's crew.
 */
final class Portfolio {
  private static final long SEED_EFFORT = 300;
  private static final long GLANCE_EFFORT = 30;
  private static final long NEIGHBOURHOOD_EFFORT = 3000;
  private static final int CEILINGS = 32;

  // Shares of the time that is left when a phase starts.
  private static final double SEED_SHARE = 0.25;
  private static final double TREE_SHARE = 0.8;

  private Portfolio() {}

  /** Looks for any plan at all. Clause learning refutes far sooner than a search for costs. */
  static Finding<Found> decideHardPart(Workflow workflow, Prices prices, Budget budget) {
    return TreeSearch.run(
        hardPart(prices.eligible(workflow)), new Satisfiability(), Found.NOTHING, budget);
  }

  private static Workflow hardPart(Workflow workflow) {
    return workflow.withRules(
        workflow.rules().stream().filter(rule -> rule.penalty().isEmpty()).toList());
  }

  /** Searches for the plans of a goal, given one that keeps all that is hard. */
  static Finding<Archive> search(Model model, Archive.Goal goal, Found valid, Budget budget) {
    Workflow hard = hardPart(model.workflow);
    List<List<Integer>> plans = new ArrayList<>(List.of(valid.plan()));
    if (model.tariff.unauthorised() != Tariff.NEVER) {
      plans.add(quickPlan(hard, budget));
    }
    if (hard.rules().size() < model.workflow.rules().size()) {
      plans.add(quickPlan(model.workflow, budget));
    }
    Archive first = improve(model, plans, Archive.empty(goal), budget.share(2 * SEED_SHARE));
    return optimise(model, first, budget);
  }

  /** An authorised plan that keeps every rule, if a short search finds one; otherwise empty. */
  private static List<Integer> quickPlan(Workflow workflow, Budget budget) {
    return new Satisfiability()
        .explore(workflow, Subtree.ROOT, Found.NOTHING, SEED_EFFORT, budget.share(SEED_SHARE))
        .found()
        .plan();
  }

  private static Finding<Archive> optimise(Model model, Archive first, Budget budget) {
    Workflow workflow = model.workflow;
    Archive.Goal goal = first.goal();
    Optimisation explorer = new Optimisation(model);
    Finding<Archive> glance =
        explorer.explore(workflow, Subtree.ROOT, first, GLANCE_EFFORT, budget);
    if (glance.open().isEmpty() || budget.exhausted()) {
      return glance;
    }
    // Under a ceiling just above the bound nearly every rule is hard, which makes for a quick
    // search.
    Archive tight = Archive.under(bound(glance) + 1);
    Finding<Archive> lucky =
        explorer.explore(workflow, Subtree.ROOT, tight, SEED_EFFORT, budget.share(SEED_SHARE));
    Archive known = explorer.merge(glance.found(), lucky.found());
    if (goal == Archive.Goal.CHEAPEST && !lucky.found().points().isEmpty()) {
      return new Finding<>(known, List.of());
    }
    Meter meter =
        Meter.of(
            budget.share(2 * SEED_SHARE), budget.timed() ? Long.MAX_VALUE : NEIGHBOURHOOD_EFFORT);
    Archive good = new Neighbourhoods(model, meter).improve(known);
    if (goal == Archive.Goal.FRONT) {
      return TreeSearch.run(workflow, explorer, good, budget);
    }
    Finding<Archive> finding = TreeSearch.run(workflow, explorer, good, budget.share(TREE_SHARE));
    return raiseBound(model, finding, Math.max(bound(glance), bound(finding)), budget);
  }

  /**
   * A depth-first search that is cut short leaves a subtree near the root, and so a weak bound. The
   * rest of the time goes to searches under rising ceilings, each of which is a bound once its
   * search is exhausted.
   */
  private static Finding<Archive> raiseBound(
      Model model, Finding<Archive> finding, long known, Budget budget) {
    Archive archive = finding.found();
    long bound = known;
    long rise = Math.max(1, (archive.leastTotal() - bound) / CEILINGS);
    while (bound < archive.leastTotal() && !budget.exhausted()) {
      long ceiling = Math.min(bound + rise, archive.leastTotal());
      Optimisation explorer = new Optimisation(model);
      Finding<Archive> below =
          TreeSearch.run(model.workflow, explorer, Archive.under(ceiling), budget);
      archive = explorer.merge(archive, below.found());
      bound = Math.max(bound, Math.min(ceiling, bound(below)));
    }
    return new Finding<>(
        archive,
        bound < archive.leastTotal()
            ? List.of(Subtree.ROOT.and(List.of(), BranchAndBound.roundedDown(bound)))
            : List.of());
  }

  /** A total that no plan beats, among those that the search admitted. */
  static long bound(Finding<Archive> finding) {
    return finding.open().stream()
        .mapToLong(part -> (long) part.bound())
        .reduce(finding.found().leastTotal(), Math::min);
  }

  /** Offers some plans, of which any may be empty, and the local optima that they lead to. */
  private static Archive improve(
      Model model, List<List<Integer>> plans, Archive known, Budget budget) {
    List<int[]> starts = new ArrayList<>();
    Archive archive = known;
    for (List<Integer> plan : plans) {
      if (!plan.isEmpty()) {
        int[] start = plan.stream().mapToInt(Integer::intValue).toArray();
        starts.add(start);
        archive = model.offer(start, archive);
      }
    }
    Node root = new Node(model, Meter.of(budget, SEED_EFFORT));
    if (root.start()) {
      starts.add(IntStream.range(0, model.steps).map(s -> root.blockOf(s).userAt(0)).toArray());
      for (int[] start : starts) {
        Descent descent = new Descent(model, root, start, Meter.of(budget, SEED_EFFORT));
        archive = model.offer(descent.run(), archive);
      }
    }
    return archive;
  }
}
