package io.transship.method.becker;

import io.transship.api.Method;
import io.transship.certificate.PathCertificate;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.PathTree;
import io.transship.graph.Sizes;
import io.transship.graph.Vectors;
import io.transship.method.sift.RelaxationPass;
import io.transship.method.softmax.SpannerOracle;
import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.MemoryEngine;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Approximate shortest paths as the broadcast CONGEST model would find them, with a count of the
 * rounds.
 *
 * <p>About sqrt(n) sampled vertices, the skeleton, learn their hop-limited distances to each other.
 * That overlay graph is solved by gradient descent, every message of which is broadcast over a
 * breadth-first tree. A last hop-limited Bellman-Ford extends the upper and lower bounds to every
 * vertex.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), section 4.2, with a sampled
 * overlay as in Theorem 4.8. That overlay is correct only with high probability, so this checks the
 * result: if a long shortest path has missed the sample, the gap stays above epsilon, and a new
 * sample is drawn with twice the hop limit.
 */
public final class Skeleton {
  private static final long BYTES_PER_LABEL = 100;

  private final Run run;
  private final int[] sources;
  private final PathCertificate certificate;
  private final int treeDepth;

  private Skeleton(Run run, int[] sources, PathCertificate certificate) {
    this.run = run;
    this.sources = sources;
    this.certificate = certificate;
    HopLimitedBellmanFord search = fromSources(true);
    treeDepth = search.hops() - 1;
    run.statistics().set(Statistic.TREE_DEPTH, treeDepth);
    run.statistics().add(Statistic.NEIGHBOUR_ROUNDS, search.rounds());
  }

  public static void solve(Run run, PathCertificate certificate) {
    int[] sources = certificate.sources();
    int n = run.vertices();
    int size = (int) Math.ceil(Math.sqrt(n));
    Sizes.requireHeap("The skeleton's labels", BYTES_PER_LABEL * n * (size + sources.length));
    Skeleton skeleton = new Skeleton(run, sources, certificate);
    int hops = size;
    do {
      run.statistics().add(Statistic.SAMPLES, 1);
      run.statistics().set(Statistic.HOP_LIMIT, hops);
      SplittableRandom random =
          new SplittableRandom(Hashes.mix(run.settings().seed(), run.history().size()));
      skeleton.attempt(
          IntStream.concat(IntStream.of(sources), random.ints(size, 0, n)).distinct().toArray(),
          hops);
      hops = (int) Math.min(2L * hops, n);
    } while (!run.endIteration(certificate));
    // Plain Bellman-Ford runs only to report its rounds for comparison.
    run.statistics().set(Statistic.BELLMAN_FORD_ROUNDS, skeleton.fromSources(false).rounds());
  }

  /**
   * Improves the certificate with one skeleton, whose {@code members} must begin with the sources.
   */
  private void attempt(int[] members, int hops) {
    run.statistics().set(Statistic.SKELETON_VERTICES, members.length);
    HopLimitedBellmanFord labels = new HopLimitedBellmanFord(run.engine(), false);
    IntStream.range(0, members.length).forEach(i -> labels.start(members[i], i, 0));
    run.statistics().add(Statistic.NEIGHBOUR_ROUNDS, labels.run(hops).rounds());
    EdgeList overlay = new EdgeList();
    for (int i = 0; i < members.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isFinite(labels.distance(members[i], j))) {
          overlay.add(i, j, labels.distance(members[i], j));
        }
      }
    }

    PathCertificate solved = solveOverlay(members, overlay);
    EdgeList routes = new EdgeList();
    for (int i = 0; i < members.length; i++) {
      int parent = solved.tree().parent()[i];
      if (parent != PathTree.NONE) {
        routes.addAll(labels.route(members[Math.max(i, parent)], Math.min(i, parent)));
      }
    }
    routes.addAll(extend(members, i -> solved.tree().distance()[i], hops).arrivals());
    run.budget().noteHeld(routes.size() + (long) overlay.size());
    certificate.offerRoutes(routes);

    HopLimitedBellmanFord lower = extend(members, solved::lowerBound, hops);
    double[] potentials = Vectors.of(run.vertices(), v -> lower.distance(v, 0));
    double stretch = RelaxationPass.run(run.engine(), potentials).stretch();
    run.statistics().add(Statistic.NEIGHBOUR_ROUNDS, 1);
    run.statistics().add(Statistic.BROADCAST_ROUNDS, 2L * treeDepth);
    if (Double.isFinite(stretch)) {
      certificate.offerPotentials(Vectors.of(potentials.length, v -> potentials[v] / stretch));
    }
  }

  private PathCertificate solveOverlay(int[] members, EdgeList overlay) {
    Engine memory = MemoryEngine.of(members.length, overlay);
    Engine broadcasting =
        new Engine() {
          @Override
          public GraphStats stats() {
            return memory.stats();
          }

          /**
           * Pipelined over the breadth-first tree, M messages take M rounds plus twice its depth.
           */
          @Override
          public <R> List<R> sweep(String name, Pass<R> pass) {
            List<R> results = memory.sweep(name, pass);
            run.statistics()
                .add(
                    Statistic.BROADCAST_ROUNDS, members.length + edgesIn(results) + 2L * treeDepth);
            run.statistics().add(Statistic.OVERLAY_PASSES, 1);
            return results;
          }
        };
    int[] origins = IntStream.range(0, sources.length).toArray();
    PathCertificate solved = new PathCertificate(members.length, origins);
    Run inner = run.inner(broadcasting, Method.GRADIENT, run.settings().epsilon() / 3);
    SpannerOracle oracle = new SpannerOracle(inner, solved.sourceTies(), false, spanner -> null);
    SoftmaxPaths.solve(inner, GradientDescent.method(inner.settings()), oracle, solved, false);
    return solved;
  }

  /** Counts the edges in a pass's result, since each is broadcast as one message. */
  private static long edgesIn(Object result) {
    if (result instanceof List<?> ranges) {
      return ranges.stream().mapToLong(Skeleton::edgesIn).sum();
    }
    if (result instanceof Pass.Both<?, ?> both) {
      return edgesIn(both.first()) + edgesIn(both.second());
    }
    if (result instanceof TopEdges.Picks picks) {
      return picks.edges().size();
    }
    return result instanceof EdgeList edges ? edges.size() : 0;
  }

  private HopLimitedBellmanFord extend(int[] members, IntToDoubleFunction label, int hops) {
    HopLimitedBellmanFord extension = new HopLimitedBellmanFord(run.engine(), false);
    IntStream.range(0, members.length)
        .filter(i -> Double.isFinite(label.applyAsDouble(i)))
        .forEach(i -> extension.start(members[i], 0, label.applyAsDouble(i)));
    run.statistics().add(Statistic.NEIGHBOUR_ROUNDS, extension.run(hops).rounds());
    return extension;
  }

  private HopLimitedBellmanFord fromSources(boolean countingHops) {
    HopLimitedBellmanFord search = new HopLimitedBellmanFord(run.engine(), countingHops);
    IntStream.of(sources).forEach(source -> search.start(source, 0, 0));
    return search.run(Integer.MAX_VALUE);
  }
}
