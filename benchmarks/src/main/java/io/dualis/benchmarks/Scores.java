package io.dualis.benchmarks;

import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.run.Reference;
import io.dualis.core.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The runs of one solver on a manifest, which are printed as they come. */
public final class Scores {
  /** A run, with its excess over the reference and its gap in per cent; 100 if it has none. */
  public record Run(double excess, double gap, boolean proved, double seconds) {}

  /** An excess that a reference's last digit explains. */
  private static final double NEGLIGIBLE = 1e-6;

  private final List<Run> runs = new ArrayList<>();
  private final Report report;

  public Scores(Report report) {
    this.report = report;
  }

  /** The targets for the mean excess and the mean gap. */
  public static BiConsumer<Scores, Report> within(double excess, double gap) {
    return (scores, report) -> {
      report.atMost("mean excess, %", scores.excess(), excess);
      report.atMost("mean gap, %", scores.gap(), gap);
    };
  }

  /** The gap in per cent, or 100 if there is none. */
  public static double gapOf(Result result) {
    return 100 * Objects.requireNonNullElse(result.gap(), 1.0);
  }

  public void add(String label, Result result, Reference reference) {
    add(
        label,
        new Run(
            100 * reference.excess(result, Sense.MINIMISE).orElse(1),
            Scores.gapOf(result),
            result.status() == Status.OPTIMAL,
            result.seconds()));
  }

  public void add(String label, Run run) {
    runs.add(run);
    report.line(
        "%-44s excess %7.3f%%  gap %7.3f%%  %6.2f s", label, run.excess, run.gap, run.seconds);
  }

  public int size() {
    return runs.size();
  }

  public long optima() {
    return runs.stream().filter(run -> run.excess <= NEGLIGIBLE).count();
  }

  public long proved() {
    return runs.stream().filter(Run::proved).count();
  }

  public double excess() {
    return mean(Run::excess);
  }

  public double gap() {
    return mean(Run::gap);
  }

  public void print(String solver) {
    report.line(
        "%s: %d of %d reach the reference, %d are proved; on average excess %.4f%%, gap %.3f%%, %.2f s",
        solver, optima(), size(), proved(), excess(), gap(), mean(Run::seconds));
  }

  private double mean(ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }
}
