package io.transship.model;

import io.transship.api.Unbalanced;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.StatedFlow;
import io.transship.error.Refusal;
import io.transship.error.RefusedException;
import io.transship.graph.CompensatedSums;
import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.solver.FlowSolver;
import io.transship.solver.maxflow.PushRelabel;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Decides whether supplies that fall short across a cut are rounding dust or an infeasible problem.
 * Only a solver can find such a cut, so this reduction leaves a rule for the method to call.
 *
 * <p>Each connected group of vertices on either side of the cut is judged by its own supplies, so
 * that one missing unit is not hidden by millions elsewhere. Among whole numbers no shortfall is
 * dust.
 */
record CutDust(StatedFlow stated) implements Reduction, FlowProblem.ShortageRule {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    double[] unspread = Vectors.plus(problem.supply(), -1, problem.dust());
    // Spreading a component's dust in proportion can itself overfill a cut. So at the first
    // shortage small enough to be dust, the spreading is undone and the problem is solved again.
    FlowProblem.ShortageRule first =
        (spread, edges, flow, shortage) -> {
          boolean wasSpread = DoubleStream.of(spread.dust()).anyMatch(dust -> dust != 0);
          boolean isSmall =
              shortage.amount()
                  <= 4
                      * StatedFlow.DUST
                      * (Vectors.absoluteSum(stated.volume())
                          + Vectors.absoluteSum(stated.minFlows().turnover()));
          return wasSpread && isSmall
              ? spread.withSupply(unspread, new double[unspread.length]).withRule(this)
              : relieve(spread.withRule(this), edges, flow, shortage);
        };
    return problem.withRule(first);
  }

  @Override
  public FlowProblem relieve(
      FlowProblem problem, EdgeList edges, double[] flow, FlowSolver.Shortage shortage) {
    int n = stated.vertices();
    double[] supply = problem.supply();
    double[] unmet = tracedToSupplies(edges, flow, supply, shortage.unmet());
    double[] spare = stated.spare();
    // Where supply may stay anyway, more of it staying is leftover for the slack vertex, not dust.
    double[] dust = Vectors.of(n, v -> unmet[v] * spare[v] > 0 ? 0 : unmet[v]);
    // If only such supply is to blame, least flows force more on a vertex than it may keep.
    boolean forced =
        DoubleStream.of(dust).allMatch(amount -> amount == 0)
            && shortage.amount() > Math.min(Rounding.residue(supply), StatedFlow.UNIT);
    if (forced || !isDust(edges, shortage.starved(), dust)) {
      throw bottleneck(edges, supply, unmet, shortage);
    }
    double[] adjusted = supply.clone();
    for (int v = 0; v < n; v++) {
      adjusted[v] -= dust[v];
      if (adjusted.length > n) {
        adjusted[n] += dust[v];
      }
    }
    return problem.withDust(adjusted);
  }

  private boolean isDust(EdgeList edges, boolean[] starved, double[] unmet) {
    int n = unmet.length;
    int[] component = stated.component();
    EdgeList real = edges.filter(e -> Math.max(edges.tail(e), edges.head(e)) < n);
    int[] group =
        UnionFind.components(n, real.filter(e -> starved[real.tail(e)] == starved[real.head(e)]));
    double[] own = stated.volume();
    double[] volume = CompensatedSums.byGroup(own, group);
    double[] missing = CompensatedSums.byGroup(Vectors.of(n, v -> Math.abs(unmet[v])), group);
    double[] forced = CompensatedSums.byGroup(stated.minFlows().turnover(), group);
    double[] stranded =
        CompensatedSums.byGroup(Vectors.of(n, v -> Math.max(unmet[v], 0)), component);
    double[] unserved =
        CompensatedSums.byGroup(Vectors.of(n, v -> Math.max(-unmet[v], 0)), component);
    boolean[] whole = wholeGroups(real, group);
    boolean scaled = stated.demandFactor() != 1;
    for (int v = 0; v < n; v++) {
      int g = group[v];
      // With supply left over and demand unmet alike, the cut is to blame and not the totals.
      boolean onlyImbalance = Math.min(stranded[component[v]], unserved[component[v]]) == 0;
      boolean mayBeDust = !whole[g] || (onlyImbalance && stated.rule() == Unbalanced.REFUSE);
      double noise = Rounding.NOISE * forced[g];
      double ofScaling = scaled ? Math.min(Rounding.NOISE * volume[g] + noise, StatedFlow.UNIT) : 0;
      double allowed = mayBeDust ? 2 * StatedFlow.DUST * volume[g] + noise : ofScaling;
      if (missing[g] > allowed || (own[v] == 0 && Math.abs(unmet[v]) > noise)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the supplies of each group are whole, and the capacities of the edges at it too. */
  private boolean[] wholeGroups(EdgeList edges, int[] group) {
    boolean[] whole = new boolean[group.length];
    Arrays.fill(whole, true);
    for (int v = 0; v < group.length; v++) {
      whole[group[v]] &= stated.isWhole(v);
    }
    for (int e = 0; e < edges.size(); e++) {
      if (edges.capacity(e) != Math.rint(edges.capacity(e))) {
        whole[group[edges.tail(e)]] = false;
        whole[group[edges.head(e)]] = false;
      }
    }
    return whole;
  }

  /**
   * A solver may leave supply stranded at a vertex that it only passed through. This moves it back
   * along the flow to where it came from, and unmet demand onward to where it was wanted.
   */
  private static double[] tracedToSupplies(
      EdgeList edges, double[] flow, double[] supply, double[] unmet) {

    return traced(edges, flow, supply, traced(edges, flow, supply, unmet, 1), -1);
  }

  /** Traces supply if the sign is 1, and demand if it is -1. That is a maximum flow problem. */
  private static double[] traced(
      EdgeList edges, double[] flow, double[] supply, double[] unmet, int sign) {
    EdgeList ways = new EdgeList();
    for (int e = 0; e < edges.size(); e++) {
      if (flow[e] != 0) {
        int from = sign * flow[e] > 0 ? edges.head(e) : edges.tail(e);
        ways.add(from, edges.other(e, from), 0, EdgeList.NO_ARC, Math.abs(flow[e]));
      }
    }
    double[] own = Vectors.of(supply.length, v -> Math.max(0, sign * supply[v]));
    double[] foreign = Vectors.of(supply.length, v -> sign * unmet[v] - own[v]);
    double[] moved = PushRelabel.solve(ways, foreign, () -> {}).flow();
    double[] left = ways.unshipped(Vectors.times(sign, unmet), moved);
    double rounding = Rounding.NOISE * DoubleStream.of(moved).max().orElse(0);
    return Vectors.of(
        supply.length, v -> own[v] == 0 && Math.abs(left[v]) <= rounding ? 0 : sign * left[v]);
  }

  private RefusedException bottleneck(
      EdgeList edges, double[] supply, double[] unmet, FlowSolver.Shortage shortage) {
    int n = stated.vertices();
    int[] neediestFirst = Vectors.ascending(Arrays.copyOf(supply, n));
    return new Refusal.Bottleneck(
            shortage.amount(),
            IntStream.of(neediestFirst)
                .filter(v -> shortage.starved()[v] && supply[v] < 0)
                .toArray(),
            IntStream.range(0, n)
                .filter(v -> unmet[v] > Rounding.NOISE * Math.abs(supply[v]))
                .toArray(),
            crossingArcs(edges, shortage.starved()),
            stated.rule() == Unbalanced.MOST)
        .exception();
  }

  /** The ends of the arcs that lead to the starved side, the widest first. */
  private int[] crossingArcs(EdgeList edges, boolean[] starved) {
    IntUnaryOperator tail = e -> starved[edges.head(e)] ? edges.tail(e) : edges.head(e);
    int[] crossing =
        IntStream.range(0, edges.size())
            .filter(e -> Math.max(edges.tail(e), edges.head(e)) < stated.vertices())
            .filter(
                e ->
                    starved[edges.tail(e)] != starved[edges.head(e)]
                        && edges.weightFrom(e, tail.applyAsInt(e)) != EdgeList.NO_ARC)
            .toArray();
    return IntStream.of(
            Vectors.ascending(Vectors.of(crossing.length, i -> -edges.capacity(crossing[i]))))
        .map(i -> crossing[i])
        .flatMap(e -> IntStream.of(tail.applyAsInt(e), edges.other(e, tail.applyAsInt(e))))
        .toArray();
  }
}
