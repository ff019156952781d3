package io.dualis.core.api;

/**
 * An input or option that the user must correct. The message is for that user: it says where the
 * fault is, shows the value, and names the remedy.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public BadInputException(String message) {
    super(message);
  }

  @Internal
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
