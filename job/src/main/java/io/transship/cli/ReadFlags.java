package io.transship.cli;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read files, where detection is not enough. */
final class ReadFlags {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "csv, dimacs, mtx, metis, tntp, graphalytics, jsonl, xlsx, parquet, orc or table."
              + " Default: detected.")
  @Nullable String format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Code page of text that is not Unicode, such as windows-1250.")
  @Nullable String encoding;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "'.' or ',', for numbers such as 1,234 that could be read either way.")
  @Nullable Character decimalMark;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns. Default: detected.")
  @Nullable Boolean header;

  ReadOptions options() {
    if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
      throw new InputException("--decimal-mark must be '.' or ',', not '" + decimalMark + "'.");
    }
    return new ReadOptions(format, encoding, decimalMark, header);
  }
}
