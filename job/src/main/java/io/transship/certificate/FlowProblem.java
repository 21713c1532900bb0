package io.transship.certificate;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.solver.FlowSolver;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The plain problem that a method solves: supplies that balance in each component, on the engine's
 * edges and perhaps some more.
 *
 * @param supply for the engine's vertices, and then for any that a reduction added
 * @param dust how much of each supply is rounding dust that was added to the stated one
 * @param addedEdges edges that a reduction added. Only the driver holds them, and no pass sees them
 * @param fixedCost the cost of flow that a reduction has shipped already
 * @param circulating the most that may go round negative cycles; null if no weight is negative
 * @param solvers wraps the solvers in the reductions that apply to each gathered graph
 */
public record FlowProblem(
    double[] supply,
    double[] dust,
    EdgeList addedEdges,
    double fixedCost,
    ShortageRule onShortage,
    @Nullable Double circulating,
    UnaryOperator<FlowSolver.Factory> solvers) {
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
        supply,
        new double[supply.length],
        new EdgeList(),
        0,
        ShortageRule.IMPOSSIBLE,
        null,
        UnaryOperator.identity());
  }

  /** The same problem with supplies that differ only by dust. */
  public FlowProblem withDust(double[] adjusted) {
    return withSupply(
        adjusted, Vectors.of(supply.length, v -> dust[v] + (adjusted[v] - supply[v])));
  }

  public FlowProblem withSupply(double[] amounts, double[] ofWhichDust) {
    return new FlowProblem(
        amounts, ofWhichDust, addedEdges, fixedCost, onShortage, circulating, solvers);
  }

  /** The problem that is left once some flow has been shipped at a cost. */
  public FlowProblem afterShipping(double[] amounts, double cost) {
    return new FlowProblem(
        amounts, dust, addedEdges, fixedCost + cost, onShortage, circulating, solvers);
  }

  /** This problem with further vertices, and with other added edges. */
  public FlowProblem withAdded(double[] amounts, EdgeList edges) {
    return new FlowProblem(
        amounts,
        Arrays.copyOf(dust, amounts.length),
        edges,
        fixedCost,
        onShortage,
        circulating,
        solvers);
  }

  public FlowProblem withRule(ShortageRule rule) {
    return new FlowProblem(supply, dust, addedEdges, fixedCost, rule, circulating, solvers);
  }

  public FlowProblem withNegativeCosts(double totalCapacity) {
    return new FlowProblem(supply, dust, addedEdges, fixedCost, onShortage, totalCapacity, solvers);
  }

  /** This problem with one more reduction around those that its solvers have. */
  public FlowProblem withSolvers(UnaryOperator<FlowSolver.Factory> outer) {
    return new FlowProblem(
        supply,
        dust,
        addedEdges,
        fixedCost,
        onShortage,
        circulating,
        inner -> outer.apply(solvers.apply(inner)));
  }

  public boolean hasNegativeCosts() {
    return circulating != null;
  }

  /** Some optimal flow puts no more than this on any arc. */
  public double totalSupply() {
    return Vectors.absoluteSum(supply) / 2 + (circulating == null ? 0 : circulating);
  }
}
