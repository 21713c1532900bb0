package io.transship.certificate;

import io.transship.graph.Rounding;

/** The relative distance between an upper and a lower bound. */
public final class Gap {
  /** An exact answer is one whose gap is at most this. */
  public static final double EXACT = 1e-9;

  private Gap() {}

  /**
   * Their difference over the smaller of their sizes: 0 if they are equal, and infinite if one is
   * missing or they differ in sign.
   */
  public static double of(double upper, double lower) {
    if (upper <= lower) {
      return 0;
    }
    return lower > 0 ? upper / lower - 1 : upper < 0 ? lower / upper - 1 : Double.POSITIVE_INFINITY;
  }

  /**
   * The gap of a cost in which gains and losses may cancel. Near 0 there is no relative gap, so
   * there the two bounds count as equal if they agree to a share of all the terms.
   *
   * @param turnover the sum of the sizes of the cost's terms
   */
  public static double of(double upper, double lower, double turnover) {
    double gap = of(upper, lower);
    double share = Double.isInfinite(gap) ? EXACT : gap > EXACT ? Rounding.OF_BOUNDS : 0;
    return Double.isFinite(upper) && upper - lower <= share * turnover ? 0 : gap;
  }

  public static boolean isWithin(double gap, double epsilon) {
    return gap <= Math.max(epsilon, EXACT);
  }
}
