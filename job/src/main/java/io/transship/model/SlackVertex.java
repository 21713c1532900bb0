package io.transship.model;

import io.transship.certificate.FlowPlan;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.FlowSolution;
import io.transship.certificate.StatedFlow;
import io.transship.graph.CompensatedSum;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.Arrays;

/**
 * Balances a problem in which some supply may stay unshipped, or some demand unmet. One more vertex
 * takes the first and gives the second, over arcs that cost the penalty, or nothing.
 */
record SlackVertex(StatedFlow stated) implements Reduction {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    int slack = stated.vertices();
    double[] supply = Arrays.copyOf(problem.supply(), slack + 1);
    supply[slack] = -CompensatedSum.of(problem.supply());
    return problem.withAdded(supply, edges(stated, stated.spare(), slack, slack));
  }

  @Override
  public FlowSolution restore(FlowSolution solution) {
    return withoutSlack(solution, stated.vertices());
  }

  /**
   * An arc to the taker from each supplier that may keep some, and one from the giver to each such
   * customer.
   */
  static EdgeList edges(StatedFlow stated, double[] spare, int taker, int giver) {
    EdgeList edges = new EdgeList();
    for (int v = 0; v < spare.length; v++) {
      if (spare[v] > 0) {
        edges.add(v, taker, stated.leftoverCost(v), EdgeList.NO_ARC, spare[v]);
      } else if (spare[v] < 0) {
        edges.add(v, giver, EdgeList.NO_ARC, stated.leftoverCost(v), -spare[v]);
      }
    }
    return edges;
  }

  /**
   * Flow to the vertices from {@code slack} on becomes the leftover, and that vertex's potential
   * becomes zero.
   */
  static FlowSolution withoutSlack(FlowSolution solution, int slack) {
    double[] leftover = new double[slack + 1];
    FlowPlan plan = solution.plan();
    if (plan != null) {
      double[] shipped = plan.amounts().clone();
      for (int e = 0; e < shipped.length; e++) {
        if (plan.edges().head(e) >= slack) {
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
        Arrays.copyOf(leftover, slack));
  }
}
