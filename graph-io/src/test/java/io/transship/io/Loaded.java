package io.transship.io;

import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.format.Tables;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An edge file read whole, for tests to look at. */
public record Loaded(Heading heading, EdgeReader reader, List<Edge> edges) {
  public static Loaded of(Path file) {
    return of(file, ReadOptions.DETECT, EdgeOptions.DETECT);
  }

  public static Loaded of(Path file, ReadOptions read, EdgeOptions columns) {
    Table table = Tables.open(LocalStorage.INSTANCE, file.toString(), read);
    EdgeReader reader = EdgeReader.forDistances(table.heading(), columns);
    List<Edge> edges = new ArrayList<>();
    table.forEach(row -> edges.add(reader.read(row)));
    return new Loaded(table.heading(), reader, edges);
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
