package io.transship.model;

import io.transship.certificate.FlowProblem;
import io.transship.graph.EdgeList;
import io.transship.solver.Monitor;

/**
 * Lets solvers for costs of 0 or more serve a graph with negative ones. Sifting prices the true
 * costs, and each graph that it gathers is solved as a {@link ShiftedGraph}. That solve is exact,
 * since a small gap in the shifted costs may be a large one in the true costs.
 *
 * @param totalCapacity the sum of all finite capacities
 */
record NegativeCosts(double totalCapacity) implements Reduction {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    return problem
        .withNegativeCosts(totalCapacity)
        .withSolvers(
            solvers ->
                (edges, supply, slack, monitor) ->
                    new Solver(edges, supply, slack, monitor, solvers));
  }

  private static final class Solver extends RebuildingSolver {
    private final int anchor;

    Solver(EdgeList edges, double[] supply, int slack, Monitor monitor, Factory solvers) {
      super(edges, supply, slack, monitor, solvers);
      anchor = slack;
    }

    @Override
    Solution solve(double epsilon, Solution start) {
      ShiftedGraph shifted = new ShiftedGraph(edges(), supply, anchor);
      Monitor watcher =
          new Monitor() {
            @Override
            public void poll() {
              monitor.poll();
            }

            @Override
            public void report(Solution improved) {
              monitor.report(shifted.restore(improved));
            }
          };
      return shifted.restore(
          delegate(shifted.edges(), shifted.supply(), 0, shifted.shift(start), watcher));
    }
  }
}
