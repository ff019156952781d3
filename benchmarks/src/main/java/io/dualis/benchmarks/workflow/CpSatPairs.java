package io.dualis.benchmarks.workflow;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import io.dualis.core.api.Status;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The peer: CP-SAT on one worker, with a variable for each authorisation and one for each pair of
 * steps in a rule, true when they have the same user. Rules are stated on the pairs alone.
 *
 * <p>Presolve, probing, symmetry detection and the linear relaxation are off, which makes it faster
 * on these models.
 */
final class CpSatPairs {
  /** A verdict, and the solver's own time, which leaves out building the model. */
  record Verdict(Status status, double seconds) {}

  private final Workflow workflow;
  private final CpModel model = new CpModel();

  /** For each step, the literal of each authorised user. */
  private final List<Map<Integer, Literal>> performs = new ArrayList<>();

  /** For each step, the literal of each step that it is paired with. */
  private final List<Map<Integer, Literal>> pairs = new ArrayList<>();

  private CpSatPairs(Workflow workflow) {
    this.workflow = workflow;
    for (int step = 0; step < workflow.steps().size(); step++) {
      Map<Integer, Literal> users = new TreeMap<>();
      workflow.authorised(step).stream().forEach(user -> users.put(user, model.newBoolVar("")));
      model.addExactlyOne(users.values());
      performs.add(users);
      pairs.add(new TreeMap<>());
    }
    workflow.rules().forEach(this::post);
    closeTriangles();
  }

  /** Solves a workflow that has neither teams nor capacities. */
  static Verdict solve(Workflow workflow, double timeLimit) {
    Loader.loadNativeLibraries();
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setNumWorkers(1)
        .setMaxTimeInSeconds(timeLimit)
        .setCpModelPresolve(false)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        .setLinearizationLevel(0);
    Status status =
        switch (solver.solve(new CpSatPairs(workflow).model)) {
          case OPTIMAL, FEASIBLE -> Status.FEASIBLE;
          case INFEASIBLE -> Status.INFEASIBLE;
          default -> Status.UNKNOWN;
        };
    return new Verdict(status, solver.wallTime());
  }

  private void post(Rule rule) {
    List<Integer> steps = rule.steps().stream().map(workflow::stepIndex).toList();
    switch (rule.type()) {
      case SEPARATION -> pairsAmong(steps).forEach(pair -> model.addBoolOr(List.of(pair.not())));
      case BINDING, AT_MOST ->
          subsets(steps, rule.limit() + 1).forEach(subset -> model.addBoolOr(pairsAmong(subset)));
      case AT_LEAST -> postAtLeast(steps, rule.limit());
      default -> throw new IllegalArgumentException("the peer does not model " + rule);
    }
  }

  /** Counts the steps whose user performs no earlier one. */
  private void postAtLeast(List<Integer> steps, int limit) {
    Literal[] newcomers = new Literal[steps.size()];
    for (int i = 0; i < newcomers.length; i++) {
      newcomers[i] = model.newBoolVar("");
      for (int earlier : steps.subList(0, i)) {
        model.addImplication(newcomers[i], same(steps.get(i), earlier).not());
      }
    }
    model.addGreaterOrEqual(LinearExpr.sum(newcomers), limit);
  }

  private static List<List<Integer>> subsets(List<Integer> steps, int size) {
    List<List<Integer>> subsets = new ArrayList<>(List.of(List.of()));
    for (int step : steps) {
      for (List<Integer> smaller : List.copyOf(subsets)) {
        if (smaller.size() < size) {
          List<Integer> larger = new ArrayList<>(smaller);
          larger.add(step);
          subsets.add(larger);
        }
      }
    }
    return subsets.stream().filter(subset -> subset.size() == size).toList();
  }

  private List<Literal> pairsAmong(List<Integer> steps) {
    return subsets(steps, 2).stream().map(pair -> same(pair.get(0), pair.get(1))).toList();
  }

  private Literal same(int step, int other) {
    Literal known = pairs.get(step).get(other);
    if (known != null) {
      return known;
    }
    Literal same = model.newBoolVar("");
    pairs.get(step).put(other, same);
    pairs.get(other).put(step, same);
    carryUsers(same, step, other);
    carryUsers(same, other, step);
    List<Literal> needsCommonUser = new ArrayList<>(List.of(same.not()));
    performs
        .get(step)
        .forEach(
            (user, here) -> {
              Literal there = performs.get(other).get(user);
              if (there != null) {
                model.addBoolOr(List.of(here.not(), there.not(), same));
                needsCommonUser.add(here);
              }
            });
    model.addBoolOr(needsCommonUser);
    return same;
  }

  /** While the pair holds, the user of one step performs the other. */
  private void carryUsers(Literal same, int from, int to) {
    performs
        .get(from)
        .forEach(
            (user, here) -> {
              Literal there = performs.get(to).get(user);
              model.addBoolOr(
                  there == null
                      ? List.of(same.not(), here.not())
                      : List.of(same.not(), here.not(), there));
            });
  }

  /** States transitivity wherever all three pairs exist. It is implied, but speeds the search. */
  private void closeTriangles() {
    for (Map<Integer, Literal> around : pairs) {
      for (List<Integer> ends : subsets(List.copyOf(around.keySet()), 2)) {
        Literal closing = pairs.get(ends.get(0)).get(ends.get(1));
        if (closing != null) {
          List<Literal> clause = new ArrayList<>(List.of(closing));
          ends.stream().map(around::get).forEach(side -> clause.add(side.not()));
          model.addBoolOr(clause);
        }
      }
    }
  }
}
