package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.GraphMetadata;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.Separator;
import io.transship.io.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plain edge lists that state their direction in a comment or a file beside them. */
final class EdgeListReader {
  private EdgeListReader() {}

  /** A table of any kind; with the direction that a SNAP or KONECT comment gives it, if any. */
  static Table read(TextFile file, ReadOptions options) {
    Table table = CsvReader.read(file, options);
    String first = file.head(1).stream().findFirst().orElse("").toLowerCase(Locale.ROOT);
    Matcher stated =
        Pattern.compile("[#%]\\s*(directed|undirected|asym|sym|bip)\\b.*").matcher(first);
    if (!stated.matches()) {
      return table;
    }
    if (stated.group(1).equals("bip")) {
      throw new InputException(
          file.path()
              + " is a bipartite KONECT list, whose two sides reuse the same ids. Give the sides"
              + " different ids, and remove the first line.");
    }
    boolean konect = first.startsWith("%");
    List<String> columns = table.heading().columns();
    if (konect && !table.heading().named()) {
      // Further columns hold time stamps, or a multiplicity that is no weight.
      int width = Math.min(columns.size(), first.contains("unweighted") ? 2 : 3);
      columns = List.of("src", "dst", "weight").subList(0, width);
    }
    GraphMetadata facts = GraphMetadata.of(stated.group(1).matches("directed|asym"), List.of(), -1);
    return new Table(
        new Heading(
            file.path(),
            konect ? "konect" : "snap",
            columns,
            konect || table.heading().named(),
            facts,
            table.heading().warnings()),
        table.parts());
  }

  /** A Graphalytics {@code .e} file, with the vertices of its {@code .v}. Either may be named. */
  static Table graphalytics(TextFile named, ReadOptions options) {
    String stem = named.path().replaceFirst("\\.[ve](\\.gz)?$", "");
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
    Heading plain = table.heading();
    GraphMetadata facts = GraphMetadata.of(direction(edges, stem, options), vertices, -1);
    return new Table(
        new Heading(
            edges.path(), "graphalytics", plain.columns(), plain.named(), facts, plain.warnings()),
        table.parts());
  }

  /** The {@code .properties} file of a data set says; failing that, its name may. */
  private static @Nullable Boolean direction(TextFile edges, String stem, ReadOptions options) {
    TextFile properties = beside(edges, stem + ".properties", options);
    for (String line : properties == null ? List.<String>of() : properties.head(1000)) {
      if (line.matches("[^#]*\\.directed\\s*=.*")) {
        return line.strip().endsWith("true");
      }
    }
    String name = edges.plainName();
    return name.contains("directed") ? Boolean.valueOf(!name.contains("undirected")) : null;
  }

  private static @Nullable TextFile beside(TextFile file, String path, ReadOptions options) {
    try {
      for (String candidate : List.of(path, path + ".gz")) {
        Storage.Entry entry = file.storage().stat(candidate);
        if (entry != null) {
          return TextFile.open(file.storage(), entry, options.encoding());
        }
      }
      return null;
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    }
  }
}
