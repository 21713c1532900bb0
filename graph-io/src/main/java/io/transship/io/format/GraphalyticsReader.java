package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.store.InputFile;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.store.ZipArchive;
import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads an LDBC Graphalytics data set: the edges in a {@code .e} file, the vertices in a {@code .v}
 * file beside it, and the direction in a {@code .properties} file. The user may name either of the
 * first two.
 */
final class GraphalyticsReader {
  private GraphalyticsReader() {}

  static Table read(TextFile named, ReadOptions options) {
    String stem = named.path().replaceFirst("\\.[ve](\\.(gz|bz2|xz))?$", "");
    TextFile edges = Objects.requireNonNullElse(beside(named, stem + ".e", options), named);
    if (edges.plainName().endsWith(".v")) {
      throw new InputException(
          named.path() + " lists only vertices, and no .e file stands beside it.");
    }
    List<Object> vertices = new ArrayList<>();
    TextFile listed = beside(named, stem + ".v", options);
    if (listed != null) {
      try (Lines lines = listed.lines()) {
        for (String line; (line = lines.next()) != null; ) {
          Separator.words(line).stream().limit(1).map(Ids::of).forEach(vertices::add);
        }
      }
    }
    Table table = CsvReader.read(edges, options);
    GraphMetadata declared = GraphMetadata.of(isDirected(edges, stem, options), vertices, -1);
    return table.with(table.heading().withFormat("graphalytics").with(declared));
  }

  /**
   * The direction in the {@code .properties} file, or else in the file's name; null if in neither.
   */
  private static @Nullable Boolean isDirected(TextFile edges, String stem, ReadOptions options) {
    TextFile properties = beside(edges, stem + ".properties", options);
    for (String line : properties == null ? List.<String>of() : properties.head(1000)) {
      if (line.matches("[^#]*\\.directed\\s*=.*")) {
        return line.strip().endsWith("true");
      }
    }
    String name = edges.plainName();
    return name.contains("directed") ? Boolean.valueOf(!name.contains("undirected")) : null;
  }

  /** The file at a path, which may be compressed, or may be in the same zip archive as another. */
  private static @Nullable TextFile beside(TextFile file, String path, ReadOptions options) {
    Storage storage = file.storage();
    try {
      if (file.file().member() != null) {
        Storage.Entry archive = file.file().entry();
        String member = path.substring(archive.path().length() + 1);
        try (ZipArchive zip = new ZipArchive(storage, archive)) {
          return zip.members().contains(member)
              ? TextFile.open(storage, file.file().withMember(member), options.encoding())
              : null;
        }
      }
      for (String ending : List.of("", ".gz", ".bz2", ".xz")) {
        Storage.Entry entry = storage.stat(path + ending);
        if (entry != null) {
          return TextFile.open(storage, InputFile.of(entry), options.encoding());
        }
      }
      return null;
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    }
  }
}
