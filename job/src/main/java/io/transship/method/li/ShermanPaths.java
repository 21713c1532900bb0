package io.transship.method.li;

import io.transship.certificate.FlowCertificate;
import io.transship.certificate.FlowPlan;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.PathCertificate;
import io.transship.graph.Adjacency;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Hashes;
import io.transship.graph.PathTree;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.method.sift.InitialSubgraph;
import io.transship.method.sift.Sift;
import io.transship.solve.Run;
import io.transship.solve.StallGuard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Approximate shortest paths from repeated transshipments by {@link ShermanSolver}. Each round
 * sends one unit to every unsettled vertex and rounds the flow to a tree. A vertex is settled once
 * its distance in the tree is within epsilon of the lower bound from the potentials.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Algorithm 4 (Appendix D) and
 * Algorithm 6 (Appendix E). The rounding is the sequential one, not the parallel Algorithm 5. The
 * accuracy starts at epsilon / 2, and is halved whenever a round settles no vertex.
 */
public final class ShermanPaths {
  private ShermanPaths() {}

  public static void solve(Run run, PathCertificate certificate) {
    int[] sources = certificate.sources();
    InitialSubgraph gathered = InitialSubgraph.gather(run);
    EdgeList start = gathered.edges();
    InitialSubgraph tied =
        new InitialSubgraph(
            EdgeList.concat(List.of(start, certificate.sourceTies())), gathered.whole());
    // The minimum spanning forest gives the first routes, and shows which vertices are reachable.
    certificate.offerRoutes(
        start.select(
            IntStream.of(Forest.lightest(run.vertices(), start).up())
                .filter(e -> e != Forest.ROOT)));
    certificate.acceptUnreached();
    double accuracy = run.settings().epsilon() / 2;
    for (int[] open = certificate.unsettled(run.settings().epsilon()); open.length > 0; ) {
      double[] supply = certificate.unitDemands(open);
      FlowCertificate flow = new FlowCertificate(FlowProblem.of(supply));
      double wanted = accuracy;
      StallGuard stallGuard = new StallGuard();
      new Sift(run, flow, ShermanSolver.factory(run), tied)
          .solve(
              wanted,
              () -> {
                stallGuard.observe(flow.lowerBound(), flow.gap());
                return flow.gap() <= wanted;
              });
      certificate.offerPotentials(flow.potentials(), tied.edges());

      FlowPlan plan = Objects.requireNonNull(flow.solutions().get(0).plan());
      SplittableRandom random =
          new SplittableRandom(Hashes.mix(run.settings().seed(), run.history().size()));
      EdgeList sampled =
          plan.edges()
              .select(
                  sampleTree(run, plan.edges(), plan.amounts(), supply, wanted, random)
                      .intStream());
      certificate.offerRoutes(sampled.filter(e -> !isTie(sources, sampled, e)));
      run.endIteration(certificate);
      int[] left = certificate.unsettled(run.settings().epsilon());
      accuracy /= left.length == open.length ? 2 : 1;
      open = left;
    }
  }

  /**
   * Rounds a flow to edges that join every demand to the source, by routes as short in expectation
   * as the flow's. Each vertex draws one incoming edge in proportion to its flow. Where the drawn
   * edges close a cycle, their component is contracted, and the smaller problem is solved and
   * rounded recursively.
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
    double[] pieceSupply = CompensatedSums.byGroup(supply, piece);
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
    try (ShermanSolver smaller = new ShermanSolver(run, contracted, pieceSupply)) {
      double[] smallerFlow = smaller.solveTo(accuracy).flow();
      sampleTree(run, contracted, smallerFlow, pieceSupply, accuracy, random)
          .forEach(e -> tree.add(crossing[e]));
    }
    return tree;
  }

  /**
   * For each vertex, the distance over the drawn edges to the root of its component. If the
   * component has a cycle, the root is one vertex of it, and the cycle's length is added.
   */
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
