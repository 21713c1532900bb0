package io.transship.graph;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rooted spanning forest of an edge list. For supplies that balance in each tree, exactly one
 * flow on the forest meets them.
 *
 * @param order the vertices, each after its parent
 * @param up the edge from each vertex to its parent; {@link #ROOT} at a root
 */
public record Forest(EdgeList edges, int[] order, int[] up) {
  public static final int ROOT = -1;

  /** The minimum spanning forest by the lighter direction of each edge. */
  public static Forest lightest(int vertices, EdgeList edges) {
    return greedy(vertices, edges, Vectors.ascending(Vectors.of(edges.size(), edges::lighter)));
  }

  /**
   * A weight above which an optimal flow needs no two-way edge. It is twice the total weight of the
   * edges that carry flow when the supplies are routed on the minimum spanning forest.
   *
   * <p>This adapts Li, Faster parallel algorithm for approximate shortest path, Lemma 3.5. The
   * paper's threshold is the cost of that flow, which holds only for integer supplies.
   */
  public static double heaviestUseful(EdgeList edges, double[] supply) {
    double[] flow = lightest(supply.length, edges).route(supply);
    return 2
        * Vectors.sum(
            flow.length, e -> flow[e] == 0 ? 0 : Math.max(edges.forward(e), edges.backward(e)));
  }

  /**
   * The likeliest optimal basis: the flows farthest from a bound first, then the tightest edges.
   */
  public static Forest likelyBasis(EdgeList edges, double[] flow, double[] potentials) {
    IntToDoubleFunction rank =
        e ->
            edges.room(e, flow[e]) > 0
                ? -edges.room(e, flow[e])
                : Math.abs(edges.slack(e, potentials));
    return greedy(
        potentials.length, edges, Vectors.roughlyAscending(Vectors.of(edges.size(), rank)));
  }

  /** The shortest routes from every vertex to the nearest of some roots. */
  public static Forest towards(int vertices, EdgeList edges, int[] roots) {
    PathTree routes = Dijkstra.from(Adjacency.of(vertices, edges.reversed()), roots);
    int[] children = new int[vertices];
    IntStream.of(routes.parent()).filter(v -> v != PathTree.NONE).forEach(v -> children[v]++);
    int[] order = new int[vertices];
    int unplaced = vertices;
    for (int first = 0; first < vertices; first++) {
      for (int leaf = first; leaf != PathTree.NONE && children[leaf] == 0; ) {
        order[--unplaced] = leaf;
        children[leaf]--;
        leaf = routes.parent()[leaf];
        if (leaf != PathTree.NONE) {
          children[leaf]--;
        }
      }
    }
    return new Forest(
        edges,
        order,
        IntStream.of(routes.edge()).map(e -> e == PathTree.NONE ? ROOT : e).toArray());
  }

  /** Kruskal's forest: it takes the edges in the given order, unless they close a cycle. */
  public static Forest greedy(int vertices, EdgeList edges, int[] preferred) {
    return greedy(vertices, edges, preferred, null);
  }

  /**
   * Kruskal's forest, with each tree rooted at its vertex of the highest rank if ranks are given.
   */
  public static Forest greedy(
      int vertices, EdgeList edges, int[] preferred, double @Nullable [] rank) {
    UnionFind sets = new UnionFind(vertices);
    int[] degree = new int[vertices];
    int[] remaining = new int[vertices]; // The XOR of a vertex's edge ids: a leaf's only edge.
    for (int edge : preferred) {
      int tail = edges.tail(edge);
      int head = edges.head(edge);
      if (sets.union(tail, head)) {
        degree[tail]++;
        degree[head]++;
        remaining[tail] ^= edge;
        remaining[head] ^= edge;
      }
    }
    // Peeling leaves gives children before parents, so the order fills from its end.
    if (rank != null) {
      // A vertex that seems to have further edges never becomes a leaf, and so stays a root.
      int[] highest = Vectors.largestIn(rank, sets.roots());
      IntStream.range(0, vertices).filter(v -> highest[v] == v).forEach(v -> degree[v] += 2);
    }
    int[] order = new int[vertices];
    int[] up = Vectors.filled(vertices, ROOT);
    int unplaced = vertices;
    for (int first = 0; first < vertices; first++) {
      for (int leaf = first; degree[leaf] == 1; leaf = edges.other(up[leaf], leaf)) {
        up[leaf] = remaining[leaf];
        order[--unplaced] = leaf;
        int parent = edges.other(up[leaf], leaf);
        degree[leaf]--;
        degree[parent]--;
        remaining[parent] ^= up[leaf];
      }
    }
    for (int v = 0; v < vertices; v++) {
      if (up[v] == ROOT) {
        order[--unplaced] = v;
      }
    }
    return new Forest(edges, order, up);
  }

  public int parent(int vertex) {
    return edges.other(up[vertex], vertex);
  }

  /**
   * The flow on the forest that meets the supplies, indexed like the edge list. Any imbalance stays
   * at the roots. A subtree's surplus is not shipped if it is only the rounding error of fractional
   * supplies, since on a heavy enough edge it would outweigh the real cost.
   */
  public double[] route(double[] supply) {
    double[] flow = new double[edges.size()];
    CompensatedSums below = new CompensatedSums(supply);
    double[] noise =
        Vectors.of(
            supply.length,
            v -> Rounding.isWhole(supply[v]) ? 0 : Rounding.NOISE * Math.abs(supply[v]));
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      double surplus = below.value(v);
      if (up[v] != ROOT && Math.abs(surplus) > noise[v]) {
        flow[up[v]] = edges.tail(up[v]) == v ? surplus : -surplus;
        below.passOn(v, parent(v));
        noise[parent(v)] += noise[v];
      }
    }
    return flow;
  }

  /** The potentials that rise by an edge's weight along the flow on it, and are 0 at the roots. */
  public double[] potentials(double[] flow) {
    double[] potential = new double[order.length];
    for (int v : order) {
      if (up[v] != ROOT) {
        int edge = up[v];
        double rise =
            flow[edge] == 0 ? 0 : flow[edge] > 0 ? edges.forward(edge) : -edges.backward(edge);
        potential[v] = potential[parent(v)] + (edges.head(edge) == v ? rise : -rise);
      }
    }
    return potential;
  }
}
