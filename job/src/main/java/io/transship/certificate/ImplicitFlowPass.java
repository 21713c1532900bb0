package io.transship.certificate;

import io.transship.graph.CompensatedSum;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Conservation;
import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import java.io.Serializable;
import java.util.BitSet;

/**
 * Works out a flow that is given by a formula on every edge, just as it will be written, and adds
 * up its cost and what it brings to each vertex.
 */
record ImplicitFlowPass(FlowPlan plan) implements Pass<ImplicitFlowPass.Result> {
  /**
   * The totals of the vertices from {@code first} on.
   *
   * @param turnover what enters each vertex plus what leaves it
   * @param fractional the vertices at which some flow is not whole
   * @param overloadedTail the tail of an arc that cannot carry its flow, or {@link Fault#NOWHERE}
   */
  record Result(
      int first,
      double[] inflow,
      double[] turnover,
      BitSet fractional,
      CompensatedSum cost,
      int overloadedTail)
      implements Serializable {
    void addTo(Conservation conservation, CompensatedSum totalCost) {
      for (int i = 0; i < inflow.length; i++) {
        conservation.receive(first + i, inflow[i], turnover[i], !fractional.get(i));
      }
      totalCost.add(cost);
    }
  }

  @Override
  public Fold<Result> open(int first, int end) {
    return new Fold<>() {
      // Both ends of an edge may lie in this range, and each must be handed the whole amount.
      private final FlowPlan.Allocator atLowerEnd = plan.allocator();
      private final FlowPlan.Allocator atHigherEnd = plan.allocator();
      private final CompensatedSums inflow = new CompensatedSums(new double[end - first]);
      private final double[] turnover = new double[end - first];
      private final BitSet fractional = new BitSet();
      private final CompensatedSum cost = new CompensatedSum();
      private int overloadedTail = Fault.NOWHERE;

      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        for (int e = from; e < to; e++) {
          int other = edges.other()[e];
          double out = edges.out()[e];
          double in = edges.in()[e];
          double outflow =
              owner < other
                  ? atLowerEnd.take(owner, other, out, in, EdgeList.UNBOUNDED)
                  : -atHigherEnd.take(other, owner, in, out, EdgeList.UNBOUNDED);
          inflow.add(owner - first, -outflow);
          turnover[owner - first] += Math.abs(outflow);
          if (!Rounding.isWhole(outflow)) {
            fractional.set(owner - first);
          }
          if (outflow > 0) {
            cost.add(outflow * out);
            overloadedTail =
                out == EdgeList.NO_ARC || outflow > edges.capacity(e) ? owner : overloadedTail;
          }
        }
      }

      @Override
      public Result result() {
        return new Result(first, inflow.values(), turnover, fractional, cost, overloadedTail);
      }
    };
  }
}
