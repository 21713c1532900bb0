package io.transship.engine.stream;

import io.transship.api.InputException;
import io.transship.graph.Hashes;
import io.transship.input.EdgeScan;
import io.transship.input.LoadedGraph;
import io.transship.input.VertexIds;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeReader;
import io.transship.io.table.Table;
import io.transship.model.LeastFlows;
import io.transship.pass.EdgeFeeder;
import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.Pass;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs each pass by reading the edge file again. Nothing is kept of the edges between passes, and
 * they may stand in any order. A checksum of every reading shows if the file has changed.
 */
final class StreamEngine implements Engine {
  private final Table table;
  private final EdgeReader reader;
  private final EdgeScan scan = new EdgeScan();
  private final VertexIds ids;
  private final int[] vertexOfNumber;
  private final GraphStats stats;
  private final long checksum;

  /** Takes a row of the file, with its ends as vertices. */
  interface RowSink {
    void add(Edge row, int tail, int head);
  }

  StreamEngine(Table table, EdgeReader reader) {
    this.table = table;
    this.reader = reader;
    checksum = read(row -> scan.count(row, (tail, head, forward, backward, capacity) -> {}));
    ids = scan.finish(table.heading());
    vertexOfNumber = scan.vertices(ids);
    stats = GraphStats.total(fold(ids.size(), GraphStats.survey()));
  }

  LoadedGraph graph() {
    return new LoadedGraph(this, ids, scan);
  }

  EdgeReader reader() {
    return reader;
  }

  @Override
  public GraphStats stats() {
    return stats;
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return fold(ids.size(), pass);
  }

  /** Reads the rows once more. */
  void forEachRow(RowSink sink) {
    if (read(row -> sink.add(row, vertex(row.src()), vertex(row.dst()))) != checksum) {
      throw changed();
    }
  }

  private <R> List<R> fold(int vertices, Pass<R> pass) {
    EdgeFeeder<R> feeder = new EdgeFeeder<>(pass, vertices);
    LeastFlows.EdgeSink sink = feeder::add;
    forEachRow((row, tail, head) -> LeastFlows.roomAbove(row, tail, head, sink));
    return List.of(feeder.result());
  }

  private long read(Consumer<Edge> action) {
    long[] sum = {0};
    table.forEach(
        cells -> {
          Edge row = reader.read(cells);
          long weights = Hashes.edge(0, 1, row.forward() + row.minFlow(), row.backward());
          sum[0] +=
              Hashes.mix(
                  Hashes.mix(weights, Double.doubleToRawLongBits(row.capacity())),
                  (long) row.src().hashCode() << 32 ^ row.dst().hashCode());
          action.accept(row);
        });
    return sum[0];
  }

  private int vertex(Object id) {
    int number = scan.numberOf(id);
    if (number < 0) {
      throw changed();
    }
    return vertexOfNumber[number];
  }

  private InputException changed() {
    return new InputException(
        table.heading().source()
            + " changed between two passes. The stream engine rereads it, so run on a copy that"
            + " stays as it is.");
  }
}
