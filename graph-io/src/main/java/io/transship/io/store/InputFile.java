package io.transship.io.store;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One data file of an input.
 *
 * @param partition the columns that the folders above the file stand for, with their values. A file
 *     in {@code day=3/} has the value 3 in the column {@code day}
 * @param member what the user wrote after {@code #}: a sheet of a workbook, or a file in a zip
 *     archive
 */
public record InputFile(Storage.Entry entry, Map<String, String> partition, @Nullable String member)
    implements Serializable {
  public static InputFile of(Storage.Entry entry) {
    return new InputFile(entry, Map.of(), null);
  }

  public InputFile withMember(String name) {
    return new InputFile(entry, partition, name);
  }

  /** The path as messages show it. */
  public String source() {
    return member == null ? entry.path() : entry.path() + "#" + member;
  }
}
