package io.transship.io.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a column writes its numbers. */
public enum NumberNotation {
  /** 1234.5, or 1,234.5. */
  POINT,
  /** 1234,5 or 1.234,5. */
  COMMA,
  /** Nothing has shown which. A point is a decimal mark, and so is a comma unless as in 1,234. */
  POINT_LIKELY,
  /** The same between semicolons: a comma is a decimal mark, and a point unless as in 1.234. */
  COMMA_LIKELY;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([, '\u2019\u00A0\u202F]\\d{3}){1,9}(\\.\\d*)?");

  /** The number, or NaN if the text is none or could be either of two. */
  public double parse(String text) {
    if (isAmbiguous(text)) {
      return Double.NaN;
    }
    boolean comma = this == COMMA || this == COMMA_LIKELY;
    double value = read(text, comma);
    boolean settled = this == POINT || this == COMMA;
    return Double.isNaN(value) && !settled ? read(text, !comma) : value;
  }

  /** Whether the text could hold a decimal mark or a thousands mark, for all that is known. */
  public boolean isAmbiguous(String text) {
    boolean doubtful =
        (this == POINT_LIKELY && text.indexOf(',') >= 0)
            || (this == COMMA_LIKELY && text.indexOf('.') >= 0);
    return doubtful && EITHER_WAY.matcher(text).matches();
  }

  /** Whether the text is a number in some notation. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(read(text, false)) || !Double.isNaN(read(text, true));
  }

  /** The one notation that some of the cells require and none rules out, else the fallback. */
  public static NumberNotation shownBy(Stream<String> cells, NumberNotation fallback) {
    List<NumberNotation> shown =
        cells
            .filter(cell -> Double.isNaN(read(cell, false)) != Double.isNaN(read(cell, true)))
            .map(cell -> Double.isNaN(read(cell, false)) ? COMMA : POINT)
            .distinct()
            .toList();
    return shown.size() == 1 ? shown.get(0) : fallback;
  }

  private static double read(String text, boolean decimalComma) {
    double quick = readShort(text, decimalComma ? ',' : '.');
    if (!Double.isNaN(quick)) {
      return quick;
    }
    String number = text.strip().replace('\u2212', '-');
    if (decimalComma) {
      number = number.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
    if (PLAIN.matcher(number).matches()) {
      return Double.parseDouble(number);
    }
    if (GROUPED.matcher(number).matches()) {
      return Double.parseDouble(number.replaceAll("[^-\\d.]", ""));
    }
    return number.matches("(?i)\\+?inf(inity)?") ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** The usual case: up to 15 digits, for which one division rounds as a full parser would. */
  private static double readShort(String text, char mark) {
    if (text.length() > 15) {
      return Double.NaN;
    }
    long digits = 0;
    long divisor = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        divisor *= 10;
      } else if (c == mark && divisor == 0 && i > 0) {
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    return text.isEmpty() ? Double.NaN : (double) digits / (double) Math.max(divisor, 1);
  }
}
