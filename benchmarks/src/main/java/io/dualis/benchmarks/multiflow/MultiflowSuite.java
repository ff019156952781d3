package io.dualis.benchmarks.multiflow;

import io.dualis.benchmarks.Inputs;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.multiflow.Multiflow;
import io.dualis.core.multiflow.MultiflowProblem;
import io.dualis.core.multiflow.model.FlowKind;
import io.dualis.core.multiflow.model.FlowNetwork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/** Races the checked descent against GLOP, and times it on larger networks and costs. */
public final class MultiflowSuite implements Suite {
  private static final double PEER_SECONDS = 60;
  private static final int REPEATS = 20;

  @Override
  public String name() {
    return "multiflow";
  }

  @Override
  public void run(Path data, Report report) throws IOException {
    FlowNetwork network = generate(FlowKind.MIN_COST_MULTIFLOW, 2000, 20, 100);
    Result ours = solve(Multiflow.MIN_COST_MULTIFLOW, network, report);
    CompactProgram.Reached peer = CompactProgram.solve(network, PEER_SECONDS);
    report.line("GLOP: %.1f in %.1f s", peer.objective(), peer.seconds());
    report.atMost("share of GLOP's time", ours.seconds() / peer.seconds(), 1);
    if (!Double.isNaN(peer.objective())) {
      report.atMost(
          "difference from GLOP",
          Math.abs(Objects.requireNonNull(ours.objective()).doubleValue() - peer.objective()),
          1e-4);
    }
    FlowNetwork dear = generate(FlowKind.MIN_COST_MULTIFLOW, 2000, 20, 100_000);
    report.atMost("time for costs 1,000 times as large", ratio(dear, network), 3);
    FlowNetwork large = generate(FlowKind.MIN_COST_MULTIFLOW, 20_000, 200, 100);
    report.atMost(
        "seconds for ten times the graph",
        solve(Multiflow.MIN_COST_MULTIFLOW, large, report).seconds(),
        120);
    FlowNetwork onNodes = generate(FlowKind.NODE_CAPACITATED_MULTIFLOW, 1000, 10, 1);
    report.atMost(
        "seconds with node capacities",
        solve(Multiflow.NODE_CAPACITATED_MULTIFLOW, onNodes, report).seconds(),
        60);
  }

  /** The runs are short, so they take turns, and their times are added up. */
  private static double ratio(FlowNetwork first, FlowNetwork second) {
    double[] seconds = new double[2];
    for (int run = 0; run < 2 * REPEATS; run++) {
      seconds[run % 2] +=
          Multiflow.MIN_COST_MULTIFLOW
              .solve(run % 2 == 0 ? first : second, Options.none())
              .result()
              .seconds();
    }
    return seconds[0] / seconds[1];
  }

  private static Result solve(Multiflow problem, FlowNetwork network, Report report) {
    Result result = problem.solve(network, Options.none()).result();
    report.line(
        "%s: %s in %.2f s; %s",
        result.problem(), String.valueOf(result.objective()), result.seconds(), result.metrics());
    report.holds("proved", result.status() == Status.OPTIMAL);
    return result;
  }

  private static FlowNetwork generate(FlowKind kind, int nodes, int terminals, int dearest)
      throws IOException {
    Options shape =
        Options.of(
            Map.of("nodes", "" + nodes, "terminals", "" + terminals, "max-cost", "" + dearest));
    return Inputs.generated(new MultiflowProblem(kind), shape, 1);
  }
}
