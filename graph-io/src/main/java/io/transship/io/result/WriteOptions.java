package io.transship.io.result;

import java.util.regex.Pattern;

/**
 * How to write a result.
 *
 * @param csv whether to write CSV with a header, in place of Parquet
 * @param spreadsheetSafe whether to escape ids that a spreadsheet would run as formulas
 * @param overwrite whether an earlier result may be replaced
 */
public record WriteOptions(boolean csv, boolean spreadsheetSafe, boolean overwrite) {
  /**
   * Matches text that a spreadsheet would run as a formula, which a signed number is not. Text that
   * would be such after its leading apostrophes matches too, so that escaping never merges two ids.
   */
  public static final String FORMULA = "(?s)^(?![+-][0-9]+(\\.[0-9]+)?\\z)'*[=+@\\t\\r-]";

  private static final Pattern FORMULA_PATTERN = Pattern.compile(FORMULA);

  public static boolean looksLikeFormula(String text) {
    return FORMULA_PATTERN.matcher(text).lookingAt();
  }

  public String format() {
    return csv ? "csv" : "parquet";
  }
}
