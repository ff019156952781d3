package io.dualis.core.workflow.algorithm;

import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.Instance.Count;
import io.dualis.core.workflow.algorithm.Satisfiability.Found;
import io.dualis.core.workflow.algorithm.tree.Decision;
import io.dualis.core.workflow.algorithm.tree.Explorer;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.algorithm.tree.TreeSearch;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides a workflow by searching over patterns (Cohen, Crampton, Gutin and Wahlström 2017, section
 * 3.2), learning a clause from each conflict.
 *
 * <p>A pattern says which steps share a user. The search starts with every step alone, and joins
 * two blocks only when a rule or a shortage of users demands it. Once the user-independent rules
 * hold, a matching gives the blocks their users. Users enter only as bitsets, so under such rules
 * the time is exponential in the number of steps and linear in the number of users. The same holds
 * for class-independent rules on nested attributes, through a {@link NestedPattern} (section 3.3).
 * For the other rules it also decides on teams, and on ranges of grades or of a relation's tuples.
 *
 * <p>Unlike pattern backtracking, which places one step after another, it decides pairs of steps in
 * any order, jumps back and restarts. It makes no random choice.
 *
 * <p>{@link Encoding} turns rules into {@link Variables} and {@link Clauses}; {@link PatternTheory}
 * reasons about the {@link Blocks}; {@link Branching}, {@link Partners} and {@link Crowds} decide;
 * {@link ConflictAnalysis} learns; {@link BlockMatching} and {@link Sharing} find the users; {@link
 * Ties} holds them to the rules about classes.
 */
public final class PatternSearch {
  /** The conflicts that one unit of effort allows at the root. */
  public static final int CONFLICTS_PER_EFFORT = 50;

  /**
   * When the search restarts and forgets.
   *
   * @param firstRestart the conflicts before the first restart
   * @param firstMemory the forgettable clauses that are held before the first purge
   * @param memoryGrowth how many more are held after each purge
   * @param nestedFirst whether nested patterns have their turn before ranges of classes
   */
  record Schedule(int firstRestart, int firstMemory, int memoryGrowth, boolean nestedFirst) {}

  private static final Schedule TUNED = new Schedule(100, 1000, 10, false);
  private static final int RESTART_GROWTH = 3;
  private static final int FOUND = Branching.SATISFIED;

  private static final int ROUNDS_PER_POLL = 256;
  private static final int SPLIT_DEPTH = 5;

  /**
   * A split loses all that was learned, so a subtree that has siblings holds out this much longer.
   */
  private static final int PATIENCE = 4;

  private final Schedule schedule;
  private final Budget budget;
  private final Instance instance;
  private final Trail trail = new Trail();
  private final Clauses clauses = new Clauses(trail);
  private final Variables variables;
  private final Blocks blocks;
  private final PatternTheory theory;
  private final ConflictAnalysis analysis;
  private final Branching branching;
  private final BlockMatching matching;
  private final Crowds crowds;
  private final Partners partners;
  private final Ties ties;
  private final Encoding encoding;
  private final IntList conflict = new IntList();
  private @Nullable Sharing sharing;
  private int[] plan = {};
  private long decisions;
  private long conflicts;
  private long nextRestart;
  private long nextSharing;
  private int memory;

  /** Whether class rules are mended on nested patterns rather than on ranges of classes. */
  private boolean nested;

  private PatternSearch(Instance instance, Schedule schedule, Budget budget) {
    this.schedule = schedule;
    this.budget = budget;
    nextRestart = schedule.firstRestart();
    memory = schedule.firstMemory();
    nested = schedule.nestedFirst();
    this.instance = instance;
    variables = new Variables(trail, instance.steps());
    Activity activity = new Activity(instance.steps(), variables);
    encoding = new Encoding(instance, variables);
    blocks = new Blocks(instance);
    theory = new PatternTheory(instance, trail, variables, blocks, encoding.countedAtLeast());
    analysis = new ConflictAnalysis(trail, clauses, theory, activity);
    branching = new Branching(instance.steps(), trail, blocks, activity, encoding);
    matching = new BlockMatching(instance, blocks);
    crowds = new Crowds(instance, variables, blocks, theory, budget);
    partners = new Partners(instance, variables, blocks, theory, encoding.wideMeetings());
    Domains domains = new Domains(instance, trail, blocks, theory);
    Thresholds thresholds = new Thresholds(variables, clauses, domains);
    ties =
        new Ties(
            instance,
            blocks,
            activity,
            crowds,
            domains,
            thresholds,
            () -> new ClassPairs(instance.steps(), trail, variables));
  }

  /** Finds a plan, proves that there is none, or runs out of budget. */
  public static Outcome<Plan> solve(Workflow workflow, Budget budget) {
    return SimpleCauses.find(workflow, budget)
        .orElseGet(
            () ->
                outcome(
                    workflow,
                    TreeSearch.run(workflow, new Satisfiability(), Found.NOTHING, budget),
                    budget));
  }

  /** Solves without splitting, under a given schedule. */
  static Outcome<Plan> solve(Workflow workflow, Budget budget, Schedule schedule) {
    Instance instance = new Instance(workflow);
    return new Diagnosis(instance, budget)
        .find()
        .orElseGet(
            () ->
                outcome(
                    workflow,
                    search(instance, schedule, Subtree.ROOT, Long.MAX_VALUE, budget),
                    budget));
  }

  /** Searches a subtree with the effort of an {@link Explorer}, and splits it if that runs out. */
  public static Finding<Found> explore(
      Workflow workflow, Subtree subtree, long effort, Budget budget) {
    Instance instance = new Instance(subtree.applyTo(workflow));
    if (new Diagnosis(instance, budget).find().isPresent()) {
      return new Finding<>(new Found(List.of(), 0, 0, 1), List.of());
    }
    int rate = CONFLICTS_PER_EFFORT * (subtree.decisions().isEmpty() ? 1 : PATIENCE);
    long most = Math.min(effort, Long.MAX_VALUE / rate) * rate;
    return search(instance, TUNED, subtree, most, budget);
  }

  /** Searches an instance in which {@link Diagnosis} found nothing, perhaps for lack of time. */
  private static Finding<Found> search(
      Instance instance, Schedule schedule, Subtree subtree, long mostConflicts, Budget budget) {
    return budget.exhausted()
        ? new Finding<>(Found.NOTHING, List.of(subtree))
        : new PatternSearch(instance, schedule, budget).run(subtree, mostConflicts);
  }

  private static Outcome<Plan> outcome(Workflow workflow, Finding<Found> finding, Budget budget) {
    Found found = finding.found();
    Outcome<Plan> outcome;
    if (!found.plan().isEmpty()) {
      outcome = Verdicts.solved(workflow, found.users());
    } else {
      outcome = finding.open().isEmpty() ? Verdicts.infeasible() : Verdicts.unknown(budget);
    }
    return outcome
        .withMetric("decisions", found.decisions())
        .withMetric("conflicts", found.conflicts())
        .withMetric("subtrees", found.subtrees());
  }

  private Finding<Found> run(Subtree subtree, long mostConflicts) {
    List<Subtree> open = new ArrayList<>();
    boolean going = postRules();
    while (going) {
      int next = propagate() && restartAndForget() ? choose() : Crowds.CONFLICT;
      if (next == FOUND || next == Crowds.CONFLICT) {
        going = next != FOUND && backjump();
      } else if (next == Crowds.STOPPED) {
        open.add(subtree);
        going = false;
      } else if (conflicts >= mostConflicts) {
        backtrack(0);
        split(subtree, SPLIT_DEPTH, open);
        going = false;
      } else {
        decisions++;
        trail.decide(next);
      }
    }
    return new Finding<>(
        new Found(Arrays.stream(plan).boxed().toList(), decisions, conflicts, 1), open);
  }

  /** Lists the nodes a few decisions down, without those that propagation refutes. */
  private void split(Subtree subtree, int depth, List<Subtree> open) {
    if (!propagate()) {
      return;
    }
    int pair = depth == 0 ? Crowds.STOPPED : choose();
    if (pair == Crowds.CONFLICT) {
      return;
    }
    if (pair == FOUND || pair == Crowds.STOPPED || !variables.isPair(pair)) {
      open.add(subtree);
      return;
    }
    int level = trail.level();
    for (int literal : new int[] {pair, Trail.not(pair)}) {
      trail.decide(literal);
      Decision decision =
          new Decision.Pair(variables.first(pair), variables.second(pair), literal == pair);
      split(subtree.and(List.of(decision), 0), depth - 1, open);
      backtrack(level);
    }
  }

  /** False if two rules contradict each other outright. */
  private boolean postRules() {
    for (Demand demand : encoding.demands()) {
      demand.clauses().forEach(clause -> clauses.add(clause, Clauses.PERMANENT));
    }
    for (int[] choice : encoding.choices()) {
      clauses.add(IntList.of(choice), Clauses.PERMANENT);
    }
    for (int fact : encoding.facts()) {
      if (trail.value(fact) == Trail.FALSE) {
        return false;
      }
      if (trail.value(fact) == Trail.OPEN) {
        trail.assign(fact, Trail.GIVEN);
      }
    }
    for (int step = 0; step < instance.steps() && !budget.exhausted(); step++) {
      theory.settlePairs(step);
      theory.settleRestrictions(step);
    }
    return true;
  }

  /**
   * Draws all consequences, the cheaper ones first; false on a conflict. It may leave some undrawn
   * when the budget ends.
   */
  private boolean propagate() {
    conflict.clear();
    boolean consistent = clauses.propagate(conflict);
    for (int round = 1; consistent; round++) {
      if (round % ROUNDS_PER_POLL == 0 && budget.exhausted()) {
        return true;
      }
      if (theory.isBehind()) {
        consistent = theory.advance(conflict);
      } else if (ties.isBehind() && !budget.exhausted()) {
        consistent = ties.advance(conflict);
      } else {
        return true;
      }
      consistent = consistent && clauses.propagate(conflict);
    }
    return false;
  }

  /**
   * The literal to decide, {@link #FOUND} with the plan, or one of the answers of {@link Crowds}.
   */
  private int choose() {
    if (budget.exhausted()) {
      return Crowds.STOPPED;
    }
    int literal = branching.next();
    if (literal == Branching.SATISFIED) {
      literal = partners.next(conflict, budget);
    }
    if (literal != Branching.SATISFIED) {
      return literal;
    }
    List<Count> counted = encoding.countedAtMost();
    for (int i = 0; i < counted.size(); i++) {
      if (blocks.count(counted.get(i).steps) > counted.get(i).limit) {
        return crowds.thinRule(counted.get(i), conflict);
      }
    }
    if (matching.complete()) {
      return propose(matching.plan());
    }
    return shareUsers().map(this::propose).orElseGet(() -> crowds.thinHallSet(matching, conflict));
  }

  /** Takes users who keep the user-independent rules as the plan, if they keep the rest. */
  private int propose(int[] users) {
    int next = ties.mend(users, nested, conflict, budget);
    if (next == FOUND) {
      plan = users;
    }
    return next;
  }

  /** Tries the shortcut of {@link Sharing}, ever more rarely while it fails. */
  private Optional<int[]> shareUsers() {
    if (decisions < nextSharing) {
      return Optional.empty();
    }
    if (sharing == null) {
      List<int[]> apart = new ArrayList<>();
      instance.atLeast().forEach(rule -> apart.add(rule.steps));
      sharing = new Sharing(instance, blocks, apart);
    }
    if (sharing.complete(budget)) {
      return Optional.of(sharing.plan());
    }
    nextSharing = decisions + 1 + (long) Math.sqrt((double) decisions);
    return Optional.empty();
  }

  /** Learns from the conflict and returns to where the new clause bites; false if none can. */
  private boolean backjump() {
    conflicts++;
    int level = 0;
    for (int i = 0; i < conflict.size(); i++) {
      level = Math.max(level, trail.levelOf(conflict.get(i)));
    }
    if (level == 0) {
      return false;
    }
    backtrack(level);
    IntList learned = analysis.learn(conflict);
    if (learned.size() == 1) {
      backtrack(0);
      trail.assign(learned.get(0), Trail.GIVEN);
    } else {
      backtrack(trail.levelOf(learned.get(1)));
      trail.assign(learned.get(0), clauses.add(learned, analysis.glue()));
    }
    return true;
  }

  /**
   * A restart repairs early decisions with what conflicts have shown since. It also loses the part
   * of a refutation that was forgotten, so restarts grow rare.
   *
   * <p>It also changes how class rules are mended. Ranges of classes lead to a plan sooner, and
   * nested patterns refute all classes at once. As the intervals grow without end, the search stays
   * fixed-parameter tractable.
   *
   * @return false on a conflict
   */
  private boolean restartAndForget() {
    if (clauses.forgettable() > memory) {
      clauses.forgetHalf();
      memory = Math.max(memory + schedule.memoryGrowth(), clauses.forgettable() * 3 / 2);
    }
    if (conflicts < nextRestart) {
      return true;
    }
    nested = !nested;
    nextRestart = RESTART_GROWTH * conflicts;
    backtrack(0);
    return propagate();
  }

  private void backtrack(int level) {
    if (level < trail.level()) {
      theory.backtrack(trail.sizeAt(level));
      trail.backtrack(level);
      clauses.backtrack();
    }
  }
}
