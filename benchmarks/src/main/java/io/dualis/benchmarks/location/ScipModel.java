package io.dualis.benchmarks.location;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.dualis.benchmarks.Stopwatch;
import io.dualis.core.api.Options;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.model.LocationInstance;
import java.util.Objects;

/** The peer of facility location: SCIP on the strong formulation, with a row for every pair. */
final class ScipModel {
  /** What it reached, without building the model. Without a solution the objective is infinite. */
  record Reached(double objective, double bound, boolean proved, double seconds) {}

  private final LocationInstance instance;
  private final MPSolver solver = MPSolver.createSolver("SCIP");
  private final MPVariable[] open;
  private final MPConstraint[] loads;

  private ScipModel(LocationInstance instance) {
    this.instance = instance;
    open = solver.makeBoolVarArray(instance.siteCount());
    loads = new MPConstraint[open.length];
  }

  /** Solves the problem of this name under its options, which must have a time limit. */
  static Reached solve(String problem, LocationInstance instance, Options options) {
    Loader.loadNativeLibraries();
    ScipModel model = new ScipModel(instance);
    try {
      boolean capacitated = problem.startsWith("capacitated");
      model.addSites(options, capacitated);
      for (int client = 0; client < instance.clientCount(); client++) {
        model.addClient(
            client, capacitated, Objects.equals(options.asMap().get("assignment"), "single"));
      }
      return model.run(options.get(Options.TIME_LIMIT));
    } finally {
      model.solver.delete();
    }
  }

  private void addSites(Options options, boolean capacitated) {
    MPConstraint count = solver.makeConstraint(0, options.find(KMedian.K).orElse(open.length));
    for (int site = 0; site < open.length; site++) {
      solver.objective().setCoefficient(open[site], instance.openingCost(site));
      count.setCoefficient(open[site], 1);
      if (capacitated) {
        loads[site] = solver.makeConstraint(-MPSolver.infinity(), 0);
        loads[site].setCoefficient(open[site], -instance.capacity(site));
      }
    }
    for (int site : instance.alreadyOpen()) {
      open[site].setLb(1);
    }
  }

  private void addClient(int client, boolean capacitated, boolean single) {
    MPConstraint served = solver.makeConstraint(1, 1);
    for (int site = 0; site < open.length; site++) {
      double distance = instance.distance(client, site);
      if (Double.isFinite(distance)) {
        MPVariable share = solver.makeVar(0, 1, single, "");
        solver.objective().setCoefficient(share, instance.weight(client) * distance);
        served.setCoefficient(share, 1);
        MPConstraint onlyIfOpen = solver.makeConstraint(-MPSolver.infinity(), 0);
        onlyIfOpen.setCoefficient(share, 1);
        onlyIfOpen.setCoefficient(open[site], -1);
        if (capacitated) {
          loads[site].setCoefficient(share, instance.demand(client));
        }
      }
    }
  }

  private Reached run(double limit) {
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-9);
    solver.setTimeLimit((long) (1000 * limit));
    Stopwatch watch = Stopwatch.start();
    MPSolver.ResultStatus status = solver.solve(parameters);
    double seconds = watch.seconds();
    boolean proved = status.equals(MPSolver.ResultStatus.OPTIMAL);
    return proved || status.equals(MPSolver.ResultStatus.FEASIBLE)
        ? new Reached(
            solver.objective().value(),
            Math.max(0, solver.objective().bestBound()),
            proved,
            seconds)
        : new Reached(Double.POSITIVE_INFINITY, 0, false, seconds);
  }
}
