package io.transship.engine.spark;

import io.transship.api.InputException;
import io.transship.graph.EdgeList;
import io.transship.input.EdgeScan;
import io.transship.input.VertexIds;
import io.transship.io.bind.Edge;
import io.transship.io.frame.Serialized;
import io.transship.model.LeastFlows;
import io.transship.pass.EdgeBlock;
import io.transship.pass.StoredSlice;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import scala.Tuple2;

/**
 * Up to a million input rows, packed with ids that are numbered within the chunk. The final
 * numbering is known only once all rows have been seen. Keeping the rows as chunks until then means
 * that the input is read only once.
 */
final class RowChunk implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ROWS = 1 << 20;

  private final EdgeScan scan = new EdgeScan();
  private final byte[] edges;

  private RowChunk(Iterator<Edge> rows) {
    EdgeList list = new EdgeList();
    LeastFlows.EdgeSink sink = list::add;
    while (scan.rows() < ROWS && rows.hasNext()) {
      scan.count(rows.next(), sink);
    }
    EdgeBlock block = EdgeBlock.allocate(list.size(), list.isSymmetric(), list.isCapacitated());
    int[] tails = new int[list.size()];
    for (int e = 0; e < tails.length; e++) {
      tails[e] = list.tail(e);
      block.set(e, list.head(e), list.forward(e), list.backward(e), list.capacity(e));
    }
    edges = PieceCodec.pack(new StoredSlice.Piece(tails, block));
  }

  static Iterator<RowChunk> of(Iterator<Edge> rows) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public RowChunk next() {
        return new RowChunk(rows);
      }
    };
  }

  static RowChunk open(byte[] serialized) {
    return Serialized.open(serialized);
  }

  EdgeScan scan() {
    return scan;
  }

  /**
   * Splits the edges into pieces, each keyed by the number of its block. Every edge goes to the
   * blocks of both its ends.
   */
  Iterator<Tuple2<Integer, byte[]>> pieces(VertexIds ids, int[] blockStarts) {
    int[] vertex = scan.vertices(ids);
    int[] block = IntStream.of(vertex).map(v -> blockOf(v, blockStarts)).toArray();
    StoredSlice.Piece all = PieceCodec.unpack(edges);
    int[] tails = all.owner();
    EdgeBlock from = all.edges();

    int[] unfilled = new int[blockStarts.length - 1];
    for (int e = 0; e < tails.length; e++) {
      unfilled[block[tails[e]]]++;
      unfilled[block[from.other()[e]]]++;
    }
    StoredSlice.Piece[] pieces = new StoredSlice.Piece[unfilled.length];
    Arrays.setAll(
        pieces,
        b ->
            new StoredSlice.Piece(
                new int[unfilled[b]],
                EdgeBlock.allocate(
                    unfilled[b], from.in() == from.out(), from.capacities() != null)));
    for (int e = tails.length - 1; e >= 0; e--) {
      int tail = tails[e];
      int head = from.other()[e];
      pieces[block[tail]].set(
          --unfilled[block[tail]],
          vertex[tail],
          vertex[head],
          from.out()[e],
          from.in()[e],
          from.capacity(e));
      pieces[block[head]].set(
          --unfilled[block[head]],
          vertex[head],
          vertex[tail],
          from.in()[e],
          from.out()[e],
          from.capacity(e));
    }
    return IntStream.range(0, pieces.length)
        .filter(b -> pieces[b].owner().length > 0)
        .mapToObj(b -> new Tuple2<>(b, PieceCodec.pack(pieces[b])))
        .iterator();
  }

  private static int blockOf(int vertex, int[] blockStarts) {
    int at = Arrays.binarySearch(blockStarts, vertex);
    if (at == -1) {
      throw new InputException(
          "The edges changed while Spark was reading them again. Cache or save the DataFrame"
              + " first.");
    }
    return at >= 0 ? at : -at - 2;
  }
}
