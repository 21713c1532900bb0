package io.transship.solve;

import org.jspecify.annotations.Nullable;

/** Unwinds a method that may not or cannot go on. Its best answer so far is kept outside it. */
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
