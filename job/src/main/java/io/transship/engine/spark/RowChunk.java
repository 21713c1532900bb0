package io.transship.engine.spark;

import io.transship.graph.EdgeList;
import io.transship.input.Blocks;
import io.transship.input.EdgeScan;
import io.transship.input.VertexIds;
import io.transship.io.frame.EdgeCursor;
import io.transship.io.frame.Serialized;
import io.transship.model.LeastFlows;
import io.transship.pass.StoredSlice;
import java.io.Serializable;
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

  private RowChunk(EdgeCursor rows) {
    EdgeList list = new EdgeList();
    LeastFlows.EdgeSink sink = list::add;
    while (scan.rows() < ROWS && rows.hasNext()) {
      scan.count(rows.nextInPlace(), sink);
    }
    edges = PieceCodec.pack(Blocks.piece(list));
  }

  static Iterator<RowChunk> of(EdgeCursor rows) {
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
    StoredSlice.Piece[] pieces =
        Blocks.split(PieceCodec.unpack(edges), scan.vertices(ids), blockStarts);
    return IntStream.range(0, pieces.length)
        .filter(b -> pieces[b].owner().length > 0)
        .mapToObj(b -> new Tuple2<>(b, PieceCodec.pack(pieces[b])))
        .iterator();
  }
}
