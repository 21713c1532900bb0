package io.transship.io.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which decimal mark a column of numbers uses, and the parser for it. Every notation also accepts
 * thousands marks, exponents, a currency sign, the accountants' negatives {@code (5)} and {@code
 * 5-}, and digits of other scripts.
 */
public enum NumberNotation {
  /** Numbers such as 1234.5 and 1,234.5. */
  POINT,
  /** Numbers such as 1234,5 and 1.234,5. */
  COMMA,
  /** No cell has shown the mark. Both are accepted, but a number such as 1,234 is ambiguous. */
  POINT_LIKELY,
  /** No cell between semicolons has shown the mark, so a number such as 1.234 is ambiguous. */
  COMMA_LIKELY;

  /** Digits without an exponent cannot overflow a double within this length. */
  private static final int LONGEST_PLAIN = 100;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Digits in groups of three, or in the Indian way, as in 12,34,567. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9](\\d{0,2}([, '\u2019\u00A0\u202F]\\d{3}){1,9}|\\d?(,\\d\\d){1,9},\\d{3})"
              + "(\\.\\d*)?");

  private static final Pattern INFINITY = Pattern.compile("(?i)\\+?(inf(inity)?|\u221E)");
  private static final Pattern CURRENCY = Pattern.compile("\\h*+(?:US|R)?\\p{Sc}\\h*+");

  /** A negative amount in brackets. A pair of small integers, such as (1,2), is not one. */
  private static final Pattern BRACKETED = Pattern.compile("\\((?!\\d+,\\d\\))([\\d.].*)\\)");

  /** The number, or NaN if the text is not a number or is ambiguous. */
  public double parse(String text) {
    if (isAmbiguous(text)) {
      return Double.NaN;
    }
    boolean comma = this == COMMA || this == COMMA_LIKELY;
    double value = read(text, comma);
    boolean settled = this == POINT || this == COMMA;
    return Double.isNaN(value) && !settled ? read(text, !comma) : value;
  }

  /** Whether the one mark in the text could be a decimal mark as well as a thousands mark. */
  public boolean isAmbiguous(String text) {
    if (this == POINT || this == COMMA) {
      return false;
    }
    // The full-width comma and point follow the ASCII ones at a fixed distance.
    char mark = this == POINT_LIKELY ? ',' : '.';
    boolean doubtful = text.indexOf(mark) >= 0 || text.indexOf(mark + 0xFEE0) >= 0;
    return doubtful && EITHER_WAY.matcher(undecorated(text)).matches();
  }

  /** Whether the text is a number in some notation. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(read(text, false)) || !Double.isNaN(read(text, true));
  }

  /** The one notation that some of the cells require and none rules out, or else the fallback. */
  public static NumberNotation shownBy(Stream<String> cells, NumberNotation fallback) {
    List<NumberNotation> shown =
        cells
            .filter(cell -> Double.isNaN(read(cell, false)) != Double.isNaN(read(cell, true)))
            .map(cell -> Double.isNaN(read(cell, false)) ? COMMA : POINT)
            .distinct()
            .toList();
    return shown.size() == 1 ? shown.get(0) : fallback;
  }

  /** The currency sign in a number, or an empty string if it has none. */
  public static String currency(String number) {
    Matcher sign = CURRENCY.matcher(number);
    return sign.find() ? sign.group().replaceAll("\\h", "") : "";
  }

  private static double read(String text, boolean decimalComma) {
    double value = readPlain(text, decimalComma ? ',' : '.');
    if (Double.isNaN(value)) {
      value = readGeneral(text.strip(), decimalComma);
    }
    if (Double.isNaN(value)) {
      String bare = undecorated(text);
      value = bare.equals(text) ? value : readGeneral(bare, decimalComma);
    }
    return value;
  }

  /**
   * Parses the usual case, which is digits with at most one decimal mark. For up to 15 digits, one
   * division rounds as a full parser would.
   */
  private static double readPlain(String text, char mark) {
    if (text.length() > LONGEST_PLAIN) {
      return Double.NaN;
    }
    long digits = 0;
    long divisor = 0;
    boolean marked = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        divisor *= 10;
      } else if (c == mark && !marked && i > 0) {
        marked = true;
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    if (text.length() > 15) {
      return Double.parseDouble(text.replace(mark, '.'));
    }
    return text.isEmpty() ? Double.NaN : (double) digits / (double) Math.max(divisor, 1);
  }

  private static double readGeneral(String text, boolean decimalComma) {
    String number =
        decimalComma ? text.replace('.', '\0').replace(',', '.').replace('\0', ',') : text;
    if (PLAIN.matcher(number).matches()) {
      // A number that overflows stays finite, since only a spelt-out infinity means "no arc".
      return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, Double.parseDouble(number)));
    }
    if (GROUPED.matcher(number).matches()) {
      return Double.parseDouble(number.replaceAll("[^-\\d.]", ""));
    }
    return INFINITY.matcher(number).matches() ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** The text in ASCII digits, without a currency sign and with any minus in front. */
  private static String undecorated(String text) {
    String ascii = toAscii(text).strip();
    String bare = withoutCurrency(ascii);
    if (bare.equals("-") && !bare.equals(ascii)) {
      return "0"; // Spreadsheets show a zero in accounting format as "$ -".
    }
    Matcher bracketed = BRACKETED.matcher(bare);
    if (bracketed.matches()) {
      return "-" + bracketed.group(1).strip();
    }
    return bare.endsWith("-") ? "-" + bare.substring(0, bare.length() - 1).strip() : bare;
  }

  /** Removes a currency sign from before or after the digits, but not from between them. */
  private static String withoutCurrency(String text) {
    Matcher sign = CURRENCY.matcher(text);
    if (!sign.find()) {
      return text;
    }
    String before = text.substring(0, sign.start());
    String after = text.substring(sign.end());
    return before.matches("[(+-]?") || after.matches("[)-]?") ? before + after : text;
  }

  private static String toAscii(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      if (c >= '\uFF01' && c <= '\uFF5E') {
        characters[i] = (char) (c - 0xFEE0);
      } else if (c == '\u2212') {
        characters[i] = '-';
      } else if (Character.isDigit(c)) {
        characters[i] = Character.forDigit(Character.digit(c, 10), 10);
      }
    }
    return new String(characters);
  }
}
