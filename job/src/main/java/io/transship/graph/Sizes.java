package io.transship.graph;

import io.transship.error.Refusal;

/** How large a graph the driver's arrays can index, and the checks against its heap. */
public final class Sizes {
  /**
   * The most edges that the driver gathers. The simplex and the Cholesky factor each use four int
   * indices for an edge, and the simplex up to eight more for a vertex.
   */
  public static final int DRIVER_EDGES = 1 << 28;

  /** The most edges in any one list, so that an {@link Adjacency} can index both ends of each. */
  public static final int LISTED_EDGES = (1 << 30) - 8;

  private Sizes() {}

  /**
   * Refuses work that needs more bytes than the heap has. The error message calls that work {@code
   * subject}.
   */
  public static void requireHeap(String subject, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new Refusal.HeapTooSmall(subject, bytes).exception();
    }
  }

  /** A count of edges as the length of an array. Refuses more than a list may hold. */
  public static int listLength(long edges) {
    if (edges > LISTED_EDGES) {
      throw new Refusal.TooManyEdges(edges, LISTED_EDGES).exception();
    }
    return (int) edges;
  }
}
