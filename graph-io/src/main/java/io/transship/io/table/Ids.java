package io.transship.io.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Vertex ids. Each is a Long if it is written as Java writes one, and otherwise a String. */
public final class Ids {
  private static final int LONGEST_QUOTED = 60;
  private static final Pattern FINAL_STOP = Pattern.compile("\\.$");

  private Ids() {}

  /** The id that a cell holds, so that 7 and "7" are one vertex, and "07" is another. */
  public static Object of(Object cell) {
    if (cell instanceof Long) {
      return cell;
    }
    if (cell instanceof Number number && !(cell instanceof BigDecimal)) {
      double value = number.doubleValue();
      if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
        return number.longValue();
      }
    }
    String text = cell.toString();
    long count = count(text);
    return count >= 0 ? (Object) count : isLong(text) ? (Object) Long.parseLong(text) : text;
  }

  /**
   * The usual case in one loop: up to 18 digits, with no sign and no leading zero. Otherwise -1.
   */
  private static long count(String text) {
    int length = text.length();
    if (length == 0 || length > 18 || (length > 1 && text.charAt(0) == '0')) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < length; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /**
   * The id, and then its two Unicode normal forms. Systems differ in how they store an accent, so
   * an id that is looked for in a graph may be spelt either way there.
   */
  public static List<Object> spellings(Object id) {
    return id instanceof String text
        ? List.of(
            text,
            Normalizer.normalize(text, Normalizer.Form.NFC),
            Normalizer.normalize(text, Normalizer.Form.NFD))
        : List.of(id, id, id);
  }

  /** What is left of an id without its letter case, its width, and blanks or a stop at its end. */
  public static String look(String id) {
    String plain = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).strip();
    return FINAL_STOP.matcher(plain).replaceFirst("");
  }

  /** A value as it stands in a message: in quotes, on one line, and not too long. */
  public static String quote(Object value) {
    String text = value.toString().replaceAll("\\p{Cntrl}", " ");
    return "'"
        + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text)
        + "'";
  }

  private static boolean isLong(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int digits = text.length() - first;
    if (digits == 0 || digits > 19 || (text.charAt(first) == '0' && text.length() > 1)) {
      return false;
    }
    for (int i = first; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return digits < 19 || text.substring(first).compareTo(Long.toString(Long.MAX_VALUE)) <= 0;
  }
}
