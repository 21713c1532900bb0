package io.transship.spanner;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds a spanner with n - 1 + O(m log n / k) edges in expectation and stretch at most k^2.
 *
 * <p>The edges are split into classes whose weights lie within a factor k. For each class, lightest
 * first, the trees built so far are contracted and clustered by exponential start times: each tree
 * draws a random head start, and joins the tree whose breadth-first search over the class's edges
 * reaches it first. The edges of those searches are added to the trees, and the few edges between
 * clusters are kept as well. Each level of the search is one pass.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Appendix B, Algorithms 2 and 3.
 * Where the paper starts again if a head start exceeds k / 6, this reduces it modulo floor(k / 6) +
 * 1. A class begins at the lightest remaining weight, not at a power of k.
 */
public final class UltraSpanner {
  /** Head starts are limited to k / 6 hops, so a smaller k would allow none. */
  public static final int SMALLEST_K = 6;

  private UltraSpanner() {}

  /** The k at which an edge lies between clusters with about the given probability. */
  public static int kFor(int vertices, double cutProbability) {
    return SMALLEST_K * (int) Math.ceil(Math.log(vertices + 1.0) / cutProbability);
  }

  public static EdgeList build(Engine engine, int k, long seed) {
    int n = engine.stats().vertices();
    EdgeList spanner = new EdgeList();
    UnionFind trees = new UnionFind(n);
    for (double[] range : weightClasses(engine, k)) {
      int[] tree = trees.roots();
      EdgeList joins =
          clusterByStartTimes(
              engine, range, tree, k, Hashes.mix(seed, Double.doubleToRawLongBits(range[0])));
      spanner.addAll(joins.filter(e -> trees.union(joins.tail(e), joins.head(e))));
      int[] cluster = trees.roots();
      engine
          .sweep("ultra-spanner, edges between clusters", between(range, cluster))
          .forEach(spanner::addAll);
    }
    return spanner.distinct().sorted();
  }

  /**
   * Clusters the contracted trees by exponential start times, and returns the edge by which each is
   * first reached.
   */
  private static EdgeList clusterByStartTimes(
      Engine engine, double[] range, int[] tree, int k, long seed) {
    int n = tree.length;
    int longest = k / SMALLEST_K;
    double rate = Math.log(n + 1.0) / longest; // beta
    // The fractional part of a head start breaks ties between centres, the same way everywhere.
    double[] headStart =
        Vectors.of(n, v -> -Math.log(Hashes.uniform(seed, v)) / rate % (longest + 1));
    int[] arrival = Vectors.filled(n, -1);
    EdgeList offers = new EdgeList();
    for (boolean changed = true; changed; ) {
      changed = false;
      TopEdges.Picks picks =
          TopEdges.gather(
              engine,
              "ultra-spanner, clustering",
              1,
              earliestArrival(range, tree, headStart.clone()));
      for (int i = 0; i < picks.scores().length; i++) {
        int reached = tree[picks.edges().tail(i)];
        if (picks.scores()[i] > headStart[reached]) {
          headStart[reached] = picks.scores()[i];
          arrival[reached] = offers.size();
          offers.add(picks.edges(), i);
          changed = true;
        }
      }
    }
    return offers.select(IntStream.of(arrival).filter(e -> e >= 0)).undirected();
  }

  /** For each vertex, the edge of the class by which its tree would be reached earliest. */
  private static TopEdges.Scorer earliestArrival(double[] range, int[] tree, double[] headStart) {
    return (top, owner, edges, from, to) -> {
      for (int e = from; e < to; e++) {
        double offered = headStart[tree[edges.other()[e]]] - 1;
        if (offered > headStart[tree[owner]] && isIn(range, edges.lighter(e))) {
          top.offer(owner, offered, edges, e);
        }
      }
    };
  }

  private static Pass<EdgeList> between(double[] range, int[] cluster) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final EdgeList kept = new EdgeList();

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            for (int e = from; e < to; e++) {
              int other = edges.other()[e];
              if (owner < other
                  && cluster[owner] != cluster[other]
                  && isIn(range, edges.lighter(e))) {
                kept.add(owner, other, edges.lighter(e));
              }
            }
          }

          @Override
          public EdgeList result() {
            return kept;
          }
        };
  }

  private static boolean isIn(double[] range, double weight) {
    return weight >= range[0] && weight < range[1];
  }

  /**
   * The weight range of each class, from its lightest weight up to k times that. Edges of weight 0
   * form a class of their own.
   */
  private static List<double[]> weightClasses(Engine engine, int k) {
    List<double[]> classes = new ArrayList<>();
    for (double least = lightestFrom(engine, 0); Double.isFinite(least); ) {
      double bound = Math.max(k * least, Double.MIN_VALUE);
      classes.add(new double[] {least, bound});
      least = lightestFrom(engine, bound);
    }
    return classes;
  }

  private static double lightestFrom(Engine engine, double bound) {
    Pass<Double> lightest =
        (first, end) ->
            new Pass.Fold<>() {
              private double least = Double.POSITIVE_INFINITY;

              @Override
              public void add(int owner, EdgeBlock edges, int from, int to) {
                for (int e = from; e < to; e++) {
                  least = edges.lighter(e) >= bound ? Math.min(least, edges.lighter(e)) : least;
                }
              }

              @Override
              public Double result() {
                return least;
              }
            };
    return Collections.min(engine.sweep("ultra-spanner, weight classes", lightest));
  }
}
