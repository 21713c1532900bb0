package io.transship.solve;

/**
 * Why a solve ended before its gap was within epsilon. Each reason has its text for the summary's
 * {@code stopped_by}.
 */
public enum StopReason {
  MAX_PASSES("max-passes"),
  TIME_LIMIT("time-limit"),
  INTERRUPT("interrupt"),
  NO_PROGRESS("no further progress"),
  USELESS_POTENTIALS("the approximator's potentials prove nothing"),
  /** Doubles cannot hold potentials fine enough to prove the gap that was asked for. */
  PRECISION("precision"),
  /** The method found its gap to be within epsilon, but the closing check did not confirm that. */
  CLOSING_CHECK("closing check");

  private final String words;

  StopReason(String words) {
    this.words = words;
  }

  /** Whether a limit or an interrupt stopped a method that could have gone on. */
  public boolean isLimit() {
    return this == MAX_PASSES || this == TIME_LIMIT || this == INTERRUPT;
  }

  @Override
  public String toString() {
    return words;
  }
}
