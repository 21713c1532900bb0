package io.transship.stream;

import io.transship.api.InputException;
import io.transship.graph.Hashes;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeReader;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.operation.Census;
import io.transship.operation.VertexIds;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.Shape;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs each pass by reading the edge file again. Nothing is kept of the edges between passes, and
 * they may stand in any order. A checksum of every reading shows if the file has changed.
 */
final class StreamEngine implements Engine {
  private final Table table;
  private final EdgeReader reader;
  private final Census census = new Census();
  private final VertexIds ids;
  private final int[] vertexOfNumber;
  private final Shape shape;
  private final long checksum;

  /** Takes a row of the file, with its ends as vertices. */
  interface RowSink {
    void add(Edge row, int tail, int head);
  }

  StreamEngine(Table table, EdgeReader reader) {
    this.table = table;
    this.reader = reader;
    checksum = read(row -> census.count(row, (tail, head, forward, backward, capacity) -> {}));
    ids = census.finish(table.heading());
    vertexOfNumber = census.vertices(ids);
    shape = Shape.total(fold(ids.size(), Shape.survey()));
  }

  Backend.Graph graph() {
    return new Backend.Graph(this, ids, census);
  }

  EdgeReader reader() {
    return reader;
  }

  @Override
  public Shape shape() {
    return shape;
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
    Pass.Fold<R> fold = pass.open(0, vertices);
    EdgeBlock ends = EdgeBlock.allocate(2, false, true);
    Census.EdgeSink bothEnds =
        (tail, head, forward, backward, capacity) -> {
          ends.set(0, head, forward, backward, capacity);
          ends.set(1, tail, backward, forward, capacity);
          fold.add(tail, ends, 0, 1);
          fold.add(head, ends, 1, 2);
        };
    forEachRow((row, tail, head) -> Census.split(row, tail, head, bothEnds));
    return List.of(fold.result());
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
    int number = census.numberOf(id);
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
