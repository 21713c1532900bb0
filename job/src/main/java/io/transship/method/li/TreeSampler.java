package io.transship.method.li;

import io.transship.embedding.Embedding;
import io.transship.graph.Adjacency;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.PathTree;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.solve.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rounds a flow from one source to edges that join every demand to it, by routes as short in
 * expectation as the flow's. Each vertex draws one incoming edge in proportion to its flow. Where
 * the drawn edges close a cycle, their component is contracted, and the smaller problem is solved
 * and rounded recursively. It inherits the embedding, so no new one is computed.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Algorithms 4 and 5. The paper
 * adds virtual edges to the smaller graph, to bound the distortion of the inherited embedding. This
 * adds none, so the routes are real, and a poor embedding costs only iterations.
 */
final class TreeSampler {
  private final Run run;
  private final double accuracy;
  private final SplittableRandom random;

  TreeSampler(Run run, double accuracy, long seed) {
    this.run = run;
    this.accuracy = accuracy;
    random = new SplittableRandom(seed);
  }

  /** The positions of the chosen edges in the list. */
  IntArrayList sample(Embedding embedding, EdgeList edges, double[] flow, double[] supply) {
    int n = supply.length;
    int[] drawn = draw(edges, flow, supply);
    IntArrayList tree = IntArrayList.toList(IntStream.of(drawn).filter(e -> e != PathTree.NONE));
    EdgeList draws = edges.select(tree.intStream());
    double[] cycles = cyclesAtRoots(edges, drawn);
    PathTree fromRoots = Dijkstra.below(Adjacency.of(n, draws), cycles);
    int[] roots = IntStream.range(0, n).filter(v -> Double.isFinite(cycles[v])).toArray();
    int[] piece =
        IntStream.of(fromRoots.sources()).map(r -> Arrays.binarySearch(roots, r)).toArray();
    double[] pieceSupply = Arrays.copyOf(CompensatedSums.byGroup(supply, piece), roots.length);
    if (Vectors.absoluteSum(pieceSupply) == 0) {
      return tree;
    }
    int[] crossing =
        IntStream.range(0, edges.size())
            .filter(e -> piece[edges.tail(e)] != piece[edges.head(e)])
            .toArray();
    double[] toRoot = fromRoots.distance();
    EdgeList contracted = new EdgeList();
    for (int e : crossing) {
      contracted.add(
          piece[edges.tail(e)],
          piece[edges.head(e)],
          edges.forward(e) + toRoot[edges.tail(e)] + toRoot[edges.head(e)]);
    }
    Embedding inherited =
        embedding.contracted(roots, Vectors.of(roots.length, i -> cycles[roots[i]]), random);
    try (ShermanSolver smaller = new ShermanSolver(run, inherited, contracted, pieceSupply)) {
      double[] solved = smaller.solveTo(accuracy).flow();
      // Rounding can keep the iteration from finding a flow, and any flow gives real routes.
      double[] rest =
          solved.length > 0 ? solved : Forest.lightest(roots.length, contracted).route(pieceSupply);
      sample(inherited, contracted, rest, pieceSupply).forEach(e -> tree.add(crossing[e]));
    }
    return tree;
  }

  /** For each vertex but the source, an edge by which flow enters it, or none if there is none. */
  private int[] draw(EdgeList edges, double[] flow, double[] supply) {
    int[] drawn = Vectors.filled(supply.length, PathTree.NONE);
    double[] inflow = new double[supply.length];
    for (int e = 0; e < flow.length; e++) {
      int to = flow[e] > 0 ? edges.head(e) : edges.tail(e);
      inflow[to] += Math.abs(flow[e]);
      if (supply[to] <= 0 && random.nextDouble() * inflow[to] < Math.abs(flow[e])) {
        drawn[to] = e;
      }
    }
    return drawn;
  }

  /**
   * The length of each component's cycle, at its root, and infinity at all other vertices. The root
   * is a vertex of the cycle, or the one that drew no edge, whose cycle has length 0.
   */
  private static double[] cyclesAtRoots(EdgeList edges, int[] drawn) {
    int n = drawn.length;
    double[] labels = Vectors.of(n, v -> drawn[v] == PathTree.NONE ? 0 : Double.POSITIVE_INFINITY);
    UnionFind pieces = new UnionFind(n);
    for (int v = 0; v < n; v++) {
      if (drawn[v] != PathTree.NONE && !pieces.union(v, edges.other(drawn[v], v))) {
        labels[v] = edges.forward(drawn[v]);
        for (int at = edges.other(drawn[v], v); at != v; at = edges.other(drawn[at], at)) {
          labels[v] += edges.forward(drawn[at]);
        }
      }
    }
    return labels;
  }
}
