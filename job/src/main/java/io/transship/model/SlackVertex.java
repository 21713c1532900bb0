package io.transship.model;

import io.transship.certificate.FlowPlan;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.FlowSolution;
import io.transship.graph.CompensatedSum;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.Arrays;

/**
 * Balances a partial problem with one more vertex. Over free arcs, it takes the supply that stays
 * unshipped, or gives the demand that stays unmet.
 *
 * @param spare how much of its supply each vertex may keep, with the sign of that supply
 */
record SlackVertex(double[] spare) implements Reduction {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    int slack = spare.length;
    EdgeList edges = new EdgeList();
    CompensatedSum total = new CompensatedSum();
    for (int v = 0; v < slack; v++) {
      total.add(problem.supply()[v]);
      if (spare[v] != 0) {
        edges.add(
            v,
            slack,
            spare[v] > 0 ? 0 : EdgeList.NO_ARC,
            spare[v] > 0 ? EdgeList.NO_ARC : 0,
            Math.abs(spare[v]));
      }
    }
    double[] supply = Arrays.copyOf(problem.supply(), slack + 1);
    supply[slack] = -total.value();
    return new FlowProblem(
        supply,
        Arrays.copyOf(problem.dust(), slack + 1),
        edges,
        problem.fixedCost(),
        problem.onShortage());
  }

  /** Flow on the slack arcs becomes the leftover, and the slack vertex's potential becomes zero. */
  @Override
  public FlowSolution restore(FlowSolution solution) {
    int slack = spare.length;
    double[] leftover = new double[slack];
    FlowPlan plan = solution.plan();
    if (plan != null) {
      double[] shipped = plan.amounts().clone();
      for (int e = 0; e < shipped.length; e++) {
        if (plan.edges().head(e) == slack) {
          leftover[plan.edges().tail(e)] = shipped[e];
          shipped[e] = 0;
        }
      }
      plan = FlowPlan.explicit(plan.edges(), shipped);
    }
    double[] potentials = solution.potentials();
    return new FlowSolution(
        plan,
        Vectors.of(slack, v -> potentials[v] - potentials[slack]),
        Arrays.copyOf(solution.dust(), slack),
        leftover);
  }
}
