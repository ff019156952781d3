package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Scores;
import io.dualis.benchmarks.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Opens facilities for 100,000 clients among 2,000 sites, in a heap of 2 GiB.
 *
 * @param shapes the generator's options for each instance
 * @param seconds the target for a whole command, of which the time limit is five sixths
 * @param gap the target for the certified gap, in per cent
 */
public record FacilityScaleSuite(
    String name, String problem, List<String> shapes, int seconds, double gap) implements Suite {

  /** The suites without and with capacities. */
  public static List<Suite> all() {
    return List.of(
        new FacilityScaleSuite(
            "facility-scale",
            "facility-location",
            List.of("--mean-cost 1000", "--mean-cost 30000"),
            60,
            1),
        new FacilityScaleSuite(
            "capacitated-scale",
            "capacitated-facility-location",
            List.of("--mean-cost 3000 --mean-capacity 1500"),
            300,
            3));
  }

  @Override
  public void run(Path data, Report report) throws IOException, InterruptedException {
    for (String shape : shapes) {
      try (Workspace space = new Workspace().withHeap("2g")) {
        space.dualis(
            "generate %s %s --clients 100000 --sites 2000 --clusters 40 --max-weight 9 --out in.json"
                .formatted(problem, shape));
        Workspace.Solved solved = space.solve(problem + " in.json --time-limit " + seconds * 5 / 6);
        report.line("%s: %s", shape, solved);
        report.atMost("certified gap, %", Scores.gapOf(solved.result()), gap);
        report.atMost("seconds in all", solved.process(), seconds);
      }
    }
  }
}
