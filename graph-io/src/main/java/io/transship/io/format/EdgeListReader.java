package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import io.transship.io.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a table of text together with what the comments at the top of a SNAP or KONECT edge list
 * declare: the direction, the meaning of the third column, and the number of edges. A file without
 * such comments is just the table that {@link CsvReader} gives.
 */
final class EdgeListReader {
  private static final int MOST_COMMENTS = 20;
  private static final Pattern KIND =
      Pattern.compile("([#%])\\s*(directed|undirected|asym|sym|bip)\\b\\s*(\\w*).*");
  private static final Pattern SNAP_COUNT =
      Pattern.compile("#\\s*nodes:\\s*\\d+\\s+edges:\\s*(\\d{1,18})\\s*");
  private static final Pattern KONECT_COUNT =
      Pattern.compile("%\\s*(\\d{1,18})\\s+\\d+\\s+\\d+\\s*");

  private EdgeListReader() {}

  static Table read(TextFile file, ReadOptions options) {
    Table table = CsvReader.read(file, options);
    List<String> comments =
        file.head(MOST_COMMENTS).stream()
            .takeWhile(line -> line.startsWith("#") || line.startsWith("%"))
            .map(line -> line.toLowerCase(Locale.ROOT))
            .toList();
    Heading heading = table.heading();
    Matcher kind = KIND.matcher(comments.isEmpty() ? "" : comments.get(0));
    boolean konect = kind.matches() && kind.group(1).equals("%");
    if (kind.matches()) {
      checkSupported(file, kind.group(2), konect ? kind.group(3) : "");
      boolean directed = kind.group(2).matches("directed|asym");
      heading = heading.withFormat("snap").with(GraphMetadata.of(directed, List.of(), -1));
    }
    if (konect) {
      heading = withKonectColumns(heading.withFormat("konect"), kind.group(3));
    }
    // Some lists count each undirected edge once and write it twice, so more rows are no fault.
    for (String comment : comments) {
      Matcher count = (konect ? KONECT_COUNT : SNAP_COUNT).matcher(comment);
      if (count.matches()) {
        return table.with(
            heading.with(heading.graph().withAtLeast(Long.parseLong(count.group(1)))));
      }
    }
    return table.with(heading);
  }

  private static void checkSupported(TextFile file, String kind, String weights) {
    if (kind.equals("bip")) {
      throw new InputException(
          file.path()
              + " is a bipartite KONECT list, whose two sides reuse the same ids. Give the sides"
              + " different ids, and remove the first line.");
    }
    if (weights.equals("dynamic")) {
      throw new InputException(
          file.path()
              + " is a dynamic KONECT list, whose rows add and remove edges over time. Save the"
              + " edges that exist at one time, and read those.");
    }
  }

  /**
   * In a list marked {@code unweighted} or {@code positive}, the third column only counts repeats
   * of an edge. A fourth column holds time stamps.
   */
  private static Heading withKonectColumns(Heading heading, String weights) {
    if (heading.named()) {
      return heading;
    }
    int width = Math.min(heading.columns().size(), 3);
    Heading named = heading.withColumns(List.of("src", "dst", "weight").subList(0, width), true);
    return weights.matches("unweighted|positive")
        ? named.with(named.graph().withWeight(ColumnChoices.NONE))
        : named;
  }
}
