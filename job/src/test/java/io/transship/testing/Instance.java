package io.transship.testing;

import io.transship.graph.EdgeList;
import io.transship.method.Run;
import io.transship.method.Settings;
import io.transship.pass.Engine;
import io.transship.pass.MemoryEngine;
import io.transship.pass.Slice;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A graph with supplies, for tests and benchmarks. Its vertices are their own ids. */
public record Instance(EdgeList edges, double[] supply) {
  public int vertices() {
    return supply.length;
  }

  public Instance withSupply(double[] other) {
    return new Instance(edges, other);
  }

  /** An engine of three slices, as a cluster would have several. */
  public Engine engine() {
    int n = vertices();
    return new MemoryEngine(
        IntStream.range(0, 3)
            .<Slice>mapToObj(i -> MemoryEngine.slice(edges, n * i / 3, n * (i + 1) / 3))
            .toList());
  }

  public Run run(Consumer<Settings> configure) {
    Settings settings = new Settings();
    configure.accept(settings);
    settings.check();
    return new Run(engine(), settings, v -> (long) v, System.nanoTime());
  }

  /** Writes the edges as CSV, with only the columns that they need. */
  public Path writeEdges(Path file) throws IOException {
    boolean symmetric = edges.isSymmetric();
    boolean capacitated = edges.isCapacitated();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "src,dst,weight"
              + (symmetric ? "" : ",reverse_weight")
              + (capacitated ? ",capacity\n" : "\n"));
      for (int e = 0; e < edges.size(); e++) {
        out.write(edges.tail(e) + "," + edges.head(e) + "," + edges.forward(e));
        out.write(
            (symmetric ? "" : cell(edges.backward(e)))
                + (capacitated ? cell(edges.capacity(e)) : "")
                + "\n");
      }
    }
    return file;
  }

  public Path writeSupplies(Path file) throws IOException {
    Stream<String> rows = IntStream.range(0, vertices()).mapToObj(v -> v + "," + supply[v]);
    return Files.write(file, Stream.concat(Stream.of("id,supply"), rows).toList());
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? "," + value : ",";
  }
}
