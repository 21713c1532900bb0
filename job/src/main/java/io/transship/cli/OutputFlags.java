package io.transship.cli;

import io.transship.api.InputException;
import io.transship.io.result.WriteOptions;
import io.transship.operation.Publication;
import io.transship.result.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the result goes, and in what form. */
final class OutputFlags {
  enum Format {
    PARQUET,
    CSV
  }

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Folder for the result.")
  String path;

  @Option(
      names = "--output-format",
      paramLabel = "NAME",
      description = "parquet (default on Spark) or csv.")
  @Nullable Format format;

  @Option(
      names = "--overwrite",
      description = "Replace an earlier result, once the new one is whole.")
  boolean overwrite;

  @Option(
      names = "--spreadsheet-safe",
      description = "In CSV, escape ids that a spreadsheet would run as formulas.")
  boolean spreadsheetSafe;

  @Option(
      names = "--publish",
      paramLabel = "TABLE=NAME",
      description =
          "Also put a table of a certified result, or its summary, into the Iceberg or Delta table"
              + " NAME. May be repeated.")
  List<String> publish = new ArrayList<>();

  @Option(
      names = "--publish-partition",
      paramLabel = "COLUMN=VALUE",
      description =
          "Add this column to the published tables, and replace only the rows that match.")
  List<String> publishPartition = new ArrayList<>();

  Publication publication() {
    return Publication.parse(publish, publishPartition);
  }

  WriteOptions options(EngineFlags.Kind engine) {
    boolean local = engine != EngineFlags.Kind.SPARK;
    if (local && format == Format.PARQUET) {
      throw new InputException(
          "The "
              + Spelling.of(engine)
              + " engine writes only CSV. Use --engine spark for Parquet.");
    }
    return new WriteOptions(local || format == Format.CSV, spreadsheetSafe, overwrite);
  }
}
