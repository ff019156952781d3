package io.dualis.benchmarks.location;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.io.Source;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.run.Manifest;
import io.dualis.core.spi.Sense;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Solves OR-Library's p-median instances with the default settings. */
public final class KMedianOrLibrarySuite implements Suite {
  @Override
  public String name() {
    return "k-median-orlib";
  }

  @Override
  public void run(Path data, Report report) {
    List<Manifest.Entry> entries = Manifest.read(Source.of(data.resolve("k-median-orlib.csv")));
    int optima = 0;
    int proved = 0;
    double gaps = 0;
    double seconds = 0;
    for (Manifest.Entry entry : entries) {
      Options options = entry.options();
      LocationInstance instance = KMedian.read(data.resolve(entry.input()), options);
      Result result = KMedian.solve(instance, options).result();
      double excess =
          Objects.requireNonNull(entry.reference()).excess(result, Sense.MINIMISE).orElse(1);
      double gap = Objects.requireNonNullElse(result.gap(), 1.0);
      optima += result.verified() && excess == 0 ? 1 : 0;
      proved += result.status() == Status.OPTIMAL ? 1 : 0;
      gaps += gap;
      seconds += result.seconds();
      report.line(
          "%-32s %6s  excess %.3f%%  gap %.3f%%  %.3f s",
          entry.input(),
          String.valueOf(result.objective()),
          100 * excess,
          100 * gap,
          result.seconds());
    }
    report.line("%d proved optimal; %.3f s each on average", proved, seconds / entries.size());
    report.atLeast("optima reached", optima, entries.size());
    report.atMost("mean certified gap, %", 100 * gaps / entries.size(), 0.5);
  }
}
