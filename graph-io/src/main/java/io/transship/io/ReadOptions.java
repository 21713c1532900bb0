package io.transship.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about an input. Whatever is null is detected.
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

  /** The options for a second input, which shares the locale of the first but not its layout. */
  public ReadOptions forCompanion() {
    return new ReadOptions(null, encoding, decimalMark, null);
  }
}
