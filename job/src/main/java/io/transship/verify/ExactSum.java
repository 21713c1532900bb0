package io.transship.verify;

import java.math.BigDecimal;

/** A sum that is not rounded until it is read, since its terms may cancel. */
final class ExactSum {
  private BigDecimal sum = BigDecimal.ZERO;
  private double size;

  /** Adds a factor times the sum of some terms. A term that is not finite spoils the sum. */
  ExactSum add(double factor, double... terms) {
    for (double term : terms) {
      size += factor == 0 ? 0 : Math.abs(factor * term);
      if (factor != 0 && term != 0 && Double.isFinite(size)) {
        sum = sum.add(new BigDecimal(factor).multiply(new BigDecimal(term)));
      }
    }
    return this;
  }

  double value() {
    return Double.isFinite(size) ? sum.doubleValue() : Double.NaN;
  }

  /** The sum of the sizes of all products. */
  double size() {
    return size;
  }
}
