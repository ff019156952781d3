package io.dualis.core.api;

import java.util.Locale;

/** What a bound, or a verdict of infeasibility, rests on. */
public enum Proof {
  /** The checker can recompute it from the result's certificate, without solving. */
  CERTIFICATE,
  /** An exhausted search. */
  SEARCH;

  /** The word in result documents. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
