package io.transship.certificate;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.solver.FlowSolver;

/**
 * The plain problem that a method solves: supplies that balance in each component, on the engine's
 * edges and perhaps some more.
 *
 * @param supply for the engine's vertices, and then for any that a reduction added
 * @param dust how much of each supply is rounding dust that was added to the stated one
 * @param addedEdges edges that a reduction added. Only the driver holds them, and no pass sees them
 * @param fixedCost the cost of flow that a reduction has shipped already
 */
public record FlowProblem(
    double[] supply,
    double[] dust,
    EdgeList addedEdges,
    double fixedCost,
    ShortageRule onShortage) {

  /** Decides what becomes of a problem whose supplies the graph cannot carry. */
  public interface ShortageRule {
    /** The rule for supplies that are known to be feasible. */
    ShortageRule IMPOSSIBLE =
        (problem, edges, flow, shortage) -> {
          throw new IllegalStateException("A feasible problem fell short by " + shortage.amount());
        };

    /** Gives the problem to go on with, or refuses. The flow on the edges is a maximum one. */
    FlowProblem relieve(
        FlowProblem problem, EdgeList edges, double[] flow, FlowSolver.Shortage shortage);
  }

  /** A problem whose supplies are known to be feasible. */
  public static FlowProblem of(double[] supply) {
    return new FlowProblem(
        supply, new double[supply.length], new EdgeList(), 0, ShortageRule.IMPOSSIBLE);
  }

  /** The same problem with supplies that differ only by dust. */
  public FlowProblem withDust(double[] adjusted) {
    double[] total = Vectors.of(supply.length, v -> dust[v] + (adjusted[v] - supply[v]));
    return new FlowProblem(adjusted, total, addedEdges, fixedCost, onShortage);
  }

  /** Some optimal flow puts no more than this on any arc. */
  public double totalSupply() {
    return Vectors.absoluteSum(supply) / 2;
  }
}
