package io.transship.model;

import io.transship.graph.Conservation;
import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.solver.Monitor;
import io.transship.solver.maxflow.PushRelabel;
import java.util.stream.IntStream;

/**
 * Finds a maximum flow before any thought of cost. That settles quickly whether the supplies can be
 * carried and, if they cannot, which cut is to blame. Where nothing costs anything, it is the
 * answer.
 */
final class MaximumFlowFirst extends RebuildingSolver {
  private boolean feasible;

  private MaximumFlowFirst(
      EdgeList edges, double[] supply, int slack, Monitor monitor, Factory solvers) {
    super(edges, supply, slack, monitor, solvers);
  }

  static Factory around(Factory solvers) {
    return (edges, supply, slack, monitor) ->
        new MaximumFlowFirst(edges, supply, slack, monitor, solvers);
  }

  @Override
  Solution solve(double epsilon, Solution start) {
    EdgeList edges = edges();
    if (!feasible) {
      note(PushRelabel.NAME);
      Solution most = PushRelabel.solve(edges, supply, monitor::poll);
      boolean free =
          IntStream.range(0, edges.size()).allMatch(e -> edges.lighter(e) == 0)
              && edges.cost(most.flow()) == 0;
      if (most.shortage() != null
          || (free
              && Conservation.holds(
                  edges, most.flow(), supply, UnionFind.components(supply.length, edges)))) {
        return most;
      }
      feasible = true;
    }
    return delegate(edges, supply, epsilon, start, monitor);
  }
}
