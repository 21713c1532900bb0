package io.transship.io.format;

import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Reads a Matrix Market coordinate file. The entry in row i and column j is an arc from i to j. */
final class MatrixMarketReader {
  private MatrixMarketReader() {}

  private record Size(long line, long vertices, long entries) {}

  static Table read(TextFile file) {
    List<String> banner;
    Size size;
    try (Lines lines = file.lines()) {
      String first = lines.next();
      while (first != null && first.isBlank()) {
        first = lines.next();
      }
      banner = Separator.words(Objects.requireNonNullElse(first, "").toLowerCase(Locale.ROOT));
      if (!String.join(" ", banner)
          .matches(
              "%+ ?matrixmarket matrix coordinate (real|double|integer|pattern)"
                  + " (general|symmetric)")) {
        throw lines.error(
            "expected '%%MatrixMarket matrix coordinate', then real, integer or pattern, then"
                + " general or symmetric.");
      }
      size = size(lines);
    }
    List<String> columns =
        banner.contains("pattern") ? List.of("src", "dst") : List.of("src", "dst", "weight");
    int width = columns.size();
    long top = size.line();
    long vertices = size.vertices();
    LineTable.Parser entries =
        (line, lines, rows) -> {
          List<String> words = Separator.words(line);
          if (isComment(words) || (lines.fromTop() && lines.count() <= top)) {
            return;
          }
          if (words.size() != width) {
            throw lines.error(
                "expected "
                    + width
                    + " fields, as the banner says, but found "
                    + words.size()
                    + ".");
          }
          words.set(0, LineTable.vertex(words.get(0), vertices, lines));
          words.set(1, LineTable.vertex(words.get(1), vertices, lines));
          rows.add(words);
        };
    boolean sized = size.entries() >= 0;
    List<Object> declared = sized ? GraphMetadata.numbered(file.path(), vertices) : List.of();
    Heading heading =
        Heading.of(file.path(), "mtx", columns)
            .with(GraphMetadata.of(banner.contains("general"), declared, size.entries()));
    return new Table(
        sized
            ? heading
            : heading.withWarning(
                file.path() + " has no size line; every line was read as an entry."),
        LineTable.split(file, List.of(), entries));
  }

  /** Reads the size line, which must give a square matrix. Some published files leave it out. */
  private static Size size(Lines lines) {
    for (String line; (line = lines.next()) != null; ) {
      List<String> words = Separator.words(line);
      if (isComment(words)) {
        continue;
      }
      if (words.size() != 3 || !words.get(2).matches("\\d+")) {
        break;
      }
      if (!words.get(0).equals(words.get(1))) {
        throw lines.error(
            "expected the size of a square matrix, 'n n entries'. A graph needs one.");
      }
      return new Size(
          lines.count(),
          LineTable.integer(words.get(0), lines),
          LineTable.integer(words.get(2), lines));
    }
    return new Size(0, Long.MAX_VALUE, -1);
  }

  private static boolean isComment(List<String> words) {
    return words.isEmpty() || words.get(0).startsWith("%");
  }
}
