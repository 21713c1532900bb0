package io.transship.solve;

/**
 * Stops a method whose bounds have not improved for so long that rounding must be preventing
 * progress.
 */
public final class StallGuard {
  /** How many iterations in a row may bring no improvement. */
  private static final int PATIENCE = 5000;

  private double bestGap = Double.POSITIVE_INFINITY;
  private double lastLowerBound = Double.NaN;
  private int idle;

  /**
   * Records the bounds after an iteration. Iterations before the first feasible flow never count as
   * stalled.
   */
  public void observe(double lowerBound, double gap) {
    boolean moved = Double.isInfinite(gap) || gap < bestGap || lowerBound != lastLowerBound;
    bestGap = Math.min(bestGap, gap);
    lastLowerBound = lowerBound;
    idle = moved ? 0 : idle + 1;
    if (idle >= PATIENCE) {
      throw new StoppedException(StopReason.NO_PROGRESS);
    }
  }
}
