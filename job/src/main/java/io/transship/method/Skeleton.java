package io.transship.method;

import io.transship.api.Method;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.PathTree;
import io.transship.graph.Vectors;
import io.transship.io.Limits;
import io.transship.pass.Engine;
import io.transship.pass.MemoryEngine;
import io.transship.pass.Pass;
import io.transship.pass.Shape;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Shortest paths as the broadcast CONGEST model would find them. About sqrt(n) sampled vertices
 * learn their hop-limited distances to each other. That overlay is solved by gradient descent,
 * every message of which is broadcast over a breadth-first tree, and a last hop-limited
 * Bellman-Ford extends both bounds to every vertex. If some long route has missed the sample, the
 * certificate fails, and the sample is drawn again with twice the hops.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, section 4.2.
 */
final class Skeleton {
  private static final long BYTES_PER_LABEL = 100;

  private final Run run;
  private final int[] sources;
  private final PathBounds bounds;
  private final int treeDepth;

  private Skeleton(Run run, int[] sources, PathBounds bounds) {
    this.run = run;
    this.sources = sources;
    this.bounds = bounds;
    BellmanFord search = fromSources(true);
    treeDepth = search.hops() - 1;
    run.note("tree_depth", treeDepth);
    run.count("neighbour_rounds", search.rounds());
  }

  static void solve(Run run, int[] sources, PathBounds bounds) {
    int n = run.vertices();
    int size = (int) Math.ceil(Math.sqrt(n));
    Limits.checkHeap("The skeleton's labels", BYTES_PER_LABEL * n * (size + sources.length));
    Skeleton skeleton = new Skeleton(run, sources, bounds);
    int hops = size;
    do {
      run.count("samples", 1);
      run.note("hop_limit", hops);
      SplittableRandom random =
          new SplittableRandom(Hashes.mix(run.settings().seed, run.history().size()));
      skeleton.attempt(
          IntStream.concat(IntStream.of(sources), random.ints(size, 0, n)).distinct().toArray(),
          hops);
      hops = (int) Math.min(2L * hops, n);
    } while (!bounds.record(run));
    // Run only to be counted: nothing of the answer comes from it.
    run.note("bellman_ford_rounds", skeleton.fromSources(false).rounds());
  }

  /** The sources stand first among the members. */
  private void attempt(int[] members, int hops) {
    run.note("skeleton_vertices", members.length);
    BellmanFord labels = new BellmanFord(run, false);
    IntStream.range(0, members.length).forEach(i -> labels.start(members[i], i, 0));
    run.count("neighbour_rounds", labels.run(hops).rounds());
    EdgeList overlay = new EdgeList();
    for (int i = 0; i < members.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isFinite(labels.distance(members[i], j))) {
          overlay.add(i, j, labels.distance(members[i], j));
        }
      }
    }

    PathBounds solved = solveOverlay(members, overlay);
    EdgeList routes = new EdgeList();
    for (int i = 0; i < members.length; i++) {
      int parent = solved.tree().parent()[i];
      if (parent != PathTree.NONE) {
        routes.addAll(labels.route(members[Math.max(i, parent)], Math.min(i, parent)));
      }
    }
    routes.addAll(extend(members, i -> solved.tree().distance()[i], hops).arrivals());
    run.holds(routes.size() + (long) overlay.size());
    bounds.offerRoutes(routes);

    BellmanFord lower = extend(members, solved::lowerBound, hops);
    double[] potentials = Vectors.of(run.vertices(), v -> lower.distance(v, 0));
    double stretch = Relaxing.run(run, potentials).stretch();
    run.count("neighbour_rounds", 1);
    run.count("broadcast_rounds", 2L * treeDepth);
    if (Double.isFinite(stretch)) {
      bounds.offerPotentials(Vectors.of(potentials.length, v -> potentials[v] / stretch));
    }
  }

  private PathBounds solveOverlay(int[] members, EdgeList overlay) {
    Engine memory = MemoryEngine.of(members.length, overlay);
    Engine broadcasting =
        new Engine() {
          @Override
          public Shape shape() {
            return memory.shape();
          }

          /** Pipelined over the tree, M messages take M rounds and the way up and down. */
          @Override
          public <R> List<R> sweep(String name, Pass<R> pass) {
            List<R> results = memory.sweep(name, pass);
            run.count("broadcast_rounds", members.length + edgesIn(results) + 2L * treeDepth);
            run.count("overlay_passes", 1);
            return results;
          }
        };
    int[] origins = IntStream.range(0, sources.length).toArray();
    PathBounds solved =
        new PathBounds(members.length, origins, IntStream.range(0, members.length).toArray());
    SoftmaxPaths.solve(
        run.inner(broadcasting, Method.GRADIENT, run.settings().epsilon / 3),
        origins,
        solved,
        false);
    return solved;
  }

  /** Each edge that a pass reports is a message of its own. */
  private static long edgesIn(Object result) {
    if (result instanceof List<?> several) {
      return several.stream().mapToLong(Skeleton::edgesIn).sum();
    }
    return result instanceof EdgeList edges ? edges.size() : 0;
  }

  private BellmanFord extend(int[] members, IntToDoubleFunction label, int hops) {
    BellmanFord extension = new BellmanFord(run, false);
    IntStream.range(0, members.length)
        .filter(i -> Double.isFinite(label.applyAsDouble(i)))
        .forEach(i -> extension.start(members[i], 0, label.applyAsDouble(i)));
    run.count("neighbour_rounds", extension.run(hops).rounds());
    return extension;
  }

  private BellmanFord fromSources(boolean countingHops) {
    BellmanFord search = new BellmanFord(run, countingHops);
    IntStream.of(sources).forEach(source -> search.start(source, 0, 0));
    return search.run(Integer.MAX_VALUE);
  }
}
