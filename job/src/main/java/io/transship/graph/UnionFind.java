package io.transship.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.stream.IntStream;

/** Disjoint sets of vertices. */
public final class UnionFind implements Serializable {
  private static final long serialVersionUID = 1;

  /** The parent of each vertex; at a root, minus the size of its set. */
  private int[] parent;

  private int vertices;

  public UnionFind(int vertices) {
    this.vertices = vertices;
    parent = Vectors.filled(vertices, -1);
  }

  /** Adds a vertex, in a set of its own. */
  public void addVertex() {
    parent = IntArrays.grow(parent, vertices + 1);
    parent[vertices++] = -1;
  }

  /** For each vertex, one vertex of its connected component. Direction is ignored. */
  public static int[] components(int vertices, EdgeList edges) {
    UnionFind sets = new UnionFind(vertices);
    for (int edge = 0; edge < edges.size(); edge++) {
      sets.union(edges.tail(edge), edges.head(edge));
    }
    return sets.roots();
  }

  public int find(int vertex) {
    int at = vertex;
    while (parent[at] >= 0) {
      int above = parent[at];
      if (parent[above] >= 0) {
        parent[at] = parent[above];
      }
      at = above;
    }
    return at;
  }

  /** Joins two sets. False if they were one already. */
  public boolean union(int one, int other) {
    int a = find(one);
    int b = find(other);
    if (a == b) {
      return false;
    }
    int larger = parent[a] <= parent[b] ? a : b;
    int smaller = a ^ b ^ larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }

  public int[] roots() {
    return IntStream.range(0, vertices).map(this::find).toArray();
  }
}
