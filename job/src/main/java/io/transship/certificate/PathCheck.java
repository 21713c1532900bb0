package io.transship.certificate;

import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The closing check of shortest paths. In one pass it tests that each distance is the parent's plus
 * a real arc, and that the lower bounds rise along no arc by more than its weight. Lower bounds
 * that fail are scaled down until they hold. Routes that fail cannot be repaired.
 */
public final class PathCheck {
  /** The share of a lower bound by which it may exceed its neighbour's plus the arc between. */
  private static final double ROUNDING = 4e-15;

  /** With negative arcs, sums cancel. Then rounding is this share of the largest distance. */
  private static final double SIGNED_ROUNDING = 1e-13;

  private PathCheck() {}

  /**
   * Checks routes and lower bounds as they will be written.
   *
   * @param guaranteed the vertices whose gap counts
   * @throws CheckFailedException if a distance is not the length of a real route
   */
  public static CheckedPaths run(
      Engine engine, int[] sources, int[] guaranteed, PathTree tree, double[] potentials) {
    int n = potentials.length;
    double[] distance = tree.distance();
    if (engine.stats().hasNegativeWeights()) {
      // Only the distances themselves are tried as bounds, since scaling repairs nothing here.
      boolean exact = stretch(engine, sources, tree, distance, new BitSet()) == 1;
      return new CheckedPaths(
          tree,
          exact ? distance : Vectors.filled(n, Double.NEGATIVE_INFINITY),
          exact ? 0 : Double.POSITIVE_INFINITY,
          List.of());
    }
    double[] lower =
        Vectors.of(n, v -> potentials[v] > 0 ? Math.min(potentials[v], distance[v]) : 0);
    double stretch = stretch(engine, sources, tree, lower, new BitSet());
    double[] proven = Vectors.of(n, v -> Double.isFinite(stretch) ? lower[v] / stretch : 0);
    return new CheckedPaths(
        tree,
        proven,
        IntStream.of(guaranteed).mapToDouble(v -> Gap.of(distance[v], proven[v])).max().orElse(0),
        stretch > 1
            ? List.of(new Fault(Fault.Kind.INFEASIBLE_POTENTIALS, Fault.NOWHERE))
            : List.of());
  }

  /**
   * Whether a tree has the true distances from an origin, by routes that leave no closed vertex.
   */
  static boolean isExact(Engine engine, int origin, PathTree tree, BitSet closed) {
    return stretch(engine, new int[] {origin}, tree, tree.distance(), closed) == 1;
  }

  /** The rounding that negative arcs may leave in any distance of a tree. */
  static double slack(Engine engine, PathTree tree) {
    return engine.stats().hasNegativeWeights()
        ? SIGNED_ROUNDING
            * DoubleStream.of(tree.distance())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0)
        : 0;
  }

  /**
   * Checks the routes, and returns the largest stretch of the lower bounds: 1 if they are feasible.
   */
  private static double stretch(
      Engine engine, int[] sources, PathTree tree, double[] lower, BitSet closed) {
    checkTree(sources, tree);
    double stretch = 1;
    ArcPass pass = new ArcPass(tree.distance(), tree.parent(), lower, closed, slack(engine, tree));
    for (Findings range : engine.sweep("routes and bounds, for the closing check", pass)) {
      if (range.unlinked != Fault.NOWHERE) {
        throw new CheckFailedException(Fault.Kind.NO_SUCH_ROUTE, range.unlinked);
      }
      stretch = Math.max(stretch, range.stretch);
    }
    return stretch;
  }

  /**
   * Just the sources are at distance 0 without a parent, and parents run in no circle. A source has
   * a parent only if another source reaches it at less than 0.
   */
  private static void checkTree(int[] sources, PathTree tree) {
    int n = tree.parent().length;
    BitSet isSource = new BitSet();
    IntStream.of(sources).forEach(isSource::set);
    UnionFind joined = new UnionFind(n);
    for (int v = 0; v < n; v++) {
      double distance = tree.distance()[v];
      int parent = tree.parent()[v];
      boolean sound =
          parent == PathTree.NONE
              ? distance == (isSource.get(v) ? 0 : Double.POSITIVE_INFINITY)
              : (!isSource.get(v) || distance < 0)
                  && Double.isFinite(distance)
                  && joined.union(v, parent);
      if (!sound) {
        throw new CheckFailedException(Fault.Kind.NO_SUCH_ROUTE, v);
      }
    }
  }

  /** A vertex that no arc links to its parent, and the largest stretch of the lower bounds. */
  private record Findings(int unlinked, double stretch) implements Serializable {}

  private record ArcPass(
      double[] distance, int[] parent, double[] lower, BitSet closed, double slack)
      implements Pass<Findings> {
    @Override
    public Fold<Findings> open(int first, int end) {
      return new Fold<>() {
        private final boolean[] linked = new boolean[end - first];
        private double stretch = 1;

        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          for (int e = from; e < to; e++) {
            int tail = edges.other()[e];
            double weight = closed.get(tail) ? EdgeList.NO_ARC : edges.in()[e];
            if (tail == parent[owner] && distance[tail] + weight == distance[owner]) {
              linked[owner - first] = true;
            }
            double through = lower[tail] + weight;
            if (lower[owner] > through + ROUNDING * Math.abs(through) + slack) {
              stretch =
                  Math.max(
                      stretch,
                      weight > 0
                          ? (lower[owner] - lower[tail]) / weight
                          : Double.POSITIVE_INFINITY);
            }
          }
        }

        @Override
        public Findings result() {
          int unlinked =
              IntStream.range(first, end)
                  .filter(v -> parent[v] != PathTree.NONE && !linked[v - first])
                  .findFirst()
                  .orElse(Fault.NOWHERE);
          return new Findings(unlinked, stretch);
        }
      };
    }
  }
}
