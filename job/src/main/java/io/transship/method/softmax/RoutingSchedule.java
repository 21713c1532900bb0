package io.transship.method.softmax;

import io.transship.certificate.FlowCertificate;

/**
 * Decides in which iterations a {@link ResidualRouter} runs. One routing costs as much as many
 * iterations, so it waits until the approximator's value of the residual promises a much better
 * upper bound, or a good enough one.
 */
final class RoutingSchedule {
  /** A routing must promise to shrink the distance between the bounds to this share. */
  private static final double WORTHWHILE = 0.6;

  private final double epsilon;

  /** What the last routing added to the cost, for each unit of the approximator's value. */
  private double costPerValue = 1;

  /** After a routing that gained nothing, ever more promising iterations are passed over. */
  private int patience;

  private int waited;

  RoutingSchedule(double epsilon) {
    this.epsilon = epsilon;
  }

  /** Whether to route a residual of the given value, which a flow of the given cost leaves. */
  boolean isDue(FlowCertificate bounds, double flowCost, double value) {
    double lower = bounds.lowerBound();
    double wanted = Math.max(WORTHWHILE * (bounds.cost() - lower), epsilon * lower);
    double promised = flowCost + costPerValue * value;
    return promised < Math.min(lower + wanted, bounds.cost()) && waited++ >= patience;
  }

  /** Learns from a routing: what it added to the cost, and whether it improved the upper bound. */
  void observe(double value, double addedCost, boolean improved) {
    costPerValue = value > 0 ? Math.max(1, addedCost / value) : costPerValue;
    patience = improved ? 0 : 2 * patience + 1;
    waited = 0;
  }
}
