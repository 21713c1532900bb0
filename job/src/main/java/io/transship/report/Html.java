package io.transship.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Builds HTML. All text from the user's data must be escaped by {@link #text}. */
final class Html {
  private Html() {}

  static String text(Object value) {
    return value
        .toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  static String section(String title, String body) {
    return "<section><h2>" + text(title) + "</h2>\n" + body + "</section>\n";
  }

  static String table(List<String> header, List<List<String>> rows) {
    return rows.stream()
        .map(row -> row("td", row))
        .collect(Collectors.joining("", "<table>" + row("th", header), "</table>\n"));
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + text(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }
}
