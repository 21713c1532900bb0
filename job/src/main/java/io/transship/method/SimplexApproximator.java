package io.transship.method;

import io.transship.api.Approximator;
import io.transship.graph.EdgeList;
import io.transship.oracle.FlowOracle;
import io.transship.oracle.NetworkSimplex;

/** Solves exactly on an undirected spanner. Any basis suits any supplies, so each call is warm. */
final class SimplexApproximator implements Approximator {
  private final NetworkSimplex simplex;

  SimplexApproximator(EdgeList spanner, int[] component, Runnable poll) {
    simplex = new NetworkSimplex(spanner, new double[component.length], component, poll);
  }

  @Override
  public Estimate estimate(double[] supply) {
    FlowOracle.Solution solution = solve(supply);
    return new Estimate(solution.potentials(), solution.flow());
  }

  FlowOracle.Solution solve(double[] supply) {
    simplex.resupply(supply);
    return simplex.solve(0);
  }
}
