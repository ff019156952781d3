package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.PatternSearch;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;

/** The casts found lately, and the pattern search that finds another when none of them will do. */
final class Repertoire {
  private static final int MOST_CASTS = 24;

  /** A cast, and the margin of its scarce blocks among some users. */
  record Choice(Cast cast, Margin margin) {}

  private final Workflow workflow;
  private final Budget whole;
  private final Deque<Cast> casts = new ArrayDeque<>();
  private long searches;

  Repertoire(Workflow workflow, Budget whole) {
    this.workflow = workflow;
    this.whole = whole;
  }

  /** The calls of the pattern search so far. */
  long searches() {
    return searches;
  }

  BitSet everyone() {
    return workflow.everyone();
  }

  /**
   * A cast whose scarce blocks can be staffed by the users present: the known one with the widest
   * margin, up to {@code enough}, or else a new one. Empty if the budget is exhausted, and
   * otherwise only if those users alone have no plan.
   *
   * @param budget the part of the run's budget that this choice may use
   * @param confined the steps that a search keeps to the users present. It gains those that turn
   *     out to be scarce, so that others remain open to everyone
   */
  Optional<Choice> choose(
      BitSet present, int absences, int enough, BitSet confined, Budget budget) {
    Choice best = null;
    for (Cast cast : casts) {
      if (budget.exhausted() || (best != null && best.margin().surplus() >= enough)) {
        break;
      }
      Margin margin = new Margin(cast.scarceCandidates(absences), present, enough, budget);
      if (margin.surplus() > (best == null ? Margin.NONE : best.margin().surplus())) {
        best = new Choice(cast, margin);
      }
    }
    return best == null ? search(present, absences, enough, confined, budget) : Optional.of(best);
  }

  private Optional<Choice> search(
      BitSet present, int absences, int enough, BitSet confined, Budget budget) {
    BitSet absent = everyone();
    absent.andNot(present);
    while (!budget.exhausted()) {
      searches++;
      Plan plan = PatternSearch.solve(workflow.without(absent, confined), budget).solution();
      if (plan == null) {
        break;
      }
      Cast cast =
          new Cast(
              workflow,
              plan.asMap().values().stream().mapToInt(workflow::userIndex).toArray(),
              whole);
      Margin margin = new Margin(cast.scarceCandidates(absences), present, enough, budget);
      if (margin.surplus() != Margin.NONE) {
        casts.push(cast);
        if (casts.size() > MOST_CASTS) {
          casts.removeLast();
        }
        return Optional.of(new Choice(cast, margin));
      }
      cast.scarceSteps(absences).forEach(confined::set);
    }
    return Optional.empty();
  }
}
