package io.transship.model;

import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.solver.FlowSolver;
import io.transship.solver.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solver that puts a reduction between the gathered graph and another solver. The reduction
 * depends on all the edges, so the other solver is built anew for each solve, and starts warm.
 */
abstract class RebuildingSolver implements FlowSolver {
  final double[] supply;
  final Monitor monitor;

  private final int slack;
  private final Factory solvers;
  private final Set<String> used = new LinkedHashSet<>();
  private EdgeList edges;
  private Solution last;
  private boolean exact;
  private @Nullable BitSet spanning;

  RebuildingSolver(EdgeList edges, double[] supply, int slack, Monitor monitor, Factory solvers) {
    this.edges = edges;
    this.supply = supply;
    this.slack = slack;
    this.monitor = monitor;
    this.solvers = solvers;
    last = new Solution(new double[0], new double[supply.length], null);
  }

  /**
   * Solves the gathered graph.
   *
   * @param start an earlier solution, whose flow is empty if there is none
   */
  abstract Solution solve(double epsilon, Solution start);

  /** Has the other solver solve a graph. */
  final Solution delegate(
      EdgeList graph, double[] amounts, double epsilon, Solution start, Monitor watcher) {
    try (FlowSolver solver = solvers.create(graph, amounts, slack, watcher)) {
      if (start.flow().length > 0) {
        solver.startFrom(start.flow(), start.potentials());
      }
      Solution found = solver.solve(epsilon);
      note(solver.name());
      exact = solver.isExact();
      return found;
    }
  }

  /** Notes algorithms that took part, by their names in the summary. */
  final void note(String names) {
    used.addAll(List.of(names.split(", ")));
  }

  @Override
  public final Solution solve(double epsilon) {
    exact = true;
    spanning = null;
    boolean warm = last.flow().length > 0 && last.shortage() == null;
    last =
        solve(epsilon, new Solution(warm ? paddedFlow() : new double[0], last.potentials(), null));
    return last;
  }

  @Override
  public final EdgeList edges() {
    return edges;
  }

  @Override
  public final void startFrom(double[] flow, double[] potentials) {
    last = new Solution(flow, potentials, null);
  }

  @Override
  public final void add(EdgeList more) {
    edges = EdgeList.concat(List.of(edges, more));
  }

  /** It needs the edges that carry flow, and the tightest others that keep the graph connected. */
  @Override
  public final boolean needs(int edge) {
    if (spanning == null) {
      spanning = new BitSet();
      UnionFind joined = new UnionFind(supply.length);
      for (int e :
          Vectors.ascending(
              Vectors.of(edges.size(), e -> Math.abs(edges.slack(e, last.potentials()))))) {
        spanning.set(e, joined.union(edges.tail(e), edges.head(e)));
      }
    }
    return spanning.get(edge) || (edge < last.flow().length && last.flow()[edge] != 0);
  }

  @Override
  public final void retain(IntPredicate keep) {
    double[] flow = paddedFlow();
    last =
        new Solution(
            IntStream.range(0, flow.length).filter(keep).mapToDouble(e -> flow[e]).toArray(),
            last.potentials(),
            last.shortage());
    edges = edges.filter(keep);
    spanning = null;
  }

  @Override
  public final boolean isExact() {
    return exact;
  }

  @Override
  public final String name() {
    return String.join(", ", used);
  }

  private double[] paddedFlow() {
    return Arrays.copyOf(last.flow(), edges.size());
  }
}
