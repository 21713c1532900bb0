package io.transship.io.costs;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.bind.CostMatrix;
import io.transship.io.format.Format;
import io.transship.io.store.InputFile;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.store.TableFormat;
import io.transship.io.table.Ids;
import io.transship.io.text.Lines;
import io.transship.io.text.NumberNotation;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * An assignment problem of Beasley's OR-Library. Its first line is n. Then come either the n x n
 * costs, wrapped over any number of lines, or a line {@code row column cost} for each lane.
 */
final class AssignmentFile {
  private AssignmentFile() {}

  /** The matrix, or null if the input is not such a file. */
  static @Nullable CostMatrix read(Storage storage, String input, ReadOptions options) {
    if (TableFormat.at(storage, input) != null) {
      return null;
    }
    List<InputFile> files = InputFiles.find(storage, input);
    if (files.size() != 1 || Format.of(storage, files.get(0), options) != Format.CSV) {
      return null;
    }
    TextFile file = TextFile.open(storage, files.get(0), options.encoding());
    List<String> head =
        file.head(20).stream().filter(line -> !line.isBlank()).map(String::strip).toList();
    if (head.size() < 2
        || !head.get(0).matches("[1-9]\\d{0,5}")
        || Separator.words(head.get(1)).size() < 2) {
      return null;
    }
    int n = Integer.parseInt(head.get(0));
    CostMatrix.checkSize(file.path(), n, n);
    DoubleStream.Builder numbers = DoubleStream.builder();
    boolean triples = true;
    try (Lines lines = file.lines()) {
      boolean first = true;
      for (String line; (line = lines.next()) != null; first &= line.isBlank()) {
        List<String> words = first ? List.of() : Separator.words(line);
        triples &= words.isEmpty() || words.size() == 3;
        words.forEach(word -> numbers.add(number(word, lines)));
      }
    }
    double[] all = numbers.build().toArray();
    double[][] costs = new double[n][];
    if (all.length == (long) n * n) {
      Arrays.setAll(costs, r -> Arrays.copyOfRange(all, r * n, (r + 1) * n));
    } else if (!triples || n <= 3 || !fillSparse(costs, all)) {
      throw new InputException(
          file.path()
              + " declares "
              + n
              + " x "
              + n
              + " costs but holds "
              + all.length
              + " numbers. It may be cut short; if it is whole, correct its first line.");
    }
    return CostMatrix.numbered(file.path(), costs, 1);
  }

  /** Fills in a cell for each three numbers. False if they do not name cells. */
  private static boolean fillSparse(double[][] costs, double[] triples) {
    int n = costs.length;
    Arrays.setAll(
        costs, r -> DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(n).toArray());
    for (int i = 0; i < triples.length; i += 3) {
      int r = (int) triples[i] - 1;
      int c = (int) triples[i + 1] - 1;
      if (r + 1 != triples[i]
          || c + 1 != triples[i + 1]
          || Math.min(r, c) < 0
          || Math.max(r, c) >= n) {
        return false;
      }
      costs[r][c] = Math.min(costs[r][c], triples[i + 2]);
    }
    return true;
  }

  private static double number(String word, Lines lines) {
    double value = NumberNotation.POINT.parse(word);
    if (Double.isNaN(value)) {
      throw lines.error(Ids.quote(word) + " is not a number. Correct it.");
    }
    return value;
  }
}
