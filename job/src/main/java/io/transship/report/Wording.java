package io.transship.report;

import io.transship.result.Amounts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Numbers and names as the page words them. */
final class Wording {
  private static final int LONGEST_NAME = 100;
  private static final int MOST_NAMED = 3;

  private Wording() {}

  /** Two decimals or four digits, whichever says more, with commas between the thousands. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    if (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-4) {
      return Amounts.show(exact.round(new MathContext(4)).doubleValue());
    }
    int decimals = Math.max(2, 4 - exact.precision() + exact.scale());
    BigDecimal rounded = exact.setScale(decimals, RoundingMode.HALF_UP).stripTrailingZeros();
    return Html.format("%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  static String count(double count, String one, String many) {
    return number(count) + " " + (count == 1 ? one : many);
  }

  /** The same for a noun whose plural ends in s. */
  static String count(double count, String one) {
    return count(count, one, one + "s");
  }

  static String vertices(long count) {
    return count((double) count, "vertex", "vertices");
  }

  /** An id or another cell of the user's, on one line, and cut short if it is very long. */
  static String name(Object cell) {
    String text = cell.toString().replaceAll("\\p{Cntrl}", " ");
    return text.codePointCount(0, text.length()) <= LONGEST_NAME
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_NAME)) + "…";
  }

  /** A few ids by name, or else their number. */
  static String names(List<String> ids, String noun) {
    if (ids.isEmpty() || ids.size() > MOST_NAMED) {
      return count(ids.size(), noun);
    }
    List<String> names = ids.stream().map(Wording::name).toList();
    int last = names.size() - 1;
    return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ") + names.get(last);
  }

  /** One line of the details that hovering shows; nothing if the value is unknown. */
  static String detail(String label, double value) {
    return Double.isFinite(value) ? label + ": " + number(value) + "\n" : "";
  }
}
