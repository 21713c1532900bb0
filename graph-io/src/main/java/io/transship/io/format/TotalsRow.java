package io.transship.io.format;

import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import io.transship.io.text.NumberNotation;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Leaves out the row of totals that often closes a spreadsheet. The row is left out only if it
 * looks like one and each of its numbers is the sum of the column above it.
 */
final class TotalsRow {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)((grand|overall) )?(totals?|sum|summe|gesamt(summe|ergebnis)?|totale|totaal|totalt"
              + "|suma|summa|soma|somme|razem|\u0438\u0442\u043E\u0433\u043E|\u5408\u8A08"
              + "|\u5408\u8BA1|\u603B\u8BA1|\uD569\uACC4)( .{1,20})?:?");

  private static final Pattern DECIMALS = Pattern.compile("(?s).*[.,](\\d{1,2})\\D*");

  private TotalsRow() {}

  /**
   * The table, without its last row if that holds totals.
   *
   * @param last the last row that has any data
   * @param first the first rows of data
   * @param reader reads the table by a given layout
   */
  static Table leaveOut(
      List<String> last,
      List<List<String>> first,
      TableLayout layout,
      Function<TableLayout, Table> reader) {
    Table whole = reader.apply(layout);
    List<String> words =
        last.stream().filter(cell -> !cell.isEmpty() && !NumberNotation.isNumber(cell)).toList();
    int[] numbers =
        IntStream.range(0, Math.min(last.size(), layout.width()))
            .filter(c -> NumberNotation.isNumber(last.get(c)))
            .toArray();
    boolean labelled = words.size() == 1 && LABEL.matcher(words.get(0)).matches();
    boolean unlabelled =
        words.isEmpty()
            && numbers.length > 0
            && last.get(0).isEmpty()
            && first.stream().allMatch(row -> row.equals(last) || !row.get(0).isEmpty());
    if (numbers.length == 0 || first.size() < 2 || !(labelled || unlabelled)) {
      return whole;
    }
    String row = whole.heading().source() + ": the last row, " + Ids.quote(String.join(", ", last));
    if (!holdsSums(whole, last, numbers)) {
      return whole.with(
          whole
              .heading()
              .withWarning(row + ", is not the sum of the rows above it, so it was read as data."));
    }
    Table rest = reader.apply(layout.withTotals(last));
    return rest.with(
        rest.heading().withWarning(row + ", is the sum of the rows above it, and was left out."));
  }

  /** Whether the last row of a table holds the sum of each of the given columns. */
  private static boolean holdsSums(Table table, List<String> last, int[] columns) {
    double[] sum = new double[columns.length];
    double[] size = new double[columns.length];
    double[] latest = new double[columns.length];
    long[] rows = {0};
    table.forEach(
        row -> {
          rows[0]++;
          for (int i = 0; i < columns.length; i++) {
            Object cell = row.peek(columns[i]);
            sum[i] += latest[i];
            latest[i] = cell == null ? 0 : row.notation(columns[i]).parse(cell.toString());
            size[i] += Math.abs(latest[i]);
          }
        });
    return IntStream.range(0, columns.length)
        .allMatch(
            i ->
                Math.abs(sum[i] - latest[i])
                    <= 1e-12 * size[i] + shownRounding(last.get(columns[i]), rows[0]));
  }

  /**
   * A spreadsheet adds the full values, and may save each of them rounded to one or two decimals.
   */
  private static double shownRounding(String total, long rows) {
    Matcher decimals = DECIMALS.matcher(total);
    return decimals.matches()
        ? 0.5 * Math.pow(10, -decimals.group(1).length()) * Math.sqrt((double) rows)
        : 0;
  }
}
