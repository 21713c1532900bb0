package io.transship.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table that tables.js lets the reader sort and filter. It says how many rows it leaves out. */
final class DataTable {
  /** The most rows of one kind on a page. */
  static final int MOST_ROWS = 1000;

  private final List<String> header;
  private final int mostRows;
  private String barColumn = "";

  /**
   * One row.
   *
   * @param cells each a Double, which is shown as a number, or anything else, shown as text
   * @param vertices where the map goes when the row is clicked
   */
  record Line(List<Object> cells, int... vertices) {}

  DataTable(int mostRows, List<String> header) {
    this.mostRows = mostRows;
    this.header = header;
  }

  /** Draws a bar behind each number of a column. */
  DataTable withBars(String column) {
    barColumn = column;
    return this;
  }

  /** Lists the first of some items, which are in order of importance. */
  <T> String html(List<T> items, Function<T, Line> line) {
    return html(items, items.size(), line);
  }

  /** The same where the items are already the first of a larger total. */
  <T> String html(List<T> items, long total, Function<T, Line> line) {
    List<Line> lines = items.stream().limit(mostRows).map(line).toList();
    if (lines.isEmpty()) {
      return "";
    }
    int[] filled =
        IntStream.range(0, header.size())
            .filter(c -> lines.stream().anyMatch(row -> !shown(row.cells().get(c)).isEmpty()))
            .toArray();
    int bars = header.indexOf(barColumn);
    double longest =
        bars < 0
            ? 0
            : lines.stream().mapToDouble(row -> size(row.cells().get(bars))).max().orElse(0);

    StringBuilder html =
        new StringBuilder("<div class='table'><div class='rows'><table><thead><tr>");
    for (int c : filled) {
      html.append(lines.get(0).cells().get(c) instanceof Double ? "<th class='number'>" : "<th>")
          .append(Html.text(header.get(c)))
          .append("</th>");
    }
    html.append("</tr></thead><tbody>\n");
    for (Line row : lines) {
      html.append(opening(row));
      for (int c : filled) {
        html.append(cell(row.cells().get(c), c == bars ? longest : 0));
      }
      html.append("</tr>\n");
    }
    return html
        + "</tbody></table></div></div>\n"
        + Html.note(
            total > lines.size()
                ? Html.format("The first %,d of %,d rows are listed.", lines.size(), total)
                : "");
  }

  private static String opening(Line row) {
    return row.vertices().length == 0
        ? "<tr>"
        : IntStream.of(row.vertices())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" ", "<tr data-vertices='", "'>"));
  }

  private static String cell(Object value, double longestBar) {
    String bar =
        longestBar > 0 ? Html.format(" style='--bar:%.0f%%'", 100 * size(value) / longestBar) : "";
    return (value instanceof Double ? "<td class='number'" + bar + ">" : "<td>")
        + Html.text(shown(value))
        + "</td>";
  }

  private static String shown(Object value) {
    return value instanceof Double number ? Wording.number(number) : value.toString();
  }

  private static double size(Object value) {
    return value instanceof Double number && Double.isFinite(number) ? Math.abs(number) : 0;
  }
}
