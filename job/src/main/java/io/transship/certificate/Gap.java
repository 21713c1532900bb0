package io.transship.certificate;

/** The relative distance between an upper and a lower bound. */
public final class Gap {
  /** An exact answer is one whose gap is at most this. */
  public static final double EXACT = 1e-9;

  private Gap() {}

  /** {@code upper / lower - 1}: 0 if they are equal, infinite if there is no bound yet. */
  public static double of(double upper, double lower) {
    return upper <= lower ? 0 : lower > 0 ? upper / lower - 1 : Double.POSITIVE_INFINITY;
  }

  public static boolean isWithin(double gap, double epsilon) {
    return gap <= Math.max(epsilon, EXACT);
  }
}
