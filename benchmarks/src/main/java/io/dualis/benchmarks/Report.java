package io.dualis.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.PrintStream;
import java.util.Locale;

/** Prints what a suite measures, and counts the targets that it misses. */
public final class Report {
  private final PrintStream out;
  private int missed;

  Report(PrintStream out) {
    this.out = out;
  }

  /** Prints a line of detail, formatted as by {@link String#format}. */
  @FormatMethod
  public void line(String format, Object... values) {
    out.println("  " + String.format(Locale.ROOT, format, values));
  }

  /** Holds a figure against a ceiling. */
  public void atMost(String what, double value, double most) {
    target(what, value, "at most", most, value <= most);
  }

  /** Holds a figure against a floor. */
  public void atLeast(String what, double value, double least) {
    target(what, value, "at least", least, value >= least);
  }

  /** Notes whether something is so that must be. */
  public void holds(String what, boolean met) {
    missed += met ? 0 : 1;
    out.println((met ? "met    " : "MISSED ") + what);
  }

  int missed() {
    return missed;
  }

  private void target(String what, double value, String relation, double limit, boolean met) {
    holds(String.format(Locale.ROOT, "%s: %.4g (%s %.4g)", what, value, relation, limit), met);
  }
}
