package io.dualis.core.spi;

/** A checker's finding that a result is wrong, in the user's ids. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Rejection(String fault) {
    super(fault);
  }

  public Rejection(String fault, Throwable cause) {
    super(fault, cause);
  }
}
