package io.dualis.core.api;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /** A solution, proved to be the best. */
  OPTIMAL,
  /** A solution. */
  FEASIBLE,
  /** Proved to have no solution. */
  INFEASIBLE,
  /** Stopped with neither a solution nor a proof that there is none. */
  UNKNOWN,
  /** Bad input, a failed check or a fault; the result's message says which. */
  ERROR;

  /** The word in result documents. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a result with this status holds a solution. */
  public boolean hasSolution() {
    return this == OPTIMAL || this == FEASIBLE;
  }
}
