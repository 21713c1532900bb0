package io.transship.certificate;

import io.transship.graph.CompensatedSum;
import io.transship.graph.Conservation;
import io.transship.graph.DualViolations;
import io.transship.graph.EdgeList;
import io.transship.graph.Potentials;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The closing check of a flow. It takes the flow and the potentials as they will be written, and
 * the problem as the user stated it, and works out the cost, the lower bound and each vertex's
 * balance for itself, in one pass. Potentials that are infeasible are scaled down until they are
 * not, which takes a second pass. A flow that fails is dropped.
 */
public final class FlowCheck {
  private final Engine engine;
  private final StatedFlow stated;
  private final FlowSolution solution;
  private final Conservation conservation;
  private final CompensatedSum cost = new CompensatedSum();
  private final List<Fault> flowFaults = new ArrayList<>();
  private final List<Fault> dualFaults = new ArrayList<>();

  /** The supplies that the engine's edges must carry: with their dust, and after least flows. */
  private final double[] supply;

  private double[] potentials;

  private FlowCheck(Engine engine, StatedFlow stated, FlowSolution solution) {
    this.engine = engine;
    this.stated = stated;
    this.solution = solution;
    potentials = solution.potentials();
    conservation = new Conservation(stated.component());
    double[] net = stated.supply();
    double[] volume = stated.volume();
    double factor = stated.demandFactor();
    StatedFlow.MinFlows least = stated.minFlows();
    supply = new double[net.length];
    for (int v = 0; v < net.length; v++) {
      double dust = volume[v] > 0 ? solution.dust()[v] : 0;
      supply[v] = net[v] + least.inflow()[v] + dust;
      conservation.supply(v, stated.offered()[v]);
      conservation.supply(v, -factor * stated.wanted()[v]);
      conservation.receive(
          v, least.inflow()[v], least.turnover()[v], Rounding.isWhole(least.inflow()[v]));
      conservation.receive(v, dust);
      conservation.receive(v, -solution.leftover()[v]);
    }
    cost.add(least.cost());
  }

  /** Checks a method's solutions in turn, and returns the first whose flow holds, or the last. */
  public static CheckedFlow run(Engine engine, StatedFlow stated, List<FlowSolution> solutions) {
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; ; i++) {
      CheckedFlow checked = new FlowCheck(engine, stated, solutions.get(i)).check(faults);
      if (checked.plan() != null || i == solutions.size() - 1) {
        return checked;
      }
      faults = checked.faults();
    }
  }

  private CheckedFlow check(List<Fault> earlierFaults) {
    if (!DoubleStream.of(potentials).allMatch(Double::isFinite)) {
      dualFaults.add(new Fault(Fault.Kind.NOT_A_NUMBER, Fault.NOWHERE));
      potentials = new double[potentials.length];
    }
    FlowPlan plan = solution.plan();
    DualPass.Result dual = plan == null ? sweepDual() : sweep(plan);
    double dust = checkDust(dual.fractionalCapacities());
    double lowerBound = lowerBound(dual.violations());
    double rounding = Potentials.rounding(supply, potentials) + Rounding.OF_BOUNDS * cost.value();
    if (plan != null) {
      checkLeftover();
      report(Fault.Kind.UNBALANCED, conservation.firstUnbalanced(1));
      if (flowFaults.isEmpty() && !(cost.value() >= lowerBound - rounding)) {
        flowFaults.add(new Fault(Fault.Kind.COST_BELOW_BOUND, Fault.NOWHERE));
      }
    }
    boolean holds = plan != null && flowFaults.isEmpty();
    double upper = holds ? cost.value() : Double.POSITIVE_INFINITY;
    return new CheckedFlow(
        holds ? plan : null,
        potentials,
        solution.leftover(),
        upper,
        Math.min(lowerBound, upper),
        dust,
        rounding,
        Stream.of(earlierFaults, flowFaults, dualFaults).flatMap(List::stream).distinct().toList());
  }

  /** The one pass: it tests the potentials on every arc, and the flow against the real arcs. */
  private DualPass.Result sweep(FlowPlan plan) {
    if (plan.implicit() != null) {
      List<ImplicitFlowPass.Result> ranges = new ArrayList<>();
      DualPass.Result dual = sweepDualAnd(new ImplicitFlowPass(plan), ranges);
      for (ImplicitFlowPass.Result range : ranges) {
        range.addTo(conservation, cost);
        report(Fault.Kind.NO_SUCH_ARC, range.overloadedTail());
      }
      return dual;
    }
    EdgeList edges = plan.edges();
    conservation.ship(edges, plan.amounts());
    for (int e = 0; e < plan.amounts().length; e++) {
      cost.add(edges.cost(e, plan.amounts()[e]));
    }
    List<Integer> overloadedTails = new ArrayList<>();
    DualPass.Result dual =
        sweepDualAnd(CapacityPass.of(supply.length, edges, plan.amounts()), overloadedTails);
    overloadedTails.forEach(tail -> report(Fault.Kind.NO_SUCH_ARC, tail));
    return dual;
  }

  private <R> DualPass.Result sweepDualAnd(Pass<R> other, List<R> otherResults) {
    List<Pass.Both<DualPass.Result, R>> ranges = engine.sweep(DualPass.NAME, dualPass().and(other));
    ranges.forEach(range -> otherResults.add(range.second()));
    return DualPass.Result.total(ranges.stream().map(Pass.Both::first).toList());
  }

  private DualPass.Result sweepDual() {
    return DualPass.Result.total(engine.sweep(DualPass.NAME, dualPass()));
  }

  private DualPass dualPass() {
    return new DualPass(potentials, Vectors.sum(supply.length, v -> Math.max(supply[v], 0)));
  }

  /** The bound that the potentials prove, once they have been made feasible if they were not. */
  private double lowerBound(DualViolations found) {
    DualViolations violations = found;
    if (violations.stretch() > 1) {
      dualFaults.add(new Fault(Fault.Kind.INFEASIBLE_POTENTIALS, Fault.NOWHERE));
      potentials = Vectors.times(1 / violations.stretch(), potentials);
      violations = sweepDual().violations();
    }
    CompensatedSum bound = violations.lowerBound(supply, potentials);
    double[] spare = stated.spare();
    for (int v = 0; v < spare.length; v++) {
      // A supply that may stay counts towards the bound only where its term lowers the bound.
      if (spare[v] * potentials[v] < 0) {
        bound.addProduct(spare[v], potentials[v]);
      }
    }
    if (violations.stretch() > 1 || !(bound.value() >= 0)) {
      potentials = new double[potentials.length];
      return stated.minFlows().cost();
    }
    return bound.add(stated.minFlows().cost()).value();
  }

  private double checkDust(BitSet fractionalCapacities) {
    DustCheck dust = DustCheck.of(stated, solution.dust(), fractionalCapacities);
    report(Fault.Kind.TOO_MUCH_DUST, dust.offender());
    return dust.total();
  }

  private void checkLeftover() {
    double[] spare = stated.spare();
    for (int v = 0; v < spare.length; v++) {
      double left = solution.leftover()[v];
      if (left != 0 && !(left / spare[v] > 0 && left / spare[v] <= 1)) {
        report(Fault.Kind.BAD_LEFTOVER, v);
        return;
      }
    }
  }

  /** Notes a fault of the flow at a vertex. A negative vertex means that none was found. */
  private void report(Fault.Kind kind, int vertex) {
    if (vertex >= 0) {
      flowFaults.add(new Fault(kind, vertex));
    }
  }
}
