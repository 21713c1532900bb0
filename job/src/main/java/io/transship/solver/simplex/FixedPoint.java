package io.transship.solver.simplex;

import java.math.BigInteger;
import java.util.stream.DoubleStream;

/**
 * Turns doubles into integers and back, with a unit so small that none of a given set is rounded.
 */
record FixedPoint(int unitExponent) {
  private static final int FRACTION_BITS = 52;

  /** The largest power of two of which all the finite numbers are multiples, as the unit. */
  static FixedPoint holding(DoubleStream numbers) {
    return new FixedPoint(
        numbers
            .filter(x -> x != 0 && Double.isFinite(x))
            .mapToInt(x -> lastPlace(x) + Long.numberOfTrailingZeros(significand(x)))
            .min()
            .orElse(0));
  }

  BigInteger exact(double number) {
    return BigInteger.valueOf(significand(number)).shiftLeft(lastPlace(number) - unitExponent);
  }

  double rounded(BigInteger units) {
    int dropped = Math.max(0, units.bitLength() - 1000);
    return Math.scalb(units.shiftRight(dropped).doubleValue(), unitExponent + dropped);
  }

  private static int lastPlace(double number) {
    return Math.getExponent(number) - FRACTION_BITS;
  }

  private static long significand(double number) {
    return (long) Math.scalb(number, -lastPlace(number));
  }
}
