package io.transship.io.format;

import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the road networks and trip tables of Transportation Networks for Research (TNTP). */
final class TntpReader {
  private static final Pattern TAG = Pattern.compile("\\s*<([^>]*)>\\s*(\\S*).*");

  private TntpReader() {}

  static Table read(TextFile file) {
    Map<String, Long> tags = tags(file);
    return tags.containsKey("NUMBER OF LINKS") ? network(file, tags) : trips(file);
  }

  private static Table network(TextFile file, Map<String, Long> tags) {
    List<String> columns = columns(file);
    int least = Math.min(columns.size(), 5);
    LineTable.Parser links =
        (line, lines, rows) -> {
          if (isData(line)) {
            List<String> words = Separator.words(line.replace(';', ' '));
            if (words.size() < least) {
              throw lines.error(
                  "expected a link: " + String.join(", ", columns.subList(0, least)) + ".");
            }
            rows.add(words);
          }
        };
    GraphMetadata graph =
        GraphMetadata.of(
                true,
                GraphMetadata.numbered(file.path(), tags.getOrDefault("NUMBER OF NODES", 0L)),
                tags.getOrDefault("NUMBER OF LINKS", -1L))
            .withZonesBelow(tags.getOrDefault("FIRST THRU NODE", GraphMetadata.NO_ZONES))
            .withWeight(TntpHeader.TIME);
    return new Table(
        Heading.of(file.path(), "tntp", columns).with(graph),
        LineTable.split(file, List.of(), links));
  }

  /** The columns that the last header above the links names, or else the usual ones. */
  private static List<String> columns(TextFile file) {
    List<String> columns = TntpHeader.USUAL;
    try (Lines lines = file.lines()) {
      for (String line; (line = lines.next()) != null && !isData(line); ) {
        List<String> named = line.strip().startsWith("~") ? TntpHeader.parse(line) : List.of();
        // A comment that names only the two ends leaves the other columns in their usual order.
        columns = named.size() > 2 ? named : columns;
      }
    }
    return columns;
  }

  /** Each trip adds to the supply of its origin and takes from that of its destination. */
  private static Table trips(TextFile file) {
    return new Table(
        Heading.of(file.path(), "tntp", List.of("id", "supply")),
        LineTable.whole(file, List.of(), Trips::new));
  }

  private static Map<String, Long> tags(TextFile file) {
    Map<String, Long> tags = new HashMap<>();
    try (Lines lines = file.lines()) {
      for (String line; (line = lines.next()) != null && !isData(line); ) {
        Matcher tag = TAG.matcher(line);
        if (tag.matches() && tag.group(1).matches("NUMBER OF (NODES|LINKS)|FIRST THRU NODE")) {
          tags.put(tag.group(1), LineTable.integer(tag.group(2), lines));
        }
      }
    }
    return tags;
  }

  private static boolean isData(String line) {
    String text = line.strip();
    return !text.isEmpty() && "<~;".indexOf(text.charAt(0)) < 0;
  }

  private static final class Trips implements LineTable.Parser {
    private static final long serialVersionUID = 1;

    private String origin = "";

    @Override
    public void parse(String line, Lines lines, Queue<List<String>> rows) {
      if (!isData(line)) {
        return;
      }
      List<String> words = Separator.words(line.replace(';', ' ').replace(":", " : "));
      if (words.size() == 2 && words.get(0).equalsIgnoreCase("Origin")) {
        origin = words.get(1);
        return;
      }
      for (int i = 0; i < words.size(); i += 3) {
        if (origin.isEmpty() || i + 2 >= words.size() || !words.get(i + 1).equals(":")) {
          throw lines.error("expected 'Origin zone', and under it 'zone : trips;'.");
        }
        rows.add(List.of(origin, words.get(i + 2)));
        rows.add(List.of(words.get(i), "-" + words.get(i + 2)));
      }
    }
  }
}
