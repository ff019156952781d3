package io.dualis.benchmarks.multiflow;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.dualis.benchmarks.Flows;
import io.dualis.benchmarks.Stopwatch;
import io.dualis.core.multiflow.model.FlowNetwork;

/** The peer of minimum-cost multiflow: GLOP on a flow from each terminal to the others. */
final class CompactProgram {
  /** The optimum, or NaN if the limit came first, and the seconds without building the model. */
  record Reached(double objective, double seconds) {}

  private CompactProgram() {}

  /**
   * Each path is in the flows of both its ends, so every terminal by itself may use all that is
   * bought.
   */
  static Reached solve(FlowNetwork network, double limit) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("GLOP");
    try {
      MPVariable[] bought = new MPVariable[network.graph().edgeCount()];
      for (int edge = 0; edge < bought.length; edge++) {
        bought[edge] = solver.makeNumVar(0, network.capacity(edge), "");
        solver.objective().setCoefficient(bought[edge], network.cost(edge));
      }
      for (int terminal : network.terminals()) {
        Flows.add(
            solver,
            network.graph(),
            bought,
            node ->
                node == terminal
                    ? network.demand(node)
                    : network.isTerminal(node) ? Double.NaN : 0);
      }
      solver.setTimeLimit((long) (1000 * limit));
      Stopwatch watch = Stopwatch.start();
      boolean optimal = solver.solve().equals(MPSolver.ResultStatus.OPTIMAL);
      return new Reached(optimal ? solver.objective().value() : Double.NaN, watch.seconds());
    } finally {
      solver.delete();
    }
  }
}
