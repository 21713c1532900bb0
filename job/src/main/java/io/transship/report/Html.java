package io.transship.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds HTML. A parameter named {@code html} is markup; all others are text, and are escaped. */
final class Html {
  private Html() {}

  static String text(Object value) {
    return value
        .toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Fills in a template. It escapes nothing. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
  static String format(String template, Object... html) {
    return String.format(Locale.ROOT, template, html);
  }

  static String section(String title, String html) {
    return "<section><h2>" + text(title) + "</h2>\n" + html + "</section>\n";
  }

  static String paragraph(String sentences) {
    return "<p>" + text(sentences) + "</p>\n";
  }

  /** Small print, such as what a picture or a table leaves out. */
  static String note(String sentences) {
    return sentences.isEmpty() ? "" : "<p class='note'>" + text(sentences) + "</p>\n";
  }

  static String list(String style, List<String> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> "<li>" + text(item) + "</li>\n")
            .collect(Collectors.joining("", "<ul class='" + style + "'>", "</ul>\n"));
  }

  static String definitions(String style, Map<String, String> byLabel) {
    return byLabel.entrySet().stream()
        .map(
            line ->
                format(
                    "<div><dt>%s</dt><dd>%s</dd></div>\n",
                    text(line.getKey()), text(line.getValue())))
        .collect(Collectors.joining("", "<dl class='" + style + "'>", "</dl>\n"));
  }
}
