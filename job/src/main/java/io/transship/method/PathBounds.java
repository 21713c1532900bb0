package io.transship.method;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import java.util.stream.IntStream;

/** The certificate for shortest paths: a tree of real routes, and a feasible potential below it. */
public final class PathBounds {
  private final int[] promised;
  private final double[] lower;
  private PathTree tree;

  /**
   * Starts with only the sources reached.
   *
   * @param promised the vertices whose gap counts
   */
  public PathBounds(int vertices, int[] sources, int[] promised) {
    this.promised = promised;
    this.lower = new double[vertices];
    this.tree = Dijkstra.from(Adjacency.of(vertices, new EdgeList()), sources);
  }

  /** Takes a tree that is nowhere longer than the last. */
  void offerTree(PathTree shorter) {
    tree = shorter;
  }

  /** Takes feasible potentials that are 0 at the sources. The larger of two is feasible as well. */
  void offerPotentials(double[] feasible) {
    for (int v = 0; v < lower.length; v++) {
      lower[v] = Math.max(lower[v], feasible[v]);
    }
  }

  /** Ends an iteration. True if every promised gap is small enough. */
  boolean record(Run run) {
    int[] reached =
        IntStream.of(promised).filter(v -> Double.isFinite(tree.distance()[v])).toArray();
    return run.record(
        IntStream.of(reached).mapToDouble(v -> tree.distance()[v]).sum(),
        IntStream.of(reached).mapToDouble(this::lowerBound).sum(),
        gap());
  }

  int[] promised() {
    return promised;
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
