package io.transship.pass;

import io.transship.graph.EdgeList;
import it.unimi.dsi.fastutil.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A slice whose edges are held in arrays, sorted by owner and then by far end, so that sums over
 * them come out the same however the input was ordered.
 *
 * @param start where the edges of each vertex begin, and then where the last ends
 */
public record StoredSlice(int first, int[] start, EdgeBlock edges) implements Slice {
  /** An unsorted batch of edges, each seen from one end, its owner. */
  public record Piece(int[] owner, EdgeBlock edges) {
    public void set(int edge, int nearEnd, int farEnd, double out, double in, double capacity) {
      owner[edge] = nearEnd;
      edges.set(edge, farEnd, out, in, capacity);
    }
  }

  /**
   * Builds a slice by two counting sorts: first by far end, and then stably by owner. Without
   * capacities, only the lightest of parallel arcs is kept.
   */
  public static StoredSlice of(int first, int end, List<Piece> pieces, boolean capacitated) {
    Piece all = byFarEnd(pieces, capacitated);
    int[] start = starts(List.of(all.owner()), first, end);
    EdgeBlock sorted =
        EdgeBlock.allocate(all.owner().length, all.edges().in() == all.edges().out(), capacitated);
    int[] next = start.clone();
    for (int e = 0; e < all.owner().length; e++) {
      copy(all.edges(), e, sorted, next[all.owner()[e] - first]++);
    }
    StoredSlice slice = new StoredSlice(first, start, sorted);
    slice.mergeOrSortParallels();
    return slice;
  }

  @Override
  public <R> R run(Pass<R> pass) {
    Pass.Fold<R> fold = pass.open(first, first + start.length - 1);
    for (int i = 0; i + 1 < start.length; i++) {
      fold.add(first + i, edges, start[i], start[i + 1]);
    }
    return fold.result();
  }

  private static Piece byFarEnd(List<Piece> pieces, boolean capacitated) {
    List<int[]> farEnds = pieces.stream().map(piece -> piece.edges().other()).toList();
    int end =
        1 + farEnds.stream().mapToInt(ends -> IntStream.of(ends).max().orElse(0)).max().orElse(0);
    int[] next = starts(farEnds, 0, end);
    boolean symmetric =
        pieces.stream().allMatch(piece -> piece.edges().in() == piece.edges().out());
    Piece all =
        new Piece(new int[next[end]], EdgeBlock.allocate(next[end], symmetric, capacitated));
    for (Piece piece : pieces) {
      for (int e = 0; e < piece.owner().length; e++) {
        int at = next[piece.edges().other()[e]]++;
        all.owner()[at] = piece.owner()[e];
        copy(piece.edges(), e, all.edges(), at);
      }
    }
    return all;
  }

  /**
   * The offsets for a counting sort: where each vertex of a range begins once the lists are sorted
   * together.
   */
  private static int[] starts(List<int[]> lists, int first, int end) {
    int[] start = new int[end - first + 1];
    for (int[] vertices : lists) {
      for (int vertex : vertices) {
        start[vertex - first + 1]++;
      }
    }
    for (int i = 1; i < start.length; i++) {
      start[i] += start[i - 1];
    }
    return start;
  }

  /** Merges parallel edges or, if they have capacities, sorts them into a fixed order. */
  private void mergeOrSortParallels() {
    int[] other = edges.other();
    int kept = 0;
    int at = 0;
    for (int i = 1; i < start.length; i++) {
      while (at < start[i]) {
        int after = at + 1;
        while (after < start[i] && other[after] == other[at]) {
          after++;
        }
        if (edges.capacities() == null) {
          merge(at, after, kept++);
        } else {
          Arrays.quickSort(at, after, this::compare, this::swap);
          kept = after;
        }
        at = after;
      }
      start[i] = kept;
    }
  }

  private void merge(int from, int to, int into) {
    double out = edges.out()[from];
    double in = edges.in()[from];
    for (int e = from + 1; e < to; e++) {
      out = Math.min(out, edges.out()[e]);
      in = Math.min(in, edges.in()[e]);
    }
    edges.set(into, edges.other()[from], out, in, EdgeList.UNBOUNDED);
  }

  private int compare(int a, int b) {
    int byOut = Double.compare(edges.out()[a], edges.out()[b]);
    int byIn = Double.compare(edges.in()[a], edges.in()[b]);
    return byOut != 0
        ? byOut
        : byIn != 0 ? byIn : Double.compare(edges.capacity(a), edges.capacity(b));
  }

  private void swap(int a, int b) {
    double out = edges.out()[a];
    double in = edges.in()[a];
    double capacity = edges.capacity(a);
    copy(edges, b, edges, a);
    edges.set(b, edges.other()[b], out, in, capacity);
  }

  private static void copy(EdgeBlock from, int edge, EdgeBlock to, int at) {
    to.set(at, from.other()[edge], from.out()[edge], from.in()[edge], from.capacity(edge));
  }
}
