package io.transship.graph;

/** What counts as the rounding error of doubles. docs/mathematics.md gives the same rules. */
public final class Rounding {
  /**
   * The relative error that a few operations on doubles can leave: four units in the last place.
   */
  public static final double NOISE = 0x1p-50;

  /**
   * The rounding error allowed in a cost or a lower bound, relative to the absolute sum of its
   * terms.
   */
  public static final double OF_BOUNDS = 4e-15;

  private Rounding() {}

  /** By how much rounding alone can make two potentials violate an arc between them. */
  public static double slack(double one, double other) {
    return NOISE * (Math.abs(one) + Math.abs(other));
  }

  /** The most that rounding can leave of supplies that should cancel, such as 0.1 + 0.2 - 0.3. */
  public static double residue(double[] supply) {
    return NOISE * Vectors.absoluteSum(supply);
  }

  /** Whether an amount is a whole number that a double holds exactly. Those have no rounding. */
  public static boolean isWhole(double amount) {
    return amount == Math.rint(amount) && Math.abs(amount) < 0x1p53;
  }
}
