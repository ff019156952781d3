package io.dualis.spark.cli;

import static io.dualis.spark.cli.ResultSummary.percent;

import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.spark.batch.Summary;
import io.dualis.spark.batch.output.Tally;
import java.io.PrintWriter;

/** The short table with which a batch ends. */
final class BatchReport {
  private BatchReport() {}

  static void print(Summary summary, String folder, PrintWriter out, PrintWriter err) {
    Tally tally = summary.tally();
    tally.errors().forEach(error -> err.println("error: " + Wording.printable(error)));
    if (tally.runs(Status.ERROR) > tally.errors().size()) {
      err.println("The results have the message of each error.");
    }
    tally.warnings().forEach(warning -> err.println("warning: " + Wording.printable(warning)));
    if (tally.warnedRuns() > 0) {
      err.println("The metric warning is in " + Wording.count(tally.warnedRuns(), "result") + ".");
    }
    if (summary.unmatchedGroups() > 0) {
      err.println(
          "note: "
              + Wording.count(summary.unmatchedGroups(), "group")
              + " had rows only in side tables");
    }
    out.printf(
        "%s of %s, in %s%n",
        Wording.count(tally.runs(), "run"),
        Wording.count(summary.instances(), "instance"),
        Wording.printable(folder));
    Columns rows = new Columns();
    for (Status status : Status.values()) {
      if (tally.runs(status) > 0) {
        rows.add(status.label(), String.valueOf(tally.runs(status)));
      }
    }
    add(rows, "mean gap", tally.gap());
    add(rows, "mean excess", tally.excess());
    addShare(rows, "reference reached", tally.excess());
    addShare(rows, "same verdict", tally.wrongVerdict());
    if (summary.resumed() > 0) {
      rows.add("kept from before", String.valueOf(summary.resumed()));
    }
    rows.print(out);
  }

  private static void add(Columns rows, String name, Tally.Figure figure) {
    figure
        .mean()
        .ifPresent(
            mean -> rows.add(name, percent(mean) + ", at most " + percent(figure.largest())));
  }

  private static void addShare(Columns rows, String name, Tally.Figure figure) {
    if (figure.count() > 0) {
      rows.add(name, figure.notAboveZero() + " of " + figure.count());
    }
  }
}
