package io.transship.result;

import io.transship.certificate.Gap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as messages and summaries for people show them. */
public final class Amounts {
  private Amounts() {}

  /** Ten significant digits at most, without trailing zeros. */
  public static String show(double amount) {
    if (!Double.isFinite(amount)) {
      return "none";
    }
    BigDecimal rounded = BigDecimal.valueOf(amount).round(new MathContext(10)).stripTrailingZeros();
    boolean moderate = amount == 0 || (Math.abs(amount) >= 1e-6 && Math.abs(amount) < 1e15);
    return moderate ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** A gap as a percentage, rounded up so that it never claims too much. */
  public static String percent(double gap) {
    if (!Double.isFinite(gap)) {
      return "none yet";
    }
    return gap <= Gap.EXACT
        ? "0% (exact)"
        : BigDecimal.valueOf(100 * gap)
                .round(new MathContext(3, RoundingMode.UP))
                .stripTrailingZeros()
                .toPlainString()
            + "%";
  }
}
