package org.trackersync.connector;

import org.trackersync.protocol.LogSanitizer;

/** The tracker has refused one step, and has changed nothing. It becomes a problem of that user. */
public final class StepRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String code;

  /**
   * Creates a refusal.
   *
   * @param code that of the problem, such as {@code login_taken} or {@code invalid_profile}
   * @param message says what was refused, and what to do
   */
  public StepRefusedException(String code, String message) {
    super(LogSanitizer.of(message));
    this.code = code;
  }

  public String code() {
    return code;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
