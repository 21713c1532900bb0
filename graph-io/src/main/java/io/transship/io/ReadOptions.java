package io.transship.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file. A setting that is null is detected from the file.
 *
 * @param format a name from {@code --format}
 * @param encoding the character set of text
 * @param decimalMark {@code .} or {@code ,}
 * @param header whether the first row of a table names its columns
 */
public record ReadOptions(
    @Nullable String format,
    @Nullable String encoding,
    @Nullable Character decimalMark,
    @Nullable Boolean header)
    implements Serializable {
  public static final ReadOptions DETECT = new ReadOptions(null, null, null, null);

  /**
   * The options for another input of the same job. It shares the encoding and decimal mark only.
   */
  public ReadOptions forCompanion() {
    return new ReadOptions(null, encoding, decimalMark, null);
  }
}
