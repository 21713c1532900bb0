package io.transship.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The certificate for a flow: the cheapest feasible flow and the best feasible potentials seen. */
public final class FlowBounds {
  private double cost = Double.POSITIVE_INFINITY;
  private @Nullable FlowPlan plan;
  private double lowerBound;
  private double[] potentials;

  /** Starts from zero potentials, which are always feasible. */
  public FlowBounds(FlowProblem problem) {
    potentials = new double[problem.stated().length];
    lowerBound = problem.fixedCost();
  }

  /** {@code upper / lower - 1}: 0 if they are equal, infinite if there is no bound yet. */
  static double gap(double upper, double lower) {
    return upper <= lower ? 0 : lower > 0 ? upper / lower - 1 : Double.POSITIVE_INFINITY;
  }

  void offerFlow(double offeredCost, FlowPlan offered) {
    if (offeredCost < cost) {
      cost = offeredCost;
      plan = offered;
    }
  }

  void offerPotentials(double value, double[] feasible) {
    if (value > lowerBound) {
      lowerBound = value;
      potentials = Arrays.copyOf(feasible, potentials.length);
    }
  }

  /** Ends an iteration. True if the gap is small enough. */
  boolean record(Run run) {
    return run.record(cost, lowerBound(), gap());
  }

  public double cost() {
    return cost;
  }

  /** The flow, or null if none has been found. */
  public @Nullable FlowPlan plan() {
    return plan;
  }

  /** Never above the cost, which rounding could otherwise make it by a last digit. */
  public double lowerBound() {
    return Math.min(lowerBound, cost);
  }

  public double[] potentials() {
    return potentials;
  }

  public double gap() {
    return gap(cost, lowerBound);
  }
}
