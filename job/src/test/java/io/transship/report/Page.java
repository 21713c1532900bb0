package io.transship.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.transship.testing.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A report as the command wrote it, taken apart for the tests. */
record Page(String html, String warnings) {
  static Page of(Cli.Outcome solved, Object... flags) {
    Cli.Outcome report =
        Cli.run(solved.result(), "report", "--engine", "memory", "--result", solved.result(), flags)
            .succeeded();
    try {
      return new Page(Files.readString(solved.result().resolve("report.html")), report.err());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String answer() {
    return matches("<h1>(.*?)</h1>", html).get(0).replace("&#39;", "'");
  }

  String verdict() {
    return matches("class=\"verdict \\w+\">(.*?)</p>", html).get(0);
  }

  /** The rows of the first section of a title, each as its cells with bars between them. */
  List<String> rows(String title) {
    String section = matches("<h2>" + title + "</h2>.*?<tbody>(.*?)</tbody>", html).get(0);
    return matches("<tr[^>]*>(.*?)</tr>", section).stream()
        .map(row -> String.join("|", matches("<td[^>]*>(.*?)</td>", row)))
        .toList();
  }

  /** Each mark of the first map, as its name and its style. */
  List<String> marks() {
    return drawn("marks").stream()
        .map(mark -> mark.get(4).getAsString() + " " + mark.get(2).getAsString())
        .toList();
  }

  /** Each link of the first map, as its style and its amount. */
  List<String> links() {
    return drawn("links").stream()
        .map(
            link -> link.get(2).getAsString() + " " + link.get(3).getAsBigDecimal().toPlainString())
        .toList();
  }

  /** How far apart two marks are drawn. */
  double distance(String one, String other) {
    return Math.hypot(position(one, 0) - position(other, 0), position(one, 1) - position(other, 1));
  }

  int position(String name, int axis) {
    return drawn("marks").stream()
        .filter(mark -> mark.get(4).getAsString().equals(name))
        .findFirst()
        .orElseThrow()
        .get(1)
        .getAsJsonArray()
        .get(axis)
        .getAsInt();
  }

  boolean hasNetwork() {
    return html.contains("id='network'");
  }

  private List<JsonArray> drawn(String kind) {
    String json = matches("<script type='application/json'>(.*?)</script>", html).get(0);
    return JsonParser.parseString(json).getAsJsonObject().getAsJsonArray(kind).asList().stream()
        .map(JsonElement::getAsJsonArray)
        .toList();
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
