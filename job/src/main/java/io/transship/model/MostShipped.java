package io.transship.model;

import io.transship.certificate.Cut;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.FlowSolution;
import io.transship.certificate.StatedFlow;
import io.transship.graph.CompensatedSum;
import io.transship.graph.EdgeList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Ships as much as the network allows, and that at least cost, with no huge stand-in cost.
 *
 * <p>One new vertex takes the supply that stays, and another gives the demand that stays unmet. A
 * bridge from the first to the second bounds how much may do so, beyond the difference of the two
 * totals. The bridge begins closed. When the solver then falls short, it has found a maximum flow
 * and a minimum cut, and the bridge is opened by just that shortfall.
 */
final class MostShipped implements Reduction {
  private final StatedFlow stated;
  private final double[] spare;

  /** The vertex that takes what stays. The next one gives what is unmet. */
  private final int taker;

  private boolean @Nullable [] starved;

  MostShipped(StatedFlow stated) {
    this.stated = stated;
    spare = stated.spare();
    taker = spare.length;
  }

  @Override
  public FlowProblem reduce(FlowProblem problem) {
    double surplus = CompensatedSum.of(problem.supply());
    double[] supply = Arrays.copyOf(problem.supply(), taker + 2);
    supply[surplus > 0 ? taker : taker + 1] = -surplus;
    return problem.withAdded(supply, edges(0));
  }

  /** Puts the opening of the bridge before the rule for other shortages. */
  FlowProblem watching(FlowProblem problem) {
    return problem.withRule(
        (tried, edges, flow, shortage) -> {
          boolean crossesCut = !shortage.starved()[taker] && shortage.starved()[taker + 1];
          double before = tried.addedEdges().capacity(tried.addedEdges().size() - 1);
          if (!crossesCut || before > stated.supplied()) {
            return watching(
                problem
                    .onShortage()
                    .relieve(tried.withRule(problem.onShortage()), edges, flow, shortage));
          }
          // A later shortage is rounding, and its cut need not be the narrowest.
          starved = starved == null ? shortage.starved() : starved;
          return tried.withAdded(
              tried.supply(), edges(Math.max(before + shortage.amount(), Math.nextUp(before))));
        });
  }

  @Override
  public FlowSolution restore(FlowSolution solution) {
    FlowSolution restored = SlackVertex.withoutSlack(solution, taker);
    if (starved == null) {
      return restored;
    }
    BitSet sourceSide = new BitSet();
    for (int v = 0; v < taker; v++) {
      sourceSide.set(v, !starved[v]);
    }
    return restored.withCut(new Cut(sourceSide, sourceSide));
  }

  private EdgeList edges(double bridge) {
    EdgeList edges = SlackVertex.edges(stated, spare, taker, taker + 1);
    edges.add(taker, taker + 1, 0, EdgeList.NO_ARC, bridge);
    return edges;
  }
}
