package io.transship.method;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Hashes;
import io.transship.graph.PathTree;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Shortest paths from Sherman's transshipment. Each round sends a unit to every unsettled vertex
 * and rounds the flow to a tree; the vertices whose route is near their potential are settled.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Algorithms 4 and 6.
 */
final class ShermanPaths {
  private ShermanPaths() {}

  static void solve(Run run, int[] sources, PathBounds bounds) {
    EdgeList start = StartGraph.gather(run);
    EdgeList tied = EdgeList.concat(List.of(start, PathBounds.ties(sources)));
    // A first tree, which also tells what is in reach.
    bounds.offerRoutes(
        start.select(
            IntStream.of(Forest.lightest(run.vertices(), start).up())
                .filter(e -> e != Forest.ROOT)));
    bounds.acceptUnreached();
    double accuracy = run.settings().epsilon / 2;
    for (int[] open = bounds.unsettled(run); open.length > 0; ) {
      double[] supply = bounds.unitDemands(sources[0], open);
      FlowBounds flow = new FlowBounds(FlowProblem.of(supply));
      double wanted = accuracy;
      new Sift(
              run,
              FlowProblem.of(supply),
              flow,
              (edges, supplies, anchors) -> new ShermanOracle(run, edges, supplies),
              tied)
          .solve(wanted, () -> flow.gap() <= wanted);
      bounds.offerPotentials(flow.potentials(), sources[0]);

      FlowPlan plan = Objects.requireNonNull(flow.plan());
      SplittableRandom random =
          new SplittableRandom(Hashes.mix(run.settings().seed, run.history().size()));
      EdgeList sampled =
          plan.edges()
              .select(
                  sampleTree(run, plan.edges(), plan.amounts(), supply, wanted, random)
                      .intStream());
      bounds.offerRoutes(sampled.filter(e -> !isTie(sources, sampled, e)));
      bounds.record(run);
      int[] left = bounds.unsettled(run);
      accuracy /= left.length == open.length ? 2 : 1;
      open = left;
    }
  }

  /**
   * Edges that join every demand to the source, by routes as short on average as the flow's. Each
   * vertex draws one incoming edge in proportion to its flow. Where the draws close a cycle, what
   * hangs on that cycle is contracted, and the smaller problem is solved and rounded in turn.
   */
  static IntArrayList sampleTree(
      Run run,
      EdgeList edges,
      double[] flow,
      double[] supply,
      double accuracy,
      SplittableRandom random) {
    int n = supply.length;
    int[] drawn = Vectors.filled(n, PathTree.NONE);
    double[] inflow = new double[n];
    for (int e = 0; e < flow.length; e++) {
      int to = flow[e] > 0 ? edges.head(e) : edges.tail(e);
      inflow[to] += Math.abs(flow[e]);
      if (supply[to] <= 0 && random.nextDouble() * inflow[to] < Math.abs(flow[e])) {
        drawn[to] = e;
      }
    }
    IntArrayList tree = IntArrayList.toList(IntStream.of(drawn).filter(e -> e != PathTree.NONE));
    EdgeList draws = edges.select(tree.intStream());
    int[] piece = UnionFind.components(n, draws);
    double[] pieceSupply = Balance.sums(supply, piece);
    if (Vectors.absoluteSum(pieceSupply) == 0) {
      return tree;
    }
    double[] toRoot = distancesToRoots(edges, drawn, draws);
    int[] crossing =
        IntStream.range(0, edges.size())
            .filter(e -> piece[edges.tail(e)] != piece[edges.head(e)])
            .toArray();
    EdgeList contracted = new EdgeList();
    for (int e : crossing) {
      contracted.add(
          piece[edges.tail(e)],
          piece[edges.head(e)],
          edges.forward(e) + toRoot[edges.tail(e)] + toRoot[edges.head(e)]);
    }
    try (ShermanOracle smaller = new ShermanOracle(run, contracted, pieceSupply)) {
      double[] smallerFlow = smaller.solveTo(accuracy).flow();
      sampleTree(run, contracted, smallerFlow, pieceSupply, accuracy, random)
          .forEach(e -> tree.add(crossing[e]));
    }
    return tree;
  }

  /** From each vertex to the cycle or the root of its piece, and then once round that cycle. */
  private static double[] distancesToRoots(EdgeList edges, int[] drawn, EdgeList draws) {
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
    return Dijkstra.below(Adjacency.of(n, draws), labels).distance();
  }

  private static boolean isTie(int[] sources, EdgeList edges, int edge) {
    return Arrays.binarySearch(sources, edges.tail(edge)) >= 0
        && Arrays.binarySearch(sources, edges.head(edge)) >= 0;
  }
}
