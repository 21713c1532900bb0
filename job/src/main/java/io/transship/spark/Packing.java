package io.transship.spark;

import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import io.transship.pass.Slice;
import io.transship.pass.StoredSlice;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Edges as bytes: a row of the cached DataFrame, or a piece on its way there. The layout is a
 * header, an index of ints, and then each array of the block in turn.
 */
final class Packing {
  private static final int HEADER_BYTES = 16;
  private static final int ASYMMETRIC = 1;
  private static final int CAPACITATED = 2;

  /** Edges are unpacked this many at a time, into arrays that stay in the processor's cache. */
  private static final int WINDOW = 4096;

  private final ByteBuffer bytes;
  private final int first;
  private final int flags;
  private final int size;
  private final int[] index;

  private Packing(byte[] packed) {
    bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    first = bytes.getInt();
    flags = bytes.getInt();
    size = bytes.getInt();
    index = new int[bytes.getInt()];
    bytes.asIntBuffer().get(index);
  }

  static byte[] pack(StoredSlice slice) {
    return pack(
        slice.first(), slice.start(), slice.edges(), slice.start()[slice.start().length - 1]);
  }

  static byte[] pack(StoredSlice.Piece piece) {
    return pack(0, piece.owner(), piece.edges(), piece.owner().length);
  }

  static StoredSlice.Piece piece(byte[] packed) {
    Packing packing = new Packing(packed);
    EdgeBlock edges = packing.allocate(packing.size);
    packing.read(0, packing.size, edges);
    return new StoredSlice.Piece(packing.index, edges);
  }

  static Slice slice(byte[] packed) {
    return new Packing(packed)::run;
  }

  private <R> R run(Pass<R> pass) {
    Pass.Fold<R> fold = pass.open(first, first + index.length - 1);
    EdgeBlock window = allocate(WINDOW);
    int vertex = 0;
    for (int from = 0; from < size; from += WINDOW) {
      int to = Math.min(size, from + WINDOW);
      read(from, to, window);
      for (int at = from; at < to; ) {
        while (index[vertex + 1] <= at) {
          vertex++;
        }
        int end = Math.min(index[vertex + 1], to);
        fold.add(first + vertex, window, at - from, end - from);
        at = end;
      }
    }
    return fold.result();
  }

  private static byte[] pack(int first, int[] index, EdgeBlock edges, int size) {
    List<double[]> columns = columns(edges);
    ByteBuffer bytes =
        ByteBuffer.allocate(
                Math.toIntExact(
                    HEADER_BYTES + 4L * index.length + (4 + 8L * columns.size()) * size))
            .order(ByteOrder.LITTLE_ENDIAN);
    int flags =
        (edges.in() == edges.out() ? 0 : ASYMMETRIC)
            | (edges.capacities() == null ? 0 : CAPACITATED);
    bytes.putInt(first).putInt(flags).putInt(size).putInt(index.length);
    bytes.asIntBuffer().put(index).put(edges.other(), 0, size);
    DoubleBuffer doubles =
        bytes.position(HEADER_BYTES + 4 * (index.length + size)).asDoubleBuffer();
    columns.forEach(column -> doubles.put(column, 0, size));
    return bytes.array();
  }

  private EdgeBlock allocate(int edges) {
    return EdgeBlock.allocate(edges, (flags & ASYMMETRIC) == 0, (flags & CAPACITATED) != 0);
  }

  private void read(int from, int to, EdgeBlock into) {
    int offset = HEADER_BYTES + 4 * index.length;
    bytes.position(offset + 4 * from).asIntBuffer().get(into.other(), 0, to - from);
    offset += 4 * size;
    for (double[] column : columns(into)) {
      bytes.position(offset + 8 * from).asDoubleBuffer().get(column, 0, to - from);
      offset += 8 * size;
    }
  }

  private static List<double[]> columns(EdgeBlock edges) {
    return Stream.of(edges.out(), edges.in(), edges.capacities())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}
