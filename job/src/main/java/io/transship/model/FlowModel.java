package io.transship.model;

import io.transship.certificate.FlowProblem;
import io.transship.certificate.FlowSolution;
import io.transship.certificate.StatedFlow;
import java.util.ArrayList;
import java.util.List;

/** A stated flow problem as a plain one, and its solutions mapped back. */
public final class FlowModel {
  private final List<Reduction> applied = new ArrayList<>();
  private final double[] identity;
  private FlowProblem problem;

  /** Applies the reductions that the problem needs. Refuses one that clearly has no flow. */
  public FlowModel(StatedFlow stated) {
    problem = FlowProblem.of(stated.supply());
    apply(new Balancing(stated));
    apply(new Netting(stated));
    apply(new LeastFlows(stated.minFlows()));
    identity = problem.supply();
    apply(new ComponentDust(stated));
    if (stated.spareSide() != 0) {
      apply(new SlackVertex(stated.spare()));
    }
    apply(new CutDust(stated));
  }

  /** Refuses unequal totals of supply and demand, before any graph has been built. */
  public static void requireSettledTotals(StatedFlow stated) {
    new Balancing(stated).requireSettled();
  }

  public FlowProblem problem() {
    return problem;
  }

  /** The numbers by which a checkpoint tells this problem from others on the same graph. */
  public double[] identity() {
    return identity;
  }

  /** The solutions of the stated problem that a method's solutions of the plain one stand for. */
  public List<FlowSolution> restore(List<FlowSolution> solutions) {
    List<FlowSolution> restored = new ArrayList<>(solutions);
    for (int i = applied.size() - 1; i >= 0; i--) {
      restored.replaceAll(applied.get(i)::restore);
    }
    return restored;
  }

  private void apply(Reduction reduction) {
    problem = reduction.reduce(problem);
    applied.add(reduction);
  }
}
