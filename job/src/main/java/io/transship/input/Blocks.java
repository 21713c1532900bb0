package io.transship.input;

import io.transship.api.InputException;
import io.transship.graph.EdgeList;
import io.transship.pass.EdgeBlock;
import io.transship.pass.StoredSlice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Cuts a graph into blocks: ranges of vertices with all their edges. The cuts depend on the graph
 * alone, so a result is the same on any number of cores and for any partitioning of the input.
 */
public final class Blocks {
  /** The most edge ends in a block: 24 MB if undirected. */
  private static final long LARGEST_BLOCK = 2 << 20;

  /** Graphs that fill fewer blocks are still cut into this many, unless those would be tiny. */
  private static final long FEWEST_BLOCKS = 4;

  private static final long SMALLEST_BLOCK = 1 << 17;

  private Blocks() {}

  /** How full the blocks of a graph with so many rows will be, up to 1. */
  public static double fullness(long rows) {
    return Math.min(1, 2.0 * rows / (FEWEST_BLOCKS * LARGEST_BLOCK));
  }

  /** The first vertex of each block, and then the number of vertices. */
  public static int[] starts(EdgeScan scan, VertexIds ids) {
    long[] load = new long[ids.size()];
    int[] vertices = scan.vertices(ids);
    for (int number = 0; number < vertices.length; number++) {
      load[vertices[number]] = scan.degree(number) + 1;
    }
    long total = LongStream.of(load).sum();
    long blocks =
        Math.max((total - 1) / LARGEST_BLOCK + 1, Math.min(FEWEST_BLOCKS, total / SMALLEST_BLOCK));
    IntArrayList starts = IntArrayList.of(0);
    long before = 0;
    for (int v = 0; v < load.length; v++) {
      if (before >= starts.size() * ((total - 1) / blocks + 1)) {
        starts.add(v);
      }
      before += load[v];
    }
    starts.add(load.length);
    return starts.toIntArray();
  }

  /** A list of edges, each as its tail sees it. */
  public static StoredSlice.Piece piece(EdgeList list) {
    EdgeBlock block = EdgeBlock.allocate(list.size(), list.isSymmetric(), list.isCapacitated());
    int[] tails = new int[list.size()];
    for (int e = 0; e < tails.length; e++) {
      tails[e] = list.tail(e);
      block.set(e, list.head(e), list.forward(e), list.backward(e), list.capacity(e));
    }
    return new StoredSlice.Piece(tails, block);
  }

  /**
   * Splits some edges into one piece for each block. Every edge goes to the blocks of both its
   * ends.
   *
   * @param vertex the final vertex for each number that the edges use
   */
  public static StoredSlice.Piece[] split(StoredSlice.Piece all, int[] vertex, int[] blockStarts) {
    int[] block = IntStream.of(vertex).map(v -> blockOf(v, blockStarts)).toArray();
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
    return pieces;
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
