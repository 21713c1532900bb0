package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.util.BitSet;
import java.util.List;

/**
 * Reads the DIMACS formats for shortest paths ({@code .gr}), minimum-cost flow ({@code .min}),
 * maximum flow ({@code .max}) and assignment ({@code .asn}).
 */
final class DimacsReader {
  /** The position of the capacity among the numbers of an arc. */
  private static final int CAPACITY = 3;

  private DimacsReader() {}

  /**
   * The problem line. Some files have none, and then nothing bounds the vertex numbers.
   *
   * @param kind sp, min, max or asn
   */
  private record Problem(String kind, long vertices, long arcs) {}

  static Table read(TextFile file) {
    Problem problem = problem(file);
    boolean flow = problem.kind().equals("min");
    long vertices = problem.vertices();
    List<String> columns =
        flow
            ? List.of("src", "dst", "min_flow", "capacity", "weight")
            : List.of("src", "dst", problem.kind().equals("max") ? "capacity" : "weight");
    int width = columns.size();
    LineTable.Parser arcs =
        (line, lines, rows) -> {
          List<String> words = Separator.words(line);
          if (!kind(words, lines).equals("a")) {
            return;
          }
          if (words.size() != width + 1) {
            throw lines.error(
                flow
                    ? "expected 'a from to least capacity cost'."
                    : "expected 'a from to " + columns.get(2) + "'.");
          }
          words.set(1, LineTable.vertex(words.get(1), vertices, lines));
          words.set(2, LineTable.vertex(words.get(2), vertices, lines));
          if (flow && words.get(4).equals("-1")) {
            words.set(4, ""); // LEMON writes an unbounded arc with a capacity of -1.
          }
          rows.add(words.subList(1, words.size()));
        };
    List<Object> declared =
        problem.arcs() < 0 ? List.of() : GraphMetadata.numbered(file.path(), vertices);
    GraphMetadata graph = GraphMetadata.of(true, declared, problem.arcs());
    if (problem.kind().equals("max")) {
      graph = graph.withTerminals(terminals(file, vertices));
    } else if (!problem.kind().equals("sp")) {
      graph = graph.withSupplies(flow ? supplies(file, vertices) : sides(file, vertices));
    }
    return new Table(
        Heading.of(file.path(), "dimacs", columns).with(graph),
        LineTable.split(file, List.of(), arcs, plainArcs(width, vertices)));
  }

  /** Takes the arcs whose vertices are in range, and whose capacity, if any, is not negative. */
  private static LineTable.Shortcut plainArcs(int width, long vertices) {
    return (lines, numbers) ->
        lines.parse(numbers, 'a', Separator.BLANKS)
                && numbers.fields() == width
                && Math.min(numbers.count(0), numbers.count(1)) >= 0
                && Math.max(numbers.count(0), numbers.count(1)) <= vertices
                && (width <= CAPACITY || numbers.count(CAPACITY) >= 0)
            ? LineTable.Line.ROW
            : LineTable.Line.OTHER;
  }

  private static Table supplies(TextFile file, long vertices) {
    LineTable.Parser nodes =
        (line, lines, rows) -> {
          if (line.stripLeading().startsWith("n")) {
            List<String> words = Separator.words(line);
            if (words.size() != 3) {
              throw lines.error("expected 'n vertex supply'.");
            }
            rows.add(List.of(LineTable.vertex(words.get(1), vertices, lines), words.get(2)));
          }
        };
    return nodeLines(file, nodes);
  }

  private static Table nodeLines(TextFile file, LineTable.Parser nodes) {
    return new Table(
        Heading.of(file.path(), "dimacs", List.of("id", "supply")),
        LineTable.split(
            file,
            List.of(),
            nodes,
            (lines, numbers) ->
                lines.startsWith('a') ? LineTable.Line.SKIPPED : LineTable.Line.OTHER));
  }

  /** The sources and sinks of a maximum flow, each with a supply of 1 or -1. */
  private static Table terminals(TextFile file, long vertices) {
    LineTable.Parser nodes =
        (line, lines, rows) -> {
          if (line.stripLeading().startsWith("n")) {
            List<String> words = Separator.words(line);
            if (words.size() != 3 || !words.get(2).matches("[st]")) {
              throw lines.error("expected 'n vertex s' or 'n vertex t'.");
            }
            rows.add(
                List.of(
                    LineTable.vertex(words.get(1), vertices, lines),
                    words.get(2).equals("s") ? "1" : "-1"));
          }
        };
    return nodeLines(file, nodes);
  }

  /** In an assignment, each vertex that has an n line supplies 1, and every other demands 1. */
  private static Table sides(TextFile file, long vertices) {
    LineTable.Parsers parsers =
        () -> {
          BitSet sources = sources(file, vertices);
          return (line, lines, rows) -> {
            for (int vertex = 1; lines.count() == 1 && vertex <= vertices; vertex++) {
              rows.add(List.of(Integer.toString(vertex), sources.get(vertex) ? "1" : "-1"));
            }
          };
        };
    return new Table(
        Heading.of(file.path(), "dimacs", List.of("id", "supply")),
        LineTable.whole(file, List.of(), parsers));
  }

  private static BitSet sources(TextFile file, long vertices) {
    BitSet sources = new BitSet();
    try (Lines lines = file.lines()) {
      for (String line; (line = lines.next()) != null; ) {
        if (line.stripLeading().startsWith("n")) {
          List<String> words = Separator.words(line);
          if (words.size() != 2 || LineTable.integer(words.get(1), lines) == 0) {
            throw lines.error("expected 'n vertex', with vertices numbered from 1.");
          }
          sources.set(Integer.parseInt(LineTable.vertex(words.get(1), vertices, lines)));
        }
      }
    }
    return sources;
  }

  private static Problem problem(TextFile file) {
    try (Lines lines = file.lines()) {
      for (String line; (line = lines.next()) != null; ) {
        List<String> words = Separator.words(line);
        String kind = kind(words, lines);
        if (kind.equals("p")) {
          if (words.size() != 4 || !List.of("sp", "min", "max", "asn").contains(words.get(1))) {
            throw lines.error("expected 'p sp vertices arcs', or the same with min, max or asn.");
          }
          return new Problem(
              words.get(1),
              LineTable.integer(words.get(2), lines),
              LineTable.integer(words.get(3), lines));
        }
        if (!kind.equals("c")) {
          boolean flow = kind.equals("n") || words.size() == 6;
          return new Problem(flow ? "min" : "sp", Long.MAX_VALUE, -1);
        }
      }
    }
    throw new InputException(
        file.path() + " has no problem line and no arcs. Is it a DIMACS file?");
  }

  private static String kind(List<String> words, Lines lines) {
    String kind = words.isEmpty() || words.get(0).startsWith("c") ? "c" : words.get(0);
    if (kind.length() != 1 || "acnp".indexOf(kind.charAt(0)) < 0) {
      throw lines.error("a DIMACS line starts with c, p, n or a, not " + Ids.quote(kind) + ".");
    }
    return kind;
  }
}
