package io.dualis.spark.cli;

import io.dualis.core.api.Option;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Tolerance;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A result as people read it. */
final class ResultSummary {
  private static final int SHOWN_ROWS = 20;
  private static final int SHOWN_CHARACTERS = 300;

  private ResultSummary() {}

  static void print(Result result, PrintWriter out) {
    out.println(
        Wording.printable(result.instance()) + ": " + result.problem() + ", " + result.algorithm());
    String basis = result.proof() == Proof.CERTIFICATE ? "a certificate" : "a search";
    Columns facts = new Columns();
    boolean provedInfeasible = result.proof() != null && result.bound() == null;
    facts.add(
        "status",
        result.status().label()
            + (provedInfeasible ? ", by " + basis : "")
            + (result.verified() ? ", verified" : ""));
    add(facts, "objective", result.objective(), "");
    add(facts, "bound", result.bound(), ", by " + basis);
    Double gap = result.gap();
    add(facts, "gap", gap == null ? null : percent(gap), "");
    add(facts, "guarantee", result.guarantee(), " times the optimum");
    add(facts, "message", result.message(), "");
    facts.add("seconds", String.format(Locale.ROOT, "%.3f", result.seconds()));
    result.metrics().forEach((name, value) -> add(facts, name, shortened(value), ""));
    facts.print(out);
    result.solution().values().forEach(table -> print(table, out));
  }

  /** A share as a percentage, which reads as zero only within the tolerance. */
  static String percent(double share) {
    boolean tiny = Math.abs(share) > Tolerance.RELATIVE && Math.abs(share) < 0.5e-5;
    return String.format(Locale.ROOT, tiny ? "%.1e%%" : "%.3f%%", 100 * share);
  }

  private static void print(Table table, PrintWriter out) {
    out.println();
    out.println(table.name() + ": " + Wording.count(table.size(), "row"));
    Columns rows = new Columns();
    rows.add(table.columns());
    for (int row = 0; row < Math.min(table.size(), SHOWN_ROWS); row++) {
      rows.add(table.row(row).stream().map(ResultSummary::spell).toList());
    }
    rows.print(out);
    if (table.size() > SHOWN_ROWS) {
      out.println("  and " + (table.size() - SHOWN_ROWS) + " more; --json or --out DIR gives all");
    }
  }

  /** The names of hundreds of coordinates would fill the screen. */
  private static Object shortened(Object metric) {
    return metric instanceof String text && text.length() > SHOWN_CHARACTERS
        ? text.substring(0, SHOWN_CHARACTERS) + "..."
        : metric;
  }

  private static void add(Columns facts, String name, @Nullable Object value, String suffix) {
    if (value != null) {
      facts.add(name, spell(value) + suffix);
    }
  }

  private static String spell(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return Wording.rounded(number);
    }
    if (value instanceof List<?> list) {
      return String.join("; ", list.stream().map(ResultSummary::spell).toList());
    }
    return value == null ? "" : Option.spell(value);
  }
}
