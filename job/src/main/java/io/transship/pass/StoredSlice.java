package io.transship.pass;

import io.transship.graph.EdgeList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;

/**
 * A slice whose edges are held in arrays, sorted by owner and then by far end, so that sums over
 * them come out the same however the input was ordered.
 *
 * @param start where the edges of each vertex begin, and then where the last ends
 */
public record StoredSlice(int first, int[] start, EdgeBlock edges) implements Slice {
  /** Edges in no order, each seen from one end. */
  public record Piece(int[] owner, EdgeBlock edges) {
    public void set(int edge, int nearEnd, int farEnd, double out, double in, double capacity) {
      owner[edge] = nearEnd;
      edges.set(edge, farEnd, out, in, capacity);
    }
  }

  /** Sorts pieces into a slice. Without capacities, only the lightest of parallel arcs stays. */
  public static StoredSlice of(int first, int end, List<Piece> pieces, boolean capacitated) {
    int[] start = new int[end - first + 1];
    for (Piece piece : pieces) {
      for (int owner : piece.owner()) {
        start[owner - first + 1]++;
      }
    }
    Arrays.parallelPrefix(start, Integer::sum);
    boolean symmetric =
        pieces.stream().allMatch(piece -> piece.edges().in() == piece.edges().out());

    EdgeBlock grouped = EdgeBlock.allocate(start[end - first], symmetric, capacitated);
    int[] next = start.clone();
    for (Piece piece : pieces) {
      for (int e = 0; e < piece.owner().length; e++) {
        copy(piece.edges(), e, grouped, next[piece.owner()[e] - first]++);
      }
    }
    return new StoredSlice(first, start, grouped).sorted();
  }

  @Override
  public <R> R run(Pass<R> pass) {
    Pass.Fold<R> fold = pass.open(first, first + start.length - 1);
    for (int i = 0; i + 1 < start.length; i++) {
      fold.add(first + i, edges, start[i], start[i + 1]);
    }
    return fold.result();
  }

  private StoredSlice sorted() {
    int size = edges.other().length;
    long[] order = new long[size];
    Arrays.setAll(order, e -> (long) edges.other()[e] << 32 | e);
    EdgeBlock sorted =
        EdgeBlock.allocate(size, edges.in() == edges.out(), edges.capacities() != null);
    int[] sortedStart = new int[start.length];
    int kept = 0;
    for (int i = 0; i + 1 < start.length; i++) {
      Arrays.sort(order, start[i], start[i + 1]);
      for (int at = start[i]; at < start[i + 1]; ) {
        int parallel = at + 1;
        while (parallel < start[i + 1] && order[parallel] >> 32 == order[at] >> 32) {
          parallel++;
        }
        kept = keep(order, at, parallel, sorted, kept);
        at = parallel;
      }
      sortedStart[i + 1] = kept;
    }
    return new StoredSlice(first, sortedStart, sorted);
  }

  /** Appends edges that all join the same two vertices, and returns the new count. */
  private int keep(long[] order, int from, int to, EdgeBlock into, int count) {
    if (edges.capacities() == null) {
      double out = EdgeList.NO_ARC;
      double in = EdgeList.NO_ARC;
      for (int at = from; at < to; at++) {
        out = Math.min(out, edges.out()[(int) order[at]]);
        in = Math.min(in, edges.in()[(int) order[at]]);
      }
      into.set(count, (int) (order[from] >> 32), out, in, EdgeList.UNBOUNDED);
      return count + 1;
    }
    LongArrays.quickSort(order, from, to, (a, b) -> compare((int) a, (int) b));
    for (int at = from; at < to; at++) {
      copy(edges, (int) order[at], into, count + at - from);
    }
    return count + to - from;
  }

  private int compare(int a, int b) {
    int byOut = Double.compare(edges.out()[a], edges.out()[b]);
    int byIn = Double.compare(edges.in()[a], edges.in()[b]);
    return byOut != 0
        ? byOut
        : byIn != 0 ? byIn : Double.compare(edges.capacity(a), edges.capacity(b));
  }

  private static void copy(EdgeBlock from, int edge, EdgeBlock to, int at) {
    to.set(at, from.other()[edge], from.out()[edge], from.in()[edge], from.capacity(edge));
  }
}
