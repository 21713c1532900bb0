package io.transship.method;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import io.transship.graph.Vectors;
import io.transship.pass.Gather;
import java.util.List;
import java.util.stream.IntStream;

/** The certificate for shortest paths: a tree of real routes, and a feasible potential below it. */
public final class PathBounds {
  private final int[] promised;
  private final double[] lower;
  private final int[] sources;
  private EdgeList routes = new EdgeList();
  private PathTree tree;

  /**
   * Starts with only the sources reached.
   *
   * @param promised the vertices whose gap counts
   */
  public PathBounds(int vertices, int[] sources, int[] promised) {
    this.promised = promised;
    this.sources = sources;
    this.lower = new double[vertices];
    this.tree = Dijkstra.from(Adjacency.of(vertices, new EdgeList()), sources);
  }

  /** Takes the shortest routes over some edges and those of the routes so far. */
  void offerRoutes(EdgeList edges) {
    EdgeList all = routes.size() == 0 ? edges : EdgeList.concat(List.of(routes, edges));
    tree = Dijkstra.from(Adjacency.of(lower.length, all), sources);
    routes = tree.edges(all);
  }

  /** Takes a checkpoint's bounds, or an earlier result's routes at today's weights. */
  void startFrom(Run run, Snapshot earlier) {
    offerRoutes(earlier.sameProblem() ? earlier.edges() : Gather.alongside(run, earlier.edges()));
    if (earlier.sameProblem()) {
      offerPotentials(earlier.potentials());
    }
  }

  /** Takes feasible potentials that are 0 at the sources. The larger of two is feasible as well. */
  void offerPotentials(double[] feasible) {
    for (int v = 0; v < lower.length; v++) {
      lower[v] = Math.max(lower[v], feasible[v]);
    }
  }

  /** Takes the potentials of a transshipment in which all sources were tied to the given one. */
  void offerPotentials(double[] feasible, int source) {
    offerPotentials(Vectors.of(lower.length, v -> feasible[v] - feasible[source]));
  }

  /** For a tree on a spanner of a two-way graph: what it does not reach, no route does. */
  void acceptUnreached() {
    offerPotentials(
        Vectors.of(
            lower.length, v -> Double.isFinite(tree.distance()[v]) ? 0 : Double.POSITIVE_INFINITY));
  }

  /** Free edges that join all sources to the first, so that a transshipment sees them as one. */
  static EdgeList ties(int[] sources) {
    EdgeList ties = new EdgeList();
    IntStream.of(sources).skip(1).forEach(source -> ties.add(sources[0], source, 0));
    return ties;
  }

  /** The supplies that send one unit from a source to each of some vertices. */
  double[] unitDemands(int source, int[] vertices) {
    double[] supply = new double[lower.length];
    IntStream.of(vertices).forEach(v -> supply[v] = -1);
    supply[source] = vertices.length;
    return supply;
  }

  /** The promised vertices whose gap is still too large. */
  int[] unsettled(Run run) {
    return IntStream.of(promised).filter(v -> !run.certifies(gap(v))).toArray();
  }

  double averageGap(int[] vertices) {
    return FlowBounds.gap(
        IntStream.of(vertices).mapToDouble(v -> tree.distance()[v]).sum(),
        IntStream.of(vertices).mapToDouble(this::lowerBound).sum());
  }

  /** Ends an iteration. True if every promised gap is small enough. */
  boolean record(Run run) {
    run.save(() -> new Snapshot(routes, new double[0], lower, 0, true));
    int[] reached =
        IntStream.of(promised).filter(v -> Double.isFinite(tree.distance()[v])).toArray();
    return run.record(
        IntStream.of(reached).mapToDouble(v -> tree.distance()[v]).sum(),
        IntStream.of(reached).mapToDouble(this::lowerBound).sum(),
        gap());
  }

  public PathTree tree() {
    return tree;
  }

  public double lowerBound(int vertex) {
    return Math.min(lower[vertex], tree.distance()[vertex]);
  }

  double gap(int vertex) {
    return FlowBounds.gap(tree.distance()[vertex], lower[vertex]);
  }

  public double gap() {
    return IntStream.of(promised).mapToDouble(this::gap).max().orElse(0);
  }
}
