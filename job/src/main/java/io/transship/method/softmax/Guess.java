package io.transship.method.softmax;

import java.util.function.DoubleUnaryOperator;

/**
 * A guess at the optimum, for a bisection of the certified bounds. The work on it ends once the
 * lower bound has risen to {@code enoughBelow}, or the upper bound has fallen to {@code
 * enoughAbove}.
 */
public record Guess(double value, double enoughBelow, double enoughAbove) {
  /** A guess at the geometric mean of two bounds. */
  public static Guess between(double lower, double upper) {
    DoubleUnaryOperator at = share -> lower * Math.pow(upper / lower, share);
    return new Guess(at.applyAsDouble(0.5), at.applyAsDouble(0.25), at.applyAsDouble(0.75));
  }

  public boolean isSettledBy(double lower, double upper) {
    return lower >= enoughBelow || upper <= enoughAbove;
  }

  /** The epsilon to which the guess must be tested. */
  public double accuracy() {
    return 1 - enoughBelow / value;
  }
}
