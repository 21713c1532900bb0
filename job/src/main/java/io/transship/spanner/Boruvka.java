package io.transship.spanner;

import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.pass.TopEdges;

/**
 * Boruvka's algorithm for the minimum spanning forest, which is a spanner of stretch n - 1. In each
 * pass every tree takes the lightest edge that leaves it, so at most log n + 1 passes are needed.
 */
public final class Boruvka {
  private Boruvka() {}

  public static EdgeList forest(Engine engine) {
    return joining(engine, new EdgeList());
  }

  /**
   * The lightest edges that must be added to the given ones to connect each component of the graph.
   */
  public static EdgeList joining(Engine engine, EdgeList given) {
    int n = engine.stats().vertices();
    EdgeList forest = new EdgeList();
    UnionFind trees = new UnionFind(n);
    int joined = given.filter(e -> trees.union(given.tail(e), given.head(e))).size();
    while (joined + forest.size() < n - 1) {
      int[] tree = trees.roots();
      EdgeList exits =
          TopEdges.gather(engine, "spanning forest", 1, lightestExit(tree)).edges().undirected();
      if (exits.size() == 0) {
        break;
      }
      // The edges go in order of weight, so the first one seen from each tree is its lightest.
      boolean[] served = new boolean[n];
      for (int e : Vectors.ascending(Vectors.of(exits.size(), exits::lighter))) {
        if (!served[tree[exits.tail(e)]] && trees.union(exits.tail(e), exits.head(e))) {
          forest.add(exits, e);
        }
        served[tree[exits.tail(e)]] = true;
      }
    }
    return forest;
  }

  /** Prefers the lightest edge that leaves a vertex's tree. */
  private static TopEdges.Scorer lightestExit(int[] tree) {
    return (top, owner, edges, from, to) -> {
      for (int e = from; e < to; e++) {
        if (tree[edges.other()[e]] != tree[owner]) {
          top.offer(owner, -edges.lighter(e), edges, e);
        }
      }
    };
  }
}
