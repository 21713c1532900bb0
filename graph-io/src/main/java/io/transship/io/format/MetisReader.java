package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.io.Serializable;
import java.util.List;
import java.util.Queue;

/**
 * Reads a METIS graph file. Line i lists the neighbours of vertex i, so each edge is in it twice.
 */
final class MetisReader {
  private MetisReader() {}

  /**
   * The first line that is not a comment.
   *
   * @param leading how many numbers describe the vertex before its neighbours begin
   */
  private record Header(long line, long vertices, long edges, long leading, boolean weighted)
      implements Serializable {}

  static Table read(TextFile file) {
    Header header = header(file);
    GraphMetadata graph =
        GraphMetadata.of(
            false, GraphMetadata.numbered(file.path(), header.vertices()), header.edges());
    List<String> columns =
        header.weighted() ? List.of("src", "dst", "weight") : List.of("src", "dst");
    return new Table(
        Heading.of(file.path(), "metis", columns).with(graph),
        LineTable.whole(file, List.of(), () -> new Neighbours(header)));
  }

  private static Header header(TextFile file) {
    try (Lines lines = file.lines()) {
      for (String line; (line = lines.next()) != null; ) {
        List<String> words = Separator.words(line);
        if (words.isEmpty() || words.get(0).startsWith("%")) {
          continue;
        }
        if (words.size() < 2
            || words.size() > 4
            || (words.size() > 2 && !words.get(2).matches("[01]{1,3}"))) {
          throw lines.error("expected a METIS header, 'vertices edges [format [constraints]]'.");
        }
        // The digits say whether there are vertex sizes, vertex weights and edge weights.
        int digits = words.size() > 2 ? Integer.parseInt(words.get(2)) : 0;
        long constraints = words.size() > 3 ? LineTable.integer(words.get(3), lines) : 1;
        return new Header(
            lines.count(),
            LineTable.integer(words.get(0), lines),
            LineTable.integer(words.get(1), lines),
            digits / 100 + digits / 10 % 10 * constraints,
            digits % 10 == 1);
      }
    }
    throw new InputException(file.path() + " has no METIS header.");
  }

  private static final class Neighbours implements LineTable.Parser {
    private static final long serialVersionUID = 1;

    private final Header header;
    private long vertex;

    Neighbours(Header header) {
      this.header = header;
    }

    @Override
    public void parse(String line, Lines lines, Queue<List<String>> rows) {
      if (lines.count() <= header.line() || line.stripLeading().startsWith("%")) {
        return;
      }
      vertex++;
      List<String> words = Separator.words(line);
      if (words.isEmpty()) {
        return;
      }
      int step = header.weighted() ? 2 : 1;
      if (vertex > header.vertices()) {
        throw lines.error(
            "more lines than the " + header.vertices() + " vertices that the header declares.");
      }
      if (words.size() < header.leading() || (words.size() - header.leading()) % step != 0) {
        throw lines.error("a weight is missing, going by the format digits in the header.");
      }
      for (int i = (int) header.leading(); i < words.size(); i += step) {
        String neighbour = LineTable.vertex(words.get(i), header.vertices(), lines);
        if (neighbour.equals("0")) {
          throw lines.error("METIS numbers its vertices from 1, but this line lists 0.");
        }
        if (Long.parseLong(neighbour) > vertex) {
          rows.add(List.of(Long.toString(vertex), neighbour, words.get(i + step - 1)));
        }
      }
    }
  }
}
