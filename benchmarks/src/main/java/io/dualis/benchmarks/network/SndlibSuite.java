package io.dualis.benchmarks.network;

import io.dualis.benchmarks.Inputs;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.network.NetworkDesign;
import io.dualis.core.network.model.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Designs each SNDlib network with two edge-disjoint paths for each demand, beside SCIP. */
public final class SndlibSuite implements Suite {
  private static final double SECONDS = 10;

  @Override
  public String name() {
    return "survivable-sndlib";
  }

  @Override
  public void run(Path data, Report report) throws IOException {
    List<Path> files = Inputs.in(data.resolve("network/sndlib"));
    Scores scores = new Scores(report);
    int disputes = 0;
    for (Path file : files) {
      Network network = NetworkDesign.SURVIVABLE_NETWORK.read(file, Options.none());
      Result result =
          NetworkDesign.SURVIVABLE_NETWORK
              .solve(
                  network,
                  Options.none()
                      .with(NetworkDesign.REQUIREMENT, 2)
                      .with(Options.TIME_LIMIT, SECONDS))
              .result();
      double peer = SurvivableScip.solve(network, 2, SECONDS);
      Number objective = result.objective();
      if (objective == null || Double.isInfinite(peer)) {
        report.line("%s: %s; SCIP %s", file.getFileName(), result.status().label(), peer);
        disputes += Double.isFinite(peer) || !result.verified() ? 1 : 0;
      } else {
        double gap = Objects.requireNonNullElse(result.gap(), 1.0);
        scores.add(
            file.getFileName().toString(),
            new Scores.Run(
                100 * (objective.doubleValue() / peer - 1),
                100 * gap,
                result.status() == Status.OPTIMAL,
                result.seconds()));
      }
    }
    scores.print("Dualis, against SCIP's best");
    report.atMost("mean excess over SCIP, %", scores.excess(), 3);
    report.atMost("networks that only SCIP solves", disputes, 0);
  }
}
