package io.dualis.core.stability.check;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import java.math.BigDecimal;

/** Reads the values of a result exactly. */
final class Amounts {
  /** More digits than sums of doubles have, and few enough to add quickly. */
  private static final int MOST_DIGITS = 1000;

  private Amounts() {}

  /** A row's value, which is at least 0, with all the digits of its column {@code exact} if any. */
  static BigDecimal at(Table table, int row) {
    double value = table.number(row, "value");
    if (value < 0) {
      throw new Rejection(
          "the table " + table.name() + " has the negative value " + Wording.number(value));
    }
    return table.columns().contains("exact") && table.cell(row, "exact") instanceof String digits
        ? parse(digits, value)
        : Decimals.of(value);
  }

  /** Confirms a metric that is a claim. */
  static void requireMetric(Result result, String name, Object actual) {
    Object stated = result.metrics().get(name);
    boolean right =
        (stated instanceof Number given && actual instanceof Number truth)
            ? same(given, truth)
            : actual.equals(stated);
    if (!right) {
      throw new Rejection(
          "the metric %s is given as %s, but is %s"
              .formatted(name, Wording.printable(String.valueOf(stated)), actual));
    }
  }

  /** Confirms the counts of nodes and edges, where a result states them. */
  static void requireCounts(Result result, MatchingGame game) {
    if (result.metrics().containsKey("nodes")) {
      requireMetric(result, "nodes", (long) game.nodeCount());
    }
    if (result.metrics().containsKey("edges")) {
      requireMetric(result, "edges", (long) game.edgeCount());
    }
  }

  private static boolean same(Number given, Number truth) {
    return given.doubleValue() == truth.doubleValue()
        && (!(truth instanceof Long) || given.longValue() == truth.longValue());
  }

  private static BigDecimal parse(String digits, double value) {
    try {
      BigDecimal exact = digits.length() > MOST_DIGITS ? null : new BigDecimal(digits);
      if (exact == null
          || Math.abs((long) exact.scale()) > MOST_DIGITS
          || exact.signum() < 0
          || Decimals.nearest(exact) != value) {
        throw new Rejection(notExact(digits, value));
      }
      return exact;
    } catch (NumberFormatException e) {
      throw new Rejection(notExact(digits, value), e);
    }
  }

  private static String notExact(String digits, double value) {
    return Wording.quote(digits) + " is not the exact form of " + Wording.number(value);
  }
}
