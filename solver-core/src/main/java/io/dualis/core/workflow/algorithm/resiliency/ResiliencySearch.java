package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.PatternSearch;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Resiliency;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides static resiliency: whether there is a plan whichever t users are away.
 *
 * <p>Users who break the workflow must include one from any given plan, so the search takes a plan
 * for the users absent so far and branches on which of its users goes next: O(k^t) sets, however
 * many users there are. It stops at a plan whose {@link Margin} covers the absences still to come,
 * which on well-staffed workflows is the first. Each bottleneck is also tried as a breaker, which
 * either ends the search or yields a plan of another pattern.
 */
public final class ResiliencySearch {
  /** The plans among which each set of absent users chooses, the newest first. */
  private static final int MOST_CASTS = 24;

  /** The rows after which the way down from above is given up. */
  private static final int QUICK_ROWS = 1000;

  /** A plan, and the further absences that its stand-ins cover. */
  private static final class Contingency {
    final int[] plan;
    final int surplus;

    Contingency(Margin margin) {
      plan = margin.plan();
      surplus = margin.surplus();
    }
  }

  private enum Verdict {
    SURVIVES,
    BROKEN,
    UNDECIDED
  }

  private final Workflow workflow;
  private final Budget budget;
  private final Deque<Cast> casts = new ArrayDeque<>();

  /** The contingencies that cover the most so far, by their absent users. */
  private Map<BitSet, Contingency> proved = Map.of();

  private @Nullable BitSet breakers;
  private long searches;

  private ResiliencySearch(Workflow workflow, Budget budget) {
    this.workflow = workflow;
    this.budget = budget;
  }

  /** Decides for the given number of absences, or finds the largest number that is survived. */
  public static Outcome<Resiliency> solve(Workflow workflow, OptionalInt absences, Budget budget) {
    ResiliencySearch search = new ResiliencySearch(workflow, budget);
    Outcome<Resiliency> outcome =
        absences.isPresent()
            ? search.decide(Math.min(absences.getAsInt(), workflow.users().size()))
            : search.maximise();
    return outcome.withMetric("searches", search.searches);
  }

  private Outcome<Resiliency> decide(int absences) {
    return switch (cover(absences, Integer.MAX_VALUE)) {
      case SURVIVES -> survived(absences).withMetric("resilient", true);
      case BROKEN -> broken().withMetric("resilient", false);
      case UNDECIDED ->
          Outcome.unknown("stopped before covering every absence or finding one that breaks it");
    };
  }

  /**
   * Comes down from above while breakers are quick to find, and then goes up from what is covered,
   * so that a time limit leaves both ends close.
   */
  private Outcome<Resiliency> maximise() {
    IntStream.range(0, workflow.steps().size())
        .filter(step -> workflow.doneBy(step) < 0)
        .mapToObj(workflow::authorised)
        .min(Comparator.comparingInt(BitSet::cardinality))
        .ifPresent(scarcest -> breakers = scarcest);
    Verdict verdict = Verdict.BROKEN;
    while (verdict == Verdict.BROKEN && ceiling() >= 0) {
      verdict = cover(ceiling(), QUICK_ROWS);
    }
    if (verdict == Verdict.BROKEN) {
      return broken();
    }
    if (verdict == Verdict.UNDECIDED && proved.isEmpty()) {
      return Outcome.unknown("stopped before finding a plan or proving that there is none");
    }
    while (covered(proved) < ceiling() && !budget.exhausted()) {
      cover(covered(proved) + 1, Integer.MAX_VALUE);
    }
    int survives = covered(proved);
    Outcome<Resiliency> outcome =
        survived(survives).withObjective((long) survives).withBound((long) ceiling(), Proof.SEARCH);
    return breakers == null ? outcome : outcome.withMessage(breakingSentence());
  }

  /** The most absences that the breakers so far leave possible. */
  private int ceiling() {
    return breakers == null ? workflow.users().size() : breakers.cardinality() - 1;
  }

  /** The absences that some contingencies cover, which may be more than they were made for. */
  private int covered(Map<BitSet, Contingency> rows) {
    Map<BitSet, Integer> further = new HashMap<>();
    List<Map.Entry<BitSet, Contingency>> largestFirst = new ArrayList<>(rows.entrySet());
    largestFirst.sort(Comparator.comparing(row -> -row.getKey().cardinality()));
    for (Map.Entry<BitSet, Contingency> row : largestFirst) {
      int weakest =
          next(row.getKey(), row.getValue().plan, new BitSet()).stream()
              .mapToInt(more -> further.getOrDefault(more, Margin.NONE))
              .min()
              .orElse(Margin.NONE);
      further.put(row.getKey(), Math.max(row.getValue().surplus, weakest + 1));
    }
    return further.getOrDefault(new BitSet(), Margin.NONE);
  }

  /** Proves that so many absences are survived, or finds as few breakers, within so many rows. */
  private Verdict cover(int absences, int mostRows) {
    Map<BitSet, Contingency> contingencies = new LinkedHashMap<>();
    Deque<BitSet> pending = new ArrayDeque<>(List.of(new BitSet()));
    while (!pending.isEmpty()) {
      BitSet absent = pending.pop();
      if (contingencies.containsKey(absent)) {
        continue;
      }
      if (contingencies.size() == mostRows || (budget.exhausted() && !proved.isEmpty())) {
        return Verdict.UNDECIDED;
      }
      int toCome = absences - absent.cardinality();
      Margin margin = bestMargin(absent, toCome);
      if (margin == null || margin.surplus() < toCome) {
        Verdict verdict = challenge(margin == null ? absent : overcoming(absent, margin));
        if (verdict != Verdict.SURVIVES) {
          return verdict;
        }
        if (margin == null) {
          pending.push(absent);
          continue;
        }
        margin = Optional.ofNullable(bestMargin(absent, toCome)).orElse(margin);
      }
      contingencies.put(absent, new Contingency(margin));
      if (margin.surplus() < toCome) {
        next(absent, margin.plan(), margin.bottleneck()).forEach(pending::push);
      }
    }
    proved = contingencies;
    return Verdict.SURVIVES;
  }

  /** The absent users with each user of the plan in turn; those of the bottleneck come last. */
  private List<BitSet> next(BitSet absent, int[] plan, BitSet bottleneck) {
    List<BitSet> sets = new ArrayList<>();
    for (int step = 0; step < plan.length; step++) {
      if (workflow.doneBy(step) < 0) {
        BitSet more = (BitSet) absent.clone();
        more.set(plan[step]);
        sets.add(bottleneck.get(plan[step]) ? sets.size() : 0, more);
      }
    }
    return sets;
  }

  private @Nullable Margin bestMargin(BitSet absent, int enough) {
    Margin best = null;
    for (Cast cast : casts) {
      Margin margin = new Margin(cast, absent, workflow.users().size());
      if (margin.surplus() > (best == null ? Margin.NONE : best.surplus())) {
        best = margin;
      }
      if (margin.surplus() >= enough || (best != null && budget.exhausted())) {
        break;
      }
    }
    if (best != null
        && absent.isEmpty()
        && proved.size() <= 1
        && best.surplus() > covered(proved)) {
      proved = Map.of(absent, new Contingency(best));
    }
    return best;
  }

  /** The absent users, and just enough of a bottleneck to leave its cast without a matching. */
  private static BitSet overcoming(BitSet absent, Margin margin) {
    BitSet more = (BitSet) absent.clone();
    margin.bottleneck().stream().limit(margin.surplus() + 1L).forEach(more::set);
    return more;
  }

  /** Searches for a plan without some users, and keeps it or them. */
  private Verdict challenge(BitSet absent) {
    Outcome<Plan> outcome = search(absent);
    Plan plan = outcome.solution();
    if (plan != null) {
      int[] users = plan.asMap().values().stream().mapToInt(workflow::userIndex).toArray();
      casts.push(new Cast(workflow, users));
      if (casts.size() > MOST_CASTS) {
        casts.removeLast();
      }
      return Verdict.SURVIVES;
    }
    if (outcome.status() != Status.INFEASIBLE) {
      return Verdict.UNDECIDED;
    }
    breakers = pruned(absent);
    return Verdict.BROKEN;
  }

  /** Calls back each absent user without whose absence there still is no plan. */
  private BitSet pruned(BitSet absent) {
    BitSet needed = (BitSet) absent.clone();
    for (int user : absent.stream().toArray()) {
      if (budget.exhausted()) {
        break;
      }
      needed.clear(user);
      boolean recast =
          casts.stream().anyMatch(cast -> new Margin(cast, needed, 0).surplus() != Margin.NONE);
      needed.set(user, recast || search(needed).status() != Status.INFEASIBLE);
    }
    return needed;
  }

  private Outcome<Plan> search(BitSet absent) {
    searches++;
    return PatternSearch.solve(workflow.without(absent), budget);
  }

  private Outcome<Resiliency> survived(int absences) {
    Table.Builder table = Table.builder(Resiliency.CONTINGENCIES);
    proved.forEach((absent, row) -> table.add(ids(absent.stream().toArray()), ids(row.plan)));
    Plan plan = new Plan(workflow, proved.values().iterator().next().plan);
    List<Table> tables = new ArrayList<>(List.of(plan.toTable(), table.build()));
    if (breakers != null) {
      tables.add(0, absentTable());
    }
    return Outcome.solved(new Resiliency(plan, absences, absent()), tables.toArray(Table[]::new));
  }

  private Outcome<Resiliency> broken() {
    return Outcome.<Resiliency>infeasible(Proof.SEARCH, breakingSentence())
        .withTables(absentTable());
  }

  private String breakingSentence() {
    return absent().isEmpty()
        ? "there is no plan even with everyone present; `solve wsp` says why"
        : "there is no plan without " + Wording.list(absent());
  }

  private Table absentTable() {
    Table.Builder table = Table.builder(Resiliency.ABSENT);
    absent().forEach(table::add);
    return table.build();
  }

  private List<String> absent() {
    return breakers == null ? List.of() : ids(breakers.stream().toArray());
  }

  private List<String> ids(int[] users) {
    return Arrays.stream(users).mapToObj(workflow.users()::get).toList();
  }
}
