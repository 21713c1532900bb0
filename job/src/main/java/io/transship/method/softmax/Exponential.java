package io.transship.method.softmax;

import io.transship.graph.Vectors;

/**
 * The exponential for the softmax kernels, to a relative error of 1e-15. {@link Math#exp} is a call
 * around which the compiler must save every register, which would dominate a pass.
 *
 * <p>With x = k ln 2 / 64 + r, it is 2^(k / 64), from a table, times a short series in r.
 */
final class Exponential {
  private static final int STEP_BITS = 6;
  private static final int STEPS = 1 << STEP_BITS;
  private static final double[] POWERS =
      Vectors.of(STEPS, k -> StrictMath.pow(2, (double) k / STEPS));

  /**
   * The high and low parts of ln 2 / 64. The high part has so few bits that k times it is exact.
   */
  private static final double STEP_HIGH = 0x1.62e42feep-7;

  private static final double STEP_LOW = 0x1.a39ef35793c76p-39;

  /** Beyond this the result may not be a normal double. */
  private static final double RANGE = 700;

  private Exponential() {}

  static double of(double x) {
    if (!(Math.abs(x) < RANGE)) {
      return Math.exp(x);
    }
    double steps = Math.rint(x * (1 / (STEP_HIGH + STEP_LOW)));
    double r = x - steps * STEP_HIGH - steps * STEP_LOW;
    double square = r * r;
    double series = r + square * (1.0 / 2 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120)));
    int k = (int) steps;
    double power = POWERS[k & (STEPS - 1)];
    double twos = Double.longBitsToDouble((long) ((k >> STEP_BITS) + Double.MAX_EXPONENT) << 52);
    return (power + power * series) * twos;
  }
}
