package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.Table;
import io.transship.io.text.TextFile;
import java.util.ArrayList;
import java.util.List;

/** Opens files of every format that needs no Spark. */
public final class Tables {
  private Tables() {}

  /** The table in a file, or in a folder of files with the same columns. */
  public static Table open(Storage storage, String path, ReadOptions options) {
    List<Storage.Entry> files = InputFiles.find(storage, path);
    Format format = Format.of(storage, files.get(0), options);
    Table first = read(format, storage, files.get(0), options);
    List<Table.Part> parts = new ArrayList<>(first.parts());
    for (Storage.Entry file : files.subList(1, files.size())) {
      Table next = read(format, storage, file, options);
      if (first.heading().facts().rows() >= 0
          || !next.heading().columns().equals(first.heading().columns())) {
        throw new InputException(
            file.path()
                + " does not continue the table in "
                + files.get(0).path()
                + ". Name one file, or a folder of files with the same columns.");
      }
      parts.addAll(next.parts());
    }
    return new Table(first.heading(), parts);
  }

  private static Table read(
      Format format, Storage storage, Storage.Entry entry, ReadOptions options) {
    if (format.needsSpark()) {
      throw new InputException(
          entry.path()
              + " is "
              + format.title()
              + ", which only Spark reads. Use --engine spark, or save it as CSV.");
    }
    if (format == Format.XLSX) {
      return WorkbookReader.read(storage, entry.path(), options);
    }
    TextFile file = TextFile.open(storage, entry, options.encoding());
    Table table =
        switch (format) {
          case DIMACS -> DimacsReader.read(file);
          case MATRIX_MARKET -> MatrixMarketReader.read(file);
          case METIS -> MetisReader.read(file);
          case TNTP -> TntpReader.read(file);
          case GRAPHALYTICS -> EdgeListReader.graphalytics(file, options);
          case JSON_LINES -> JsonLinesReader.read(file);
          default -> EdgeListReader.read(file, options);
        };
    if (!file.guessed()) {
      return table;
    }
    String warning =
        file.path()
            + " is not UTF-8 and was read as "
            + file.charset()
            + ". If ids look wrong, name its code page with --encoding.";
    return new Table(table.heading().warning(warning), table.parts());
  }
}
