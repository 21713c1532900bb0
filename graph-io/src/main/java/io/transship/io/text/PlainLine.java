package io.transship.io.text;

/**
 * The fields of a line that holds only plain numbers, parsed where they lie in the reader's buffer.
 * Most lines of a large graph are like that, and this reads them without allocating anything. One
 * object serves line after line.
 */
public final class PlainLine {
  /** In place of a letter that lines begin with. */
  public static final char NO_TAG = 0;

  private static final int MOST_FIELDS = 32;

  /** Up to 15 digits are exact in a double, so one division rounds as a full parser would. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONG_DIGITS = 18;

  private final int[] start = new int[MOST_FIELDS];
  private final int[] end = new int[MOST_FIELDS];
  private final long[] digits = new long[MOST_FIELDS];

  /** The power of ten by which each field's digits are divided; 0 if it has no decimal point. */
  private final long[] divisor = new long[MOST_FIELDS];

  private char[] buffer = new char[0];
  private int fields;

  /** Splits a line, after its tag if it must have one. False if it holds anything but numbers. */
  boolean parse(char[] text, int from, int to, char tag, Separator separator) {
    buffer = text;
    fields = 0;
    char mark = separator.mark();
    int at = from;
    if (tag != NO_TAG) {
      if (to - from < 2 || text[from] != tag || text[from + 1] != mark) {
        return false;
      }
      at += 2;
    }
    while (fields < MOST_FIELDS) {
      at = parseNumber(at, to);
      if (at < 0 || (at < to && text[at] != mark)) {
        return false;
      }
      if (at++ == to) {
        return true;
      }
    }
    return false;
  }

  public int fields() {
    return fields;
  }

  /** A field that is a whole number of 0 or more, with no leading zero; otherwise -1. */
  public long count(int field) {
    int length = end[field] - start[field];
    char first = buffer[start[field]];
    boolean isCount =
        divisor[field] == 0
            && length <= LONG_DIGITS
            && first != '-'
            && (first != '0' || length == 1);
    return isCount ? digits[field] : -1;
  }

  /**
   * A field's value; NaN if it has too many digits, or a point that its notation does not allow.
   */
  public double number(int field, NumberNotation notation) {
    boolean pointIsDecimal =
        notation == NumberNotation.POINT || notation == NumberNotation.POINT_LIKELY;
    if (end[field] - start[field] > EXACT_DIGITS || (divisor[field] != 0 && !pointIsDecimal)) {
      return Double.NaN;
    }
    double value =
        divisor[field] == 0
            ? (double) digits[field]
            : (double) digits[field] / (double) divisor[field];
    return buffer[start[field]] == '-' ? -value : value;
  }

  public String text(int field) {
    return new String(buffer, start[field], end[field] - start[field]);
  }

  /**
   * Reads digits with an optional sign and point. Returns where they end, or -1 if there are none.
   */
  private int parseNumber(int from, int to) {
    int first = from < to && buffer[from] == '-' ? from + 1 : from;
    int at = first;
    long value = 0;
    long scale = 0;
    for (; at < to; at++) {
      int digit = buffer[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = 10 * value + digit;
        scale = Math.min(10 * scale, Long.MAX_VALUE / 10);
      } else if (buffer[at] == '.' && scale == 0 && at > first) {
        scale = 1;
      } else {
        break;
      }
    }
    start[fields] = from;
    end[fields] = at;
    digits[fields] = value;
    divisor[fields++] = scale;
    return at > first ? at : -1;
  }
}
