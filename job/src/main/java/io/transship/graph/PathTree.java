package io.transship.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * A route to each vertex from some source.
 *
 * @param distance the length of the route; infinite if there is none
 * @param parent the vertex before; {@link #NONE} at a source and where there is no route
 * @param edge the edge from the parent
 */
public record PathTree(double[] distance, int[] parent, int[] edge) {
  public static final int NONE = -1;

  /** The source at which each route begins, or {@link #NONE}. */
  public int[] sources() {
    int[] source = Vectors.filled(parent.length, NONE);
    for (int v = 0; v < parent.length; v++) {
      int top = v;
      while (source[top] == NONE && parent[top] != NONE) {
        top = parent[top];
      }
      int found = source[top] != NONE || Double.isInfinite(distance[top]) ? source[top] : top;
      for (int at = v; at != NONE && source[at] == NONE; at = parent[at]) {
        source[at] = found;
      }
    }
    return source;
  }

  /**
   * Lowers the least distances seen so far to this tree's, and says whether any fell by more than
   * rounding. The last tree alone would not do as a measure: round a cycle of weight 0, rounding
   * can make two trees each beat the other somewhere.
   */
  public boolean lowers(double[] least) {
    boolean fell = false;
    for (int v = 0; v < least.length; v++) {
      fell |= distance[v] + Rounding.NOISE * Math.abs(distance[v]) < least[v];
      least[v] = Math.min(least[v], distance[v]);
    }
    return fell;
  }

  /** The vertices from the source to a target; none if it is out of reach. */
  public int[] route(int target) {
    IntArrayList route = new IntArrayList();
    for (int at = target; at != NONE && Double.isFinite(distance[at]); at = parent[at]) {
      route.add(at);
    }
    return IntArrays.reverse(route.toIntArray());
  }

  /** The edges of the tree, selected from the edge list on which it was computed. */
  public EdgeList edges(EdgeList graph) {
    return graph.select(IntStream.of(edge).filter(e -> e != NONE));
  }
}
