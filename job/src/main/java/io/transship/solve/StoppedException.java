package io.transship.solve;

import org.jspecify.annotations.Nullable;

/**
 * Ends a method that has reached a limit or can make no more progress. Its best answer so far
 * remains in the certificate that the caller holds.
 */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final StopReason reason;

  public StoppedException(StopReason reason) {
    super(reason.toString());
    this.reason = reason;
  }

  /** Runs a method until it ends or is stopped. Returns why it was stopped, or null. */
  public static @Nullable StopReason catching(Runnable method) {
    try {
      method.run();
      return null;
    } catch (StoppedException stopped) {
      return stopped.reason;
    }
  }
}
