package io.transship.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.io.store.Storage;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one table of a result as a folder with a single CSV part, without Spark. */
public final class CsvWriter implements Closeable {
  private final Writer out;
  private final boolean spreadsheetSafe;

  public CsvWriter(Storage storage, String folder, List<String> columns, boolean spreadsheetSafe)
      throws IOException {
    this.out =
        new BufferedWriter(
            new OutputStreamWriter(storage.create(folder + "/part-00000.csv"), UTF_8), 1 << 16);
    this.spreadsheetSafe = spreadsheetSafe;
    out.write(String.join(",", columns) + "\n");
  }

  public void write(@Nullable Object... cells) {
    try {
      for (int i = 0; i < cells.length; i++) {
        Object cell = cells[i];
        if (cell != null) {
          out.write(cell instanceof String text ? field(text) : cell.toString());
        }
        out.write(i + 1 < cells.length ? ',' : '\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String field(String id) {
    String text = spreadsheetSafe && WriteOptions.looksLikeFormula(id) ? "'" + id : id;
    boolean plain =
        text.equals(text.strip()) && text.chars().noneMatch(c -> "\",\n\r".indexOf(c) >= 0);
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
