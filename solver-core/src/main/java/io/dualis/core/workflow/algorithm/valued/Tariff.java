package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.api.BadInputException;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Workflow;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Every cost of a workflow as a whole number of one unit, so that the search never rounds.
 *
 * <p>The unit is the power of ten that makes all costs whole, read as the decimals that they print
 * as. If sums could then overflow, it is the least one that fits, and costs are rounded down, which
 * keeps bounds true. Immutable.
 */
final class Tariff implements Serializable {
  /** Above any sum of costs. A few of it can be added without overflow. */
  static final long NEVER = 1L << 60;

  private static final long serialVersionUID = 1L;
  private static final BigDecimal MOST_WHOLE = BigDecimal.valueOf(1L << 53);
  private static final BigDecimal MOST_UNITS = BigDecimal.valueOf(NEVER / 2);

  private final int decimals;
  private final boolean whole;
  private boolean faithful = true;
  private final Row[] rows;
  private final long unauthorised;
  private final long[] absence;
  private final long[] penalties;

  /** One step's authorised users. A user's cost is found by counting the users before. */
  private static final class Row implements Serializable {
    private static final long serialVersionUID = 1L;

    final boolean finished;
    final long[] words;
    final int[] before;

    /** Empty if all are 0. */
    final long[] costs;

    Row(boolean finished, BitSet authorised, int users, long[] costs) {
      this.finished = finished;
      this.costs = costs;
      words = Arrays.copyOf(authorised.toLongArray(), users / Long.SIZE + 1);
      before = new int[words.length];
      for (int word = 1; word < words.length; word++) {
        before[word] = before[word - 1] + Long.bitCount(words[word - 1]);
      }
    }

    long cost(int user, long otherwise) {
      int word = user / Long.SIZE;
      long bit = 1L << user;
      if ((words[word] & bit) == 0) {
        return otherwise;
      }
      return costs.length == 0 ? 0 : costs[before[word] + Long.bitCount(words[word] & (bit - 1))];
    }
  }

  Tariff(Workflow workflow, Prices prices) {
    int users = workflow.users().size();
    double[][] costs = new double[workflow.steps().size()][];
    Arrays.setAll(costs, step -> costsOf(workflow, step));
    double[] fines = workflow.rules().stream().mapToDouble(r -> r.penalty().orElse(0)).toArray();
    double outsider = prices.allowsUnauthorised() ? prices.unauthorised() : 0;
    BigDecimal[] risks = new BigDecimal[users];
    Arrays.setAll(risks, user -> risk(workflow, prices, user));

    int needed = Math.max(decimalsOf(outsider), decimalsOf(fines));
    BigDecimal worstRisk = BigDecimal.ZERO;
    for (BigDecimal risk : risks) {
      needed = Math.max(needed, risk.stripTrailingZeros().scale());
      worstRisk = worstRisk.max(risk);
    }
    BigDecimal worst = BigDecimal.ZERO;
    for (double[] row : costs) {
      needed = Math.max(needed, decimalsOf(row));
      double dearest = Arrays.stream(row).reduce(outsider, Math::max);
      worst = worst.add(BigDecimal.valueOf(dearest)).add(worstRisk);
    }
    worst = Arrays.stream(fines).mapToObj(BigDecimal::valueOf).reduce(worst, BigDecimal::add);
    whole = needed == 0;
    decimals = fit(needed, worst);

    unauthorised = prices.allowsUnauthorised() ? units(outsider) : NEVER;
    absence = Arrays.stream(risks).mapToLong(this::units).toArray();
    penalties =
        workflow.rules().stream()
            .mapToLong(r -> r.penalty().isEmpty() ? NEVER : units(r.penalty().getAsDouble()))
            .toArray();
    rows = new Row[costs.length];
    for (int step = 0; step < rows.length; step++) {
      long[] row = Arrays.stream(costs[step]).mapToLong(this::units).toArray();
      rows[step] = new Row(workflow.doneBy(step) >= 0, workflow.authorised(step), users, row);
    }
  }

  /** What the chance that a user is away adds to each unfinished step. */
  static BigDecimal risk(Workflow workflow, Prices prices, int user) {
    return prices.absence() == 0
        ? BigDecimal.ZERO
        : BigDecimal.valueOf(prices.absence()).multiply(BigDecimal.valueOf(workflow.absence(user)));
  }

  /** At least {@link #NEVER} if the user may not perform the step. */
  long cost(int step, int user) {
    Row row = rows[step];
    return row.finished ? row.cost(user, NEVER) : row.cost(user, unauthorised) + absence[user];
  }

  /** The cost of a step without authorisation, or {@link #NEVER}. */
  long unauthorised() {
    return unauthorised;
  }

  /** {@link #NEVER} for a hard rule. */
  long penalty(int rule) {
    return penalties[rule];
  }

  /** Whether rounding changed no cost by a noticeable part of the {@link Tolerance}. */
  boolean isFaithful() {
    return faithful;
  }

  BigDecimal value(long units) {
    return BigDecimal.valueOf(units, decimals);
  }

  /** A sum of costs as results give it: a Long if all costs are whole. */
  Number number(BigDecimal value) {
    if (whole) {
      return value.longValueExact();
    }
    return value.doubleValue();
  }

  private static double[] costsOf(Workflow workflow, int step) {
    double[] costs =
        workflow.authorised(step).stream().mapToDouble(user -> workflow.cost(user, step)).toArray();
    return Arrays.stream(costs).anyMatch(cost -> cost > 0) ? costs : new double[0];
  }

  private static int decimalsOf(double... costs) {
    int most = 0;
    for (double cost : costs) {
      if (cost != Math.rint(cost)) {
        most = Math.max(most, BigDecimal.valueOf(cost).stripTrailingZeros().scale());
      }
    }
    return most;
  }

  private static int fit(int needed, BigDecimal worst) {
    if (needed == 0 && worst.compareTo(MOST_WHOLE) > 0) {
      throw new BadInputException(
          "the costs and penalties can add up to "
              + worst.toBigInteger()
              + ", which is more than 2^53; give them in a larger unit");
    }
    int fitting = needed;
    while (worst.scaleByPowerOfTen(fitting).compareTo(MOST_UNITS) > 0) {
      fitting--;
    }
    return fitting;
  }

  private long units(double cost) {
    return whole ? (long) cost : units(BigDecimal.valueOf(cost));
  }

  private long units(BigDecimal cost) {
    BigDecimal exact = cost.scaleByPowerOfTen(decimals);
    BigDecimal rounded = exact.setScale(0, RoundingMode.FLOOR);
    double lost = exact.subtract(rounded).doubleValue();
    faithful &= lost <= rounded.doubleValue() * Tolerance.RELATIVE / 2;
    return rounded.longValueExact();
  }
}
