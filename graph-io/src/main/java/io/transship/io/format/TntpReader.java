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

/** TNTP road networks and trip tables, as in Transportation Networks for Research. */
final class TntpReader {
  /** The third field is a congestion parameter and no bound, so it is not named capacity here. */
  private static final List<String> LINK =
      List.of(
          "init_node",
          "term_node",
          "practical_capacity",
          "length",
          "free_flow_time",
          "b",
          "power",
          "speed",
          "toll");

  private static final Pattern TAG = Pattern.compile("\\s*<([^>]*)>\\s*(\\S*).*");

  private TntpReader() {}

  static Table read(TextFile file) {
    Map<String, Long> tags = tags(file);
    return tags.containsKey("NUMBER OF LINKS") ? network(file, tags) : trips(file);
  }

  private static Table network(TextFile file, Map<String, Long> tags) {
    LineTable.Parser links =
        (line, lines, rows) -> {
          if (isData(line)) {
            List<String> words = Separator.words(line.replace(';', ' '));
            if (words.size() < 5) {
              throw lines.error("expected a link: from, to, capacity, length, free-flow time.");
            }
            rows.add(words);
          }
        };
    GraphMetadata facts =
        new GraphMetadata(
            true,
            GraphMetadata.numbered(file.path(), tags.getOrDefault("NUMBER OF NODES", 0L)),
            tags.getOrDefault("NUMBER OF LINKS", -1L),
            tags.getOrDefault("FIRST THRU NODE", GraphMetadata.NO_ZONES),
            null);
    return new Table(
        Heading.of(file.path(), "tntp", LINK).with(facts), LineTable.split(file, List.of(), links));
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
