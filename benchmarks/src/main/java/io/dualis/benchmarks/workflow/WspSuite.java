package io.dualis.benchmarks.workflow;

import io.dualis.benchmarks.Inputs;
import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.io.Source;
import io.dualis.core.run.Manifest;
import io.dualis.core.run.Reference;
import io.dualis.core.workflow.Wsp;
import io.dualis.core.workflow.WspProblem;
import io.dualis.core.workflow.generate.WspGenerator;
import io.dualis.core.workflow.model.Workflow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks the public verdicts, times the hard set and the threshold family beside CP-SAT on one
 * thread, and measures how the time grows with the users.
 */
public final class WspSuite implements Suite {
  private static final Options ONE_THREAD = Options.none().with(Options.THREADS, 1);
  private static final Options THRESHOLD =
      Options.none().with(WspGenerator.FAMILY, WspGenerator.Family.THRESHOLD);
  private static final int PUBLIC_INSTANCES = 179;
  private static final int GENERATED_INSTANCES = 10;
  private static final double PEER_TIME_LIMIT = 300;
  private static final double LEAST_SPEED_UP = 5;

  @Override
  public String name() {
    return "wsp";
  }

  @Override
  public void run(Path data, Report report) throws IOException {
    Map<String, Workflow> hard = new LinkedHashMap<>();
    List<Manifest.Entry> hardEntries = Manifest.read(Source.of(data.resolve("wsp-hard.csv")));
    for (Manifest.Entry entry : hardEntries) {
      hard.put(entry.input(), Wsp.read(data.resolve(entry.input()), entry.options()));
    }
    race("hard set", hard, report);

    int right =
        rightVerdicts(data, Manifest.read(Source.of(data.resolve("wsp.csv"))), report)
            + rightVerdicts(data, hardEntries, report);
    report.atLeast("public verdicts, with each plan verified", right, PUBLIC_INSTANCES);

    Map<String, Workflow> threshold = new LinkedHashMap<>();
    for (int seed = 1; seed <= GENERATED_INSTANCES; seed++) {
      threshold.put("threshold, seed " + seed, generate(THRESHOLD, seed));
    }
    race("threshold family", threshold, report);

    double few = secondsWithUsers(10_000, report);
    report.atMost("time for ten times the users", secondsWithUsers(100_000, report) / few, 10);
  }

  private static int rightVerdicts(Path data, List<Manifest.Entry> entries, Report report) {
    int right = 0;
    for (Manifest.Entry entry : entries) {
      Workflow workflow = Wsp.read(data.resolve(entry.input()), entry.options());
      Result result = Wsp.solve(workflow, ONE_THREAD).result();
      Reference reference = entry.reference();
      if (reference != null
          && reference.agrees(result).orElse(false)
          && (result.verified() || result.status() == Status.INFEASIBLE)) {
        right++;
      } else {
        report.line("%s: wrongly %s", entry.input(), result.status().label());
      }
    }
    return right;
  }

  private static void race(String title, Map<String, Workflow> workflows, Report report) {
    double ours = 0;
    double theirs = 0;
    int disagreements = 0;
    for (Map.Entry<String, Workflow> entry : workflows.entrySet()) {
      Result result = Wsp.solve(entry.getValue(), ONE_THREAD).result();
      CpSatPairs.Verdict peer = CpSatPairs.solve(entry.getValue(), PEER_TIME_LIMIT);
      ours += result.seconds();
      theirs += peer.seconds();
      disagreements += peer.status() == result.status() ? 0 : 1;
      report.line(
          "%-34s %-10s %7.3f s   CP-SAT %-10s %7.3f s",
          entry.getKey(),
          result.status().label(),
          result.seconds(),
          peer.status().label(),
          peer.seconds());
    }
    report.line("%s in all: %.2f s, CP-SAT %.2f s", title, ours, theirs);
    report.atMost(title + ", verdicts that differ from CP-SAT's", disagreements, 0);
    report.atLeast(title + ", speed over CP-SAT's", theirs / ours, LEAST_SPEED_UP);
  }

  /** The best of five runs on 500 steps. */
  private static double secondsWithUsers(int users, Report report) throws IOException {
    Options shape =
        THRESHOLD
            .with(WspGenerator.STEPS, 500)
            .with(WspGenerator.USERS, users)
            .with("max-authorisations", "100")
            .with("at-most", "100");
    Workflow workflow = generate(shape, 1);
    double seconds = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 5; run++) {
      seconds = Math.min(seconds, Wsp.solve(workflow, ONE_THREAD).result().seconds());
    }
    report.line("500 steps, %d users: %.3f s", users, seconds);
    return seconds;
  }

  private static Workflow generate(Options shape, long seed) throws IOException {
    return Inputs.generated(new WspProblem(), shape, seed);
  }
}
