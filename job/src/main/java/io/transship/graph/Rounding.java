package io.transship.graph;

/** What counts as rounding error. Both allowances are a few units in the last place of a double. */
public final class Rounding {
  private Rounding() {}

  /** By how much two potentials may seem to break the inequality of an arc between them. */
  public static double slack(double one, double other) {
    return 0x1p-50 * (Math.abs(one) + Math.abs(other));
  }

  /**
   * The largest flow that is only what 0.1 + 0.2 - 0.3 leaves behind. It is never shipped, since on
   * a heavy enough edge it would outweigh the real cost.
   */
  public static double dust(double[] supply) {
    return 0x1p-50 * Vectors.absoluteSum(supply);
  }
}
