package io.transship.io.store;

import io.transship.api.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The formats that keep a table as data files together with a log of which files are current. The
 * files alone still hold deleted and replaced rows, so such a folder is never read file by file.
 */
public enum TableFormat {
  DELTA("Delta"),
  ICEBERG("Iceberg"),
  HUDI("Hudi");

  private final String title;

  TableFormat(String title) {
    this.title = title;
  }

  /** The name of the Spark data source that reads this format. */
  public String dataSource() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The format of the table whose root folder is the path, or null if it is no such root. */
  public static @Nullable TableFormat at(Storage storage, String path) {
    try {
      Storage.Entry folder = storage.stat(path);
      return folder != null && folder.folder() ? among(storage, storage.list(path)) : null;
    } catch (IOException | IllegalArgumentException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  /** The format whose log is one of the entries of a folder, or null if there is none. */
  static @Nullable TableFormat among(Storage storage, List<Storage.Entry> entries)
      throws IOException {
    for (Storage.Entry entry : entries.stream().filter(Storage.Entry::folder).toList()) {
      if (entry.name().equals("_delta_log")) {
        return DELTA;
      }
      if (entry.name().equals(".hoodie")) {
        return HUDI;
      }
      if (entry.name().equals("metadata")
          && storage.list(entry.path()).stream()
              .anyMatch(file -> file.name().contains(".metadata.json"))) {
        return ICEBERG;
      }
    }
    return null;
  }

  /** The error for a table of this format that cannot be read through its data source. */
  public InputException refusal(String root) {
    return new InputException(
        root
            + " holds a table in "
            + title
            + " format, whose files alone may include deleted rows. Name that folder itself, on"
            + " Spark with the "
            + title
            + " connector; or export the table as Parquet or CSV.");
  }
}
