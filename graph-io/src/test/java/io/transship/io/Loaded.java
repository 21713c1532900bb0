package io.transship.io;

import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.format.Tables;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An edge file read whole, for tests to look at. */
public record Loaded(Heading heading, EdgeReader reader, List<Edge> edges) {
  public static Loaded of(Path file) {
    return of(file, ReadOptions.DETECT, EdgeOptions.DETECT);
  }

  public static Loaded of(Path file, ReadOptions read, EdgeOptions columns) {
    Table table = Tables.open(LocalStorage.INSTANCE, file.toString(), read);
    return of(table, EdgeReader.forDistances(table.heading(), columns));
  }

  /** Reads the bounds too. The file must not be a TNTP network with zones. */
  public static Loaded forFlow(Path file, EdgeOptions columns) {
    Table table = table(file);
    Supplies none = Supplies.read(List.of(), ColumnChoices.DETECT);
    return of(table, EdgeReader.forFlow(table.heading(), columns, none));
  }

  public static Table table(Path file) {
    return Tables.open(LocalStorage.INSTANCE, file.toString(), ReadOptions.DETECT);
  }

  /** Writes a file whose lines are separated by bars, and creates the folders above it. */
  public static Path write(Path file, String lines) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, lines.replace('|', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Loaded of(Table table, EdgeReader reader) {
    List<Edge> edges = new ArrayList<>();
    table.forEach(row -> edges.add(reader.read(row)));
    table.heading().graph().checkRows(table.heading().source(), edges.size());
    return new Loaded(table.heading(), reader, edges);
  }

  public List<String> warnings() {
    return Stream.concat(heading.warnings().stream(), reader.warnings().stream()).toList();
  }

  /** Each edge as {@code a-b 2.0}; {@code a>b 2.0} if one-way; {@code a-b 2.0/3.0} if unequal. */
  public List<String> shown() {
    return edges.stream()
        .map(
            edge ->
                edge.src()
                    + (Double.isInfinite(edge.backward()) ? ">" : "-")
                    + edge.dst()
                    + " "
                    + edge.forward()
                    + (Double.isFinite(edge.backward()) && edge.backward() != edge.forward()
                        ? "/" + edge.backward()
                        : ""))
        .toList();
  }
}
